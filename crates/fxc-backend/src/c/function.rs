//! One procedure as a C function.

use fxc_sema::hir::SymbolId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::control::Construct;
use super::layout::{Lines, Position};
use super::reserved::{self, hint};
use super::survey::Survey;
use super::types::is_reference;
use super::unit::Unit;
use super::variables::{Binding, Cleanup, Holding};
use crate::ir::visit::{Root, Scope};
use crate::ir::*;
use crate::names::Names;
use crate::tidy::diverges;

pub(super) struct Function {
    pub(super) id: ProcedureId,
    pub(super) prototype: String,
    /// Its definition, unless it is imported.
    pub(super) text: Option<String>,
    pub(super) uses: Uses,
}

/// What some code needs at file scope.
#[derive(Default)]
pub(super) struct Uses {
    pub(super) procedures: FxHashSet<ProcedureId>,
    pub(super) constants: FxHashSet<SymbolId>,
    pub(super) statics: FxHashSet<(StaticsId, usize)>,
    /// The static variables that are seen as another type.
    pub(super) viewed: FxHashSet<(StaticsId, usize)>,
    pub(super) constructors: FxHashSet<StructId>,
    /// Whether a procedure is given storage as another type.
    pub(super) passes_view: bool,
}

impl Uses {
    pub(super) fn add(&mut self, other: &Uses) {
        self.procedures.extend(&other.procedures);
        self.constants.extend(&other.constants);
        self.statics.extend(&other.statics);
        self.viewed.extend(&other.viewed);
        self.constructors.extend(&other.constructors);
        self.passes_view |= other.passes_view;
    }
}

pub(super) struct Printer<'a> {
    pub(super) unit: &'a Unit<'a>,
    pub(super) id: ProcedureId,
    pub(super) procedure: &'a Procedure,
    pub(super) scope: Scope<'a>,
    pub(super) survey: &'a Survey,
    pub(super) out: Lines,
    /// What must be defined just before the function.
    pub(super) adapters: Lines,
    pub(super) adapter_count: usize,
    pub(super) uses: Uses,
    pub(super) names: Names<'a>,
    /// The names that the source gave, which temporaries keep clear of.
    pub(super) source_names: FxHashSet<&'a str>,
    /// The names that the open braces have declared, in order.
    pub(super) declared: Vec<String>,
    pub(super) labels: Names<'static>,
    pub(super) bindings: Vec<Option<Binding>>,
    pub(super) constants: FxHashMap<SymbolId, String>,
    /// What must be done on leaving the statements and blocks that are open, in reverse.
    pub(super) cleanups: Vec<Cleanup>,
    pub(super) constructs: Vec<Construct>,
    /// How many blocks are open.
    pub(super) depth: usize,
    /// Whether the `Index` arithmetic at hand is known to fit an `int`.
    pub(super) is_small: bool,
    /// The variable that holds the state of an output statement.
    pub(super) io: String,
    pub(super) uses_io: bool,
}

pub(super) fn print(unit: &Unit<'_>, id: ProcedureId, survey: &Survey) -> Function {
    let procedure = &unit.program.procedures[id.0];
    let is_reserved = |name: &str| reserved::for_local(name) || unit.names.contains(name);
    let named = procedure.variables.iter().filter(|it| it.kind != VariableKind::Temporary);
    let printer = Printer {
        unit,
        id,
        procedure,
        scope: Scope::new(unit.program, procedure),
        survey,
        out: Lines::default(),
        adapters: Lines::default(),
        adapter_count: 0,
        uses: Uses::default(),
        names: Names::new(&is_reserved),
        source_names: named.map(|it| it.name.as_str()).collect(),
        declared: Vec::new(),
        labels: Names::new(&reserved::for_member),
        bindings: vec![None; procedure.variables.len()],
        constants: FxHashMap::default(),
        cleanups: Vec::new(),
        constructs: Vec::new(),
        depth: 0,
        is_small: false,
        io: String::new(),
        uses_io: false,
    };
    printer.function()
}

impl Printer<'_> {
    fn function(mut self) -> Function {
        let Procedure { linkage, signature, body, .. } = self.procedure;
        let name = &self.unit.procedures[self.id.0].name;
        if let Linkage::Imported | Linkage::Bound { imported: true, .. } = linkage {
            let prototype = self.unit.prototype(signature, name, &[]);
            return Function { id: self.id, prototype, text: None, uses: self.uses };
        }
        let (names, copies) = self.name_parameters();
        let prototype = match linkage {
            Linkage::Main if self.survey.needs_command_line => {
                "int main(int fxc_count, char **fxc_words)".to_owned()
            }
            Linkage::Main => "int main(void)".to_owned(),
            Linkage::Private => format!("static {}", self.unit.prototype(signature, name, &names)),
            _ => self.unit.prototype(signature, name, &names),
        };
        self.out.comment(&self.procedure.comments);
        // In an archive, each source file's procedures would give way to a program's own.
        let program = self.unit.program;
        let is_library = program.main.is_none() && program.modules.len() > 1;
        match linkage {
            Linkage::External if is_library => {
                self.out.open(format!("FXC_REPLACEABLE {prototype}"))
            }
            _ => self.out.open(&prototype),
        }
        let start = self.out.position();
        if *linkage == Linkage::Main && self.survey.needs_command_line {
            self.out.line("fxc_start(fxc_count, fxc_words);");
        }
        self.bind_parameters(names, copies);
        for &symbol in &self.procedure.constants {
            let name = self.claim(&self.unit.program.constants[&symbol].name);
            self.constants.insert(symbol, name);
        }
        self.io = self.temporary("io");

        let body = match &body[..] {
            [rest @ .., Stmt::Return(None)] => rest,
            body => body,
        };
        self.block(body);
        if *linkage == Linkage::Main && !diverges(body) {
            self.out.line("return 0;");
        }
        self.out.close("");
        self.declare_used(start);
        self.adapters.gap();
        let text = Some(self.adapters.finish() + &self.out.finish());
        Function { id: self.id, prototype, text, uses: self.uses }
    }

    /// The name of each parameter, and that of its copy if it has one. A scalar that a loop reads
    /// is copied, or the compiler would have to load it again after each store.
    fn name_parameters(&mut self) -> (Vec<String>, Vec<Option<String>>) {
        let parameters = &self.procedure.signature.parameters;
        let mut names: Vec<String> = parameters.iter().map(|it| self.claim(&it.name)).collect();
        let mut copies = Vec::new();
        for (position, (parameter, name)) in parameters.iter().zip(&mut names).enumerate() {
            let is_copied = parameter.access == Access::Read
                && !parameter.optional
                && parameter.ty.intrinsic_size().is_some()
                && self.survey.read_in_loops.contains(&VariableId(position));
            let pointer = is_copied.then(|| self.temporary(&format!("{}_ref", parameter.name)));
            copies.push(pointer.map(|pointer| std::mem::replace(name, pointer)));
        }
        (names, copies)
    }

    fn bind_parameters(&mut self, names: Vec<String>, copies: Vec<Option<String>>) {
        let start = self.out.position();
        let parameters = self.procedure.signature.parameters.iter().zip(names).zip(copies);
        for (position, ((parameter, name), copy)) in parameters.enumerate() {
            let binding = match copy {
                Some(copy) => {
                    let declaration = self.unit.declaration(&parameter.ty, &copy);
                    self.out.line(format!("const {declaration} = *{name};"));
                    Binding::new(copy, Holding::Copy { of: name }, self.out.position())
                }
                None if is_reference(parameter) => Binding::new(name, Holding::Pointer, start),
                None => Binding::new(name, Holding::Direct, start),
            };
            self.bindings[position] = Some(binding);
        }
    }

    /// Adds what only the whole body could tell: the declarations that it turned out to need, and a
    /// use of each variable that it did not.
    fn declare_used(&mut self, start: Position) {
        for symbol in self.procedure.constants.iter().filter(|it| self.uses.constants.contains(it))
        {
            for line in super::syntax::comment(&self.unit.program.constants[symbol].comments) {
                self.out.insert(start, line);
            }
            self.out.insert(start, self.unit.named_constant(*symbol, &self.constants[symbol]));
        }
        if self.uses_io {
            self.out.insert(start, format!("fxc_io {};", self.io));
        }
        for binding in self.bindings.iter().flatten().filter(|it| !it.is_read) {
            self.out.insert(binding.declared, format!("(void){};", binding.name));
        }
        for root in &self.survey.viewed {
            if let Root::Static(statics, field) = *root {
                self.uses.viewed.insert((statics, field));
            }
        }
    }

    /// Takes a name until the innermost braces close.
    pub(super) fn claim(&mut self, name: &str) -> String {
        let name = self.names.claim(&hint(name));
        self.declared.push(name.clone());
        name
    }

    /// Takes a name for something that the source does not have.
    pub(super) fn temporary(&mut self, name: &str) -> String {
        match self.source_names.contains(name) {
            true => self.claim(&format!("{name}_")),
            false => self.claim(name),
        }
    }
}
