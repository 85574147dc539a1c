//! What the whole C file shares: the name of everything at file scope.

use fxc_sema::hir::SymbolId;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::reserved::{self, hint};
use super::types::{self, Traits};
use crate::ir::*;
use crate::names::Names;
use crate::{Options, Roots};

pub(super) struct Unit<'a> {
    pub(super) program: &'a Program,
    pub(super) wraps: bool,
    /// Whether the output is one function that is to be pasted elsewhere.
    pub(super) is_formula: bool,
    pub(super) names: Names<'static>,
    pub(super) procedures: Vec<Symbol>,
    pub(super) structs: Vec<Record>,
    pub(super) statics: Vec<Storage>,
    /// The constants that modules declare.
    pub(super) constants: FxHashMap<SymbolId, String>,
    /// The allocatable, buffer and procedure types. Each comes after those that it mentions.
    pub(super) typedefs: IndexMap<Type, String>,
}

/// The name of a function or a COMMON block.
#[derive(Default)]
pub(super) struct Symbol {
    pub(super) name: String,
    /// What the linker must call it, where C cannot use that name.
    pub(super) label: Option<String>,
}

pub(super) struct Record {
    pub(super) name: String,
    pub(super) fields: Vec<String>,
    pub(super) traits: Traits,
}

/// The names for some [`Statics`]. Only a COMMON block is a struct.
pub(super) struct Storage {
    pub(super) block: Option<Symbol>,
    pub(super) fields: Vec<String>,
}

impl<'a> Unit<'a> {
    pub(super) fn new(program: &'a Program, options: &Options) -> Unit<'a> {
        let mut unit = Unit {
            program,
            wraps: options.wrapping,
            is_formula: matches!(options.roots, Roots::Expression(..)),
            names: Names::new(&reserved::for_global),
            procedures: Vec::new(),
            structs: Vec::new(),
            statics: Vec::new(),
            constants: FxHashMap::default(),
            typedefs: IndexMap::new(),
        };
        // The names that the linker knows come first, since they cannot give way.
        let linked: Vec<_> = program.procedures.iter().map(|it| unit.linked(it)).collect();
        unit.statics = program.statics.iter().map(|it| unit.storage(it)).collect();
        for (procedure, symbol) in program.procedures.iter().zip(linked) {
            let symbol = symbol.unwrap_or_else(|| unit.unlinked(procedure));
            unit.procedures.push(symbol);
        }
        for it in &program.structs {
            let (name, traits) = (unit.claim(&it.name), unit.traits_of_fields(&it.fields));
            unit.structs.push(Record { name, fields: members(&it.fields), traits });
        }
        for (&symbol, constant) in program.constants.iter().filter(|it| it.1.module.is_some()) {
            let name = unit.claim(&constant.name);
            unit.constants.insert(symbol, name);
        }
        unit.name_types();
        unit
    }

    pub(super) fn claim(&mut self, name: &str) -> String {
        self.names.claim(&hint(name))
    }

    fn symbol(&mut self, label: &str) -> Symbol {
        // Many macros of the standard headers are in upper case.
        let is_plain =
            label.contains(|c: char| c.is_ascii_lowercase()) && !label.starts_with("fxc_");
        let name = if is_plain { self.names.claim(label) } else { self.claim(label) };
        Symbol { label: (name != label).then(|| label.to_owned()), name }
    }

    fn linked(&mut self, procedure: &Procedure) -> Option<Symbol> {
        match &procedure.linkage {
            Linkage::Main => Some(Symbol { name: "main".to_owned(), label: None }),
            Linkage::External | Linkage::Imported => {
                Some(self.symbol(&format!("{}_", procedure.name)))
            }
            Linkage::Bound { label, .. } => Some(self.symbol(label)),
            Linkage::Public | Linkage::Private => None,
        }
    }

    fn unlinked(&mut self, procedure: &Procedure) -> Symbol {
        let module = &self.program.modules[procedure.module.0].name;
        let name = match procedure.linkage {
            Linkage::Public if !self.is_formula => format!("{module}_{}", procedure.name),
            _ => procedure.name.to_string(),
        };
        Symbol { name: self.claim(&name), label: None }
    }

    fn storage(&mut self, statics: &Statics) -> Storage {
        let Statics { name, fields, .. } = statics;
        if !matches!(statics.kind, StaticsKind::Common(_)) {
            let fields = fields.iter().map(|it| self.claim(&format!("{name}_{}", it.name)));
            return Storage { block: None, fields: fields.collect() };
        }
        let block = match name.is_empty() {
            true => Symbol { name: "__BLNK__".to_owned(), label: None },
            false => self.symbol(&format!("{name}_")),
        };
        Storage { block: Some(block), fields: members(fields) }
    }

    fn name_types(&mut self) {
        let program = self.program;
        let structs = program.structs.iter().flat_map(|it| &it.fields);
        for field in structs.chain(program.statics.iter().flat_map(|it| &it.fields)) {
            self.name_type(&field.ty, &field.name);
        }
        for procedure in &program.procedures {
            self.name_signature(&procedure.signature);
            procedure.variables.iter().for_each(|it| self.name_type(&it.ty, &it.name));
        }
    }

    fn name_signature(&mut self, signature: &Signature) {
        signature.parameters.iter().for_each(|it| self.name_type(&it.ty, &it.name));
        signature.result.iter().for_each(|it| self.name_type(it, ""));
    }

    /// Names a type that needs a `typedef`. `user` is something of that type.
    fn name_type(&mut self, ty: &Type, user: &str) {
        let element = |ty: &Type| match ty {
            Type::Struct(id) => self.structs[id.0].name.clone(),
            _ => types::suffix(ty),
        };
        let name = match ty {
            Type::Allocatable(..) | Type::Buffer(_) | Type::Procedure(_)
                if self.typedefs.contains_key(ty) =>
            {
                return;
            }
            Type::Allocatable(inner, 0) => format!("box_{}", element(inner)),
            Type::Allocatable(inner, rank) => format!("array{rank}_{}", element(inner)),
            Type::Buffer(inner) => format!("buffer_{}", element(inner)),
            Type::Procedure(id) => {
                self.name_signature(&self.program.signatures[id.0]);
                format!("{user}_procedure")
            }
            _ => return,
        };
        let name = self.claim(&name);
        self.typedefs.insert(ty.clone(), name);
    }
}

fn members(fields: &[Field]) -> Vec<String> {
    let mut names = Names::new(&reserved::for_member);
    fields.iter().map(|it| names.claim(&hint(&it.name))).collect()
}
