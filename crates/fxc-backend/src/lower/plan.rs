//! What is decided for the whole program before any body is lowered: which procedures are needed,
//! how each is called, what each derived type becomes and where each static variable lives.

mod adapters;
mod convention;
mod dummies;
mod reach;
mod roots;
mod storage;
mod types;

use fxc_sema::effects::Effects;
use fxc_sema::hir::{self, DerivedTypeId, ExprId, Object, ScopeId, SymbolId};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::convention::{Convention, Dummy, Form, Returned};
pub(super) use self::reach::{Code, Routine};
pub(super) use self::storage::{Home, LocalArea};
pub(super) use self::types::{check_initial_size, constant_bounds, constant_length, runs};
use crate::ir::{self, ModuleId, ProcedureId, SignatureId, StructId};
use crate::{Host, Options, Remark, Roots, Target};

/// Why something cannot be translated, as the subject of "cannot translate".
pub(super) type Obstacle = String;

/// The obstacle for what analysis, though it found no error, left without a meaning.
pub(super) const UNKNOWN: &str =
    "what depends on a missing module or include file, or on a type parameter";

pub(super) struct Plan<'a> {
    pub(super) program: &'a hir::Program,
    pub(super) effects: &'a Effects,
    pub(super) host: &'a dyn Host,
    pub(super) targets_c: bool,
    /// The scope of the lone expression, if that is what is translated.
    expression: Option<ScopeId>,
    pub(super) routines: Vec<Routine>,
    /// The routine for each definition, and for each procedure that has none.
    procedure_ids: FxHashMap<SymbolId, ProcedureId>,
    /// For each routine, how it is called.
    pub(super) conventions: Vec<Result<Convention, Obstacle>>,
    /// How the dummy procedures of each signature are called.
    pub(super) signatures: Vec<Result<Convention, Obstacle>>,
    signature_ids: FxHashMap<SymbolId, SignatureId>,
    adapters: FxHashMap<(SymbolId, SignatureId), ProcedureId>,
    /// The modules and block data units whose variables are used.
    pub(super) data_scopes: Vec<ScopeId>,
    pub(super) modules: IndexMap<ModuleKey, ir::Module>,
    pub(super) structs: Vec<ir::Struct>,
    struct_ids: FxHashMap<DerivedTypeId, Result<StructId, Obstacle>>,
    /// The types that another extends, whose `class` can therefore not be read as `type`.
    extended: FxHashSet<DerivedTypeId>,
    pub(super) statics: Vec<ir::Statics>,
    pub(super) homes: FxHashMap<SymbolId, Result<Home, Obstacle>>,
    /// The storage that equivalenced local variables share.
    pub(super) local_areas: Vec<LocalArea>,
    pub(super) equivalenced: FxHashSet<SymbolId>,
    /// The host variables that an inner procedure uses.
    pub(super) captured: FxHashSet<SymbolId>,
    pub(super) notes: Vec<Remark>,
}

/// What becomes one module of the output. They sort in the order of the source.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ModuleKey {
    File(hir::SourceId),
    Module(hir::UnitId),
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        program: &'a hir::Program,
        effects: &'a Effects,
        host: &'a dyn Host,
        target: &Target,
        options: &Options,
    ) -> Result<Plan<'a>, Vec<Remark>> {
        let types = program.units().flat_map(hir::Unit::derived_types);
        let mut plan = Plan {
            program,
            effects,
            host,
            targets_c: *target == Target::C,
            expression: if let Roots::Expression(scope) = options.roots {
                Some(scope)
            } else {
                None
            },
            routines: Vec::new(),
            procedure_ids: FxHashMap::default(),
            conventions: Vec::new(),
            signatures: Vec::new(),
            signature_ids: FxHashMap::default(),
            adapters: FxHashMap::default(),
            data_scopes: Vec::new(),
            modules: IndexMap::new(),
            structs: Vec::new(),
            struct_ids: FxHashMap::default(),
            extended: types.filter_map(|(_, ty)| ty.parent()).collect(),
            statics: Vec::new(),
            homes: FxHashMap::default(),
            local_areas: Vec::new(),
            equivalenced: FxHashSet::default(),
            captured: FxHashSet::default(),
            notes: Vec::new(),
        };
        let used = plan.find_routines(&options.roots)?;
        plan.name_modules(&used);
        plan.declare_structs(&used.types);
        plan.lay_out_storage(&used);
        plan.choose_conventions(&used);
        Ok(plan)
    }

    /// The routine that a call of `procedure` runs, unless it is a dummy.
    pub(super) fn routine_of(&self, procedure: SymbolId) -> Option<ProcedureId> {
        let definition = self.effects.definition(procedure).unwrap_or(procedure);
        self.procedure_ids.get(&definition).copied()
    }

    pub(super) fn object(&self, symbol: SymbolId) -> Option<&'a Object> {
        self.program[symbol].object()
    }

    pub(super) fn integer(&self, expr: ExprId) -> Option<i128> {
        self.program[expr].value()?.as_integer()
    }

    /// The module of the output that holds what a unit declares.
    pub(super) fn module_of(&self, unit: hir::UnitId) -> ModuleId {
        ModuleId(self.modules.get_index_of(&self.module_key(unit)).unwrap_or_default())
    }

    fn module_key(&self, unit: hir::UnitId) -> ModuleKey {
        let unit = &self.program[unit];
        match self.program[unit.root()].kind() {
            hir::ScopeKind::Module | hir::ScopeKind::Submodule => ModuleKey::Module(unit.id()),
            _ => ModuleKey::File(unit.source()),
        }
    }

    fn name_modules(&mut self, used: &reach::Used) {
        let program = self.program;
        for unit in program.units().filter(|unit| used.units.contains(&unit.id())) {
            let (key, root) = (self.module_key(unit.id()), &program[unit.root()]);
            let file = self.host.locate(hir::Span::new(unit.source(), root.range())).file;
            let (name, comments) = match key {
                ModuleKey::Module(_) => (root.name().to_string(), lines(root.comments())),
                ModuleKey::File(_) if self.expression.is_some() => {
                    ("expression".to_owned(), Vec::new())
                }
                ModuleKey::File(_) => {
                    (file.rsplit_once('.').map_or(&*file, |(stem, _)| stem).to_owned(), Vec::new())
                }
            };
            self.modules.entry(key).or_insert(ir::Module { name, file, comments });
        }
    }

    pub(super) fn scope_span(&self, scope: ScopeId) -> hir::Span {
        hir::Span::new(self.program[scope.unit()].source(), self.program[scope].range())
    }

    /// The main program, procedure, module or block data that `scope` is, or is a construct of.
    pub(super) fn owner(&self, mut scope: ScopeId) -> ScopeId {
        while let (hir::ScopeKind::Construct, Some(parent)) =
            (self.program[scope].kind(), self.program[scope].parent())
        {
            scope = parent;
        }
        scope
    }

    /// Whether a variable belongs to one invocation. The main program has only one, so its saved
    /// variables need no static storage.
    pub(super) fn is_on_stack(&self, symbol: SymbolId) -> bool {
        let declaration = &self.program[symbol];
        match declaration.kind() {
            hir::SymbolKind::Procedure(it) => it.origin() == hir::Origin::Dummy,
            hir::SymbolKind::Object(object) => match object.storage() {
                hir::Storage::Constant | hir::Storage::Common => false,
                hir::Storage::Static => {
                    self.program[declaration.scope()].kind() == hir::ScopeKind::Program
                }
                _ => true,
            },
            _ => false,
        }
    }
}

pub(super) fn lines(comments: &hir::Comments) -> Vec<String> {
    comments.lines().map(str::to_owned).collect()
}
