//! The order in which a compiler needs the sources.

use rustc_hash::FxHashMap;

use crate::ast::{self, AstNode};
use crate::hir::Name;
use crate::{Analysis, Source, SyntaxNode};

/// A module, or a submodule with its ancestor.
type ModuleKey = (Name, Option<Name>);

impl Analysis {
    /// The sources, each after those that define the modules it uses, and otherwise in their order.
    ///
    /// ```
    /// let analysis = fxc_frontend::Project::new()
    ///     .source("main.f90", "use kinds\nend\n")
    ///     .source("kinds.f90", "module kinds\nend\n")
    ///     .analyse()?;
    /// assert_eq!(analysis.build_order()[0].file().name(), "kinds.f90");
    /// # Ok::<(), fxc_frontend::ReadError>(())
    /// ```
    pub fn build_order(&self) -> Vec<&Source> {
        let sources = self.sources();
        let mut definers = FxHashMap::default();
        for (index, source) in sources.iter().enumerate().rev() {
            definers.extend(source.units().filter_map(defined).map(|module| (module, index)));
        }
        let needs = |index: usize| {
            let modules = sources[index].tree().descendants().filter_map(needed);
            modules.filter_map(|module| definers.get(&module).copied())
        };
        let (mut order, mut is_seen) = (Vec::new(), vec![false; sources.len()]);
        let mut open = Vec::new();
        for root in 0..sources.len() {
            let mut next = Some(root);
            loop {
                if let Some(index) = next.filter(|&it| !std::mem::replace(&mut is_seen[it], true)) {
                    open.push((index, needs(index)));
                }
                let Some((index, remaining)) = open.last_mut() else { break };
                next = remaining.next();
                if next.is_none() {
                    order.push(&sources[*index]);
                    open.pop();
                }
            }
        }
        order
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
