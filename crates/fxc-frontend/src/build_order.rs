//! The sources that a compiler needs for one program, and their order.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::{self, AstNode};
use crate::hir::{Name, Origin, Procedure, Scope, ScopeKind, SourceId, Unit};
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
        let links = Links::new(self);
        let mut to_link: VecDeque<_> =
            [root.id()].iter().chain(&links.block_data).copied().collect();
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
    analysis: &'a Analysis,
    modules: FxHashMap<ModuleKey, SourceId>,
    /// By the name of their ancestor.
    submodules: FxHashMap<Name, Vec<SourceId>>,
    binding_labels: FxHashMap<&'a str, SourceId>,
    /// These take effect although nothing names them.
    block_data: Vec<SourceId>,
}

impl<'a> Links<'a> {
    fn new(analysis: &'a Analysis) -> Links<'a> {
        let (modules, submodules, binding_labels, block_data) = Default::default();
        let mut links = Links { analysis, modules, submodules, binding_labels, block_data };
        for source in analysis.sources() {
            let id = source.id();
            let has = |kind| links.roots(id).any(|root| root.kind() == kind);
            let has_modules = has(ScopeKind::Module) || has(ScopeKind::Submodule);
            if has(ScopeKind::BlockData) {
                links.block_data.push(id);
            }
            // Most sources of a library have no module, and need not be parsed again.
            for module in
                has_modules.then(|| source.units()).into_iter().flatten().filter_map(defined)
            {
                if let (ancestor, Some(_)) = &module {
                    links.submodules.entry(ancestor.clone()).or_default().push(id);
                }
                links.modules.entry(module).or_insert(id);
            }
            for (_, procedure) in links.procedures(id) {
                if let (Origin::Defined(_), Some(label)) =
                    (procedure.origin(), procedure.binding_label())
                {
                    links.binding_labels.entry(label).or_insert(id);
                }
            }
        }
        links
    }

    /// The sources to compile before `source`.
    fn modules_for(&self, source: SourceId) -> impl Iterator<Item = SourceId> {
        let modules = self.analysis.source(source).tree().descendants().filter_map(needed);
        modules.filter_map(|module| self.modules.get(&module).copied())
    }

    /// The sources that hold the code of the procedures that `source` only declares.
    fn bodies_for(&self, source: SourceId) -> impl Iterator<Item = SourceId> {
        let program = self.analysis.program();
        let externals = self.procedures(source).filter(|(_, it)| it.origin() == Origin::External);
        let externals = externals.filter_map(|(name, procedure)| match procedure.binding_label() {
            Some(label) => self.binding_labels.get(label).copied(),
            None => Some(program.symbol_span(*program.externals(name).first()?).source()),
        });
        let submodules = self.roots(source).filter_map(|root| self.submodules.get(root.name()));
        externals.chain(submodules.flatten().copied())
    }

    fn roots(&self, source: SourceId) -> impl Iterator<Item = &'a Scope> + use<'a> {
        let program = self.analysis.program();
        program.units_in(source).map(|unit| &program[unit.root()])
    }

    fn procedures(
        &self,
        source: SourceId,
    ) -> impl Iterator<Item = (&'a Name, &'a Procedure)> + use<'a> {
        let symbols = self.analysis.program().units_in(source).flat_map(Unit::symbols);
        symbols.filter_map(|(_, symbol)| Some((symbol.name(), symbol.procedure()?)))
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
