//! The sources that a compiler needs for one program, and their order.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::{self, AstNode};
use crate::hir::{Name, Origin, Procedure, ScopeKind, SourceId, Unit};
use crate::{Analysis, Source, SyntaxNode};

/// A module, or a submodule with its ancestor.
type ModuleKey = (Name, Option<Name>);

impl Analysis {
    /// The sources that it takes to link `root`, each after those that define the modules it uses.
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
    /// let order = analysis.build_order(&analysis.sources()[0]);
    /// let names: Vec<_> = order.iter().map(|source| source.file().name()).collect();
    /// assert_eq!(names, ["kinds.f90", "main.f90", "used.f90"]);
    /// # Ok::<(), fxc_frontend::ReadError>(())
    /// ```
    pub fn build_order(&self, root: &Source) -> Vec<&Source> {
        let (program, sources) = (self.program(), self.sources());
        let mut definers = FxHashMap::default();
        let mut to_link = VecDeque::from([root.id()]);
        for source in sources {
            let kinds = || program.units_in(source.id()).map(|unit| program[unit.root()].kind());
            if kinds().any(|kind| matches!(kind, ScopeKind::Module | ScopeKind::Submodule)) {
                for module in source.units().filter_map(defined) {
                    definers.entry(module).or_insert(source.id());
                }
            }
            if self.is_linked_without_a_name(source.id()) {
                to_link.push_back(source.id());
            }
        }
        let modules_of = |id: SourceId| {
            let modules = self.source(id).tree().descendants().filter_map(needed);
            modules.filter_map(|module| definers.get(&module).copied())
        };
        let (mut order, mut seen, mut open) = (Vec::new(), FxHashSet::default(), Vec::new());
        let mut next = None;
        while !open.is_empty() || !to_link.is_empty() {
            if open.is_empty() {
                next = to_link.pop_front();
            }
            if let Some(id) = next.filter(|&id| seen.insert(id)) {
                to_link.extend(self.externals_of(id));
                open.push((id, modules_of(id)));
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

    fn procedures_of(&self, source: SourceId) -> impl Iterator<Item = (&Name, &Procedure)> {
        let symbols = self.program().units_in(source).flat_map(Unit::symbols);
        symbols.filter_map(|(_, symbol)| Some((symbol.name(), symbol.procedure()?)))
    }

    /// The sources that define the external procedures that `source` names.
    fn externals_of(&self, source: SourceId) -> impl Iterator<Item = SourceId> {
        let externals = self.procedures_of(source).filter(|it| it.1.origin() == Origin::External);
        let definitions = externals.filter_map(|(name, _)| self.program().externals(name).first());
        definitions.map(|&symbol| self.program().symbol_span(symbol).source())
    }

    /// Whether it holds something that takes effect although no other source has its Fortran name.
    fn is_linked_without_a_name(&self, source: SourceId) -> bool {
        let program = self.program();
        let mut kinds = program.units_in(source).map(|unit| program[unit.root()].kind());
        kinds.any(|kind| matches!(kind, ScopeKind::BlockData | ScopeKind::Submodule))
            || self.procedures_of(source).any(|(_, procedure)| {
                matches!(procedure.origin(), Origin::Defined(_))
                    && procedure.binding_label().is_some()
            })
    }
}

fn defined(unit: ast::ProgramUnit) -> Option<ModuleKey> {
    match unit {
        ast::ProgramUnit::Module(module) => Some((module.header()?.name()?.text(), None)),
        ast::ProgramUnit::Submodule(submodule) => {
            let header = submodule.header()?;
            Some((header.parent()?.ancestor()?.text(), Some(header.name()?.text())))
        }
        _ => None,
    }
}

fn needed(node: SyntaxNode) -> Option<ModuleKey> {
    if let Some(parent) = ast::ParentIdentifier::cast(node.clone()) {
        return Some((parent.ancestor()?.text(), parent.parent().map(|name| name.text())));
    }
    Some((ast::UseStmt::cast(node)?.module()?.text(), None))
}
