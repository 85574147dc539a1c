//! The sources that a compiler needs for one program, and their order.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::hir::{Name, Origin, Procedure, Program, ScopeKind, SourceId, Unit, UnitId};
use crate::{Analysis, Source};

impl Analysis {
    /// The sources that it takes to link `roots`, each after those that define the modules it uses.
    ///
    /// Of an external procedure that is defined twice, the first definition is taken.
    ///
    /// ```
    /// let analysis = fxc_frontend::Project::new()
    ///     .source("main.f90", "use kinds\ncall used\nend\n")
    ///     .source("unused.f90", "subroutine unused\nend\n")
    ///     .source("used.f90", "subroutine used\nend\n")
    ///     .source("kinds.f90", "module kinds\nend\n")
    ///     .analyse()?;
    /// let order = analysis.build_order([&analysis.sources()[0]]);
    /// let names: Vec<_> = order.iter().map(|source| source.file().name()).collect();
    /// assert_eq!(names, ["kinds.f90", "main.f90", "used.f90"]);
    /// # Ok::<(), fxc_frontend::ReadError>(())
    /// ```
    pub fn build_order<'a>(&self, roots: impl IntoIterator<Item = &'a Source>) -> Vec<&Source> {
        let links = Links::new(self.program());
        let mut to_link: VecDeque<_> = roots.into_iter().map(Source::id).collect();
        to_link.extend(links.block_data());
        let (mut order, mut seen, mut open) = (Vec::new(), FxHashSet::default(), Vec::new());
        let mut next = None;
        while !open.is_empty() || !to_link.is_empty() {
            if open.is_empty() {
                next = to_link.pop_front();
            }
            if let Some(id) = next.filter(|&id| seen.insert(id)) {
                to_link.extend(links.bodies_for(id));
                open.push((id, links.modules_for(id)));
            }
            let Some((id, modules)) = open.last_mut() else { continue };
            next = modules.next();
            if next.is_none() {
                order.push(self.source(*id));
                open.pop();
            }
        }
        order
    }
}

/// Which source defines each thing that another may need.
struct Links<'a> {
    program: &'a Program,
    /// By their parent.
    submodules: FxHashMap<UnitId, Vec<SourceId>>,
    binding_labels: FxHashMap<&'a str, SourceId>,
}

impl<'a> Links<'a> {
    fn new(program: &'a Program) -> Links<'a> {
        let (submodules, binding_labels) = Default::default();
        let mut links = Links { program, submodules, binding_labels };
        for unit in program.units() {
            let root = &program[unit.root()];
            if let (ScopeKind::Submodule, Some(parent)) = (root.kind(), root.parent()) {
                links.submodules.entry(parent.unit()).or_default().push(unit.source());
            }
            let defined =
                procedures(unit).filter(|(_, it)| matches!(it.origin(), Origin::Defined(_)));
            for label in defined.filter_map(|(_, procedure)| procedure.binding_label()) {
                links.binding_labels.entry(label).or_insert(unit.source());
            }
        }
        links
    }

    /// The sources whose BLOCK DATA takes effect although nothing names it.
    fn block_data(&self) -> impl Iterator<Item = SourceId> {
        let is = move |kind| move |unit: &Unit| self.program[unit.root()].kind() == kind;
        let found = self.program.units().filter(move |unit| is(ScopeKind::BlockData)(unit));
        // One beside a main program belongs to that program.
        found
            .map(Unit::source)
            .filter(move |&it| !self.program.units_in(it).any(is(ScopeKind::Program)))
    }

    /// The sources to compile before `source`.
    fn modules_for(&self, source: SourceId) -> impl Iterator<Item = SourceId> {
        let modules = self.program.units_in(source).flat_map(Unit::modules);
        let written = modules.filter(|&module| !self.program.is_intrinsic_module(module));
        written.map(|module| self.program[module].source())
    }

    /// The sources that hold the code of the procedures that `source` only declares.
    fn bodies_for(&self, source: SourceId) -> impl Iterator<Item = SourceId> {
        let program = self.program;
        let declared = program.units_in(source).flat_map(procedures);
        let externals = declared.filter(|(_, it)| it.origin() == Origin::External);
        let externals = externals.filter_map(|(name, procedure)| match procedure.binding_label() {
            Some(label) => self.binding_labels.get(label).copied(),
            None => Some(program.symbol_span(*program.externals(name).first()?).source()),
        });
        let submodules =
            program.units_in(source).filter_map(|unit| self.submodules.get(&unit.id()));
        externals.chain(submodules.flatten().copied())
    }
}

fn procedures(unit: &Unit) -> impl Iterator<Item = (&Name, &Procedure)> {
    unit.symbols().filter_map(|(_, symbol)| Some((symbol.name(), symbol.procedure()?)))
}
