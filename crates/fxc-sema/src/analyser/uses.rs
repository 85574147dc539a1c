//! USE association.
//!
//! What a module exports is a persistent map that shares its structure with those of the modules
//! that it uses, so a chain of modules does not copy each name at every link.

use fxc_syntax::ast;
use rpds::{HashTrieMap, HashTrieSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::decl::generic_name;
use super::names::{Access, Meanings, merge};
use super::{Analyser, Ranged};
use crate::hir::{Name, SymbolId, SymbolKind, UnitId};
use crate::problem::{Constraint, Problem};
use crate::project::Link;

/// A scope that uses more modules than this merges them, rather than search each for every name.
const MAX_SEARCHED_MODULES: usize = 32;

type Shared = archery::ArcTK;

/// The public names of a module.
#[derive(Clone)]
pub(super) struct Exports {
    names: HashTrieMap<Name, Meanings, Shared, FxBuildHasher>,
    /// The module whose names these are.
    module: Option<UnitId>,
    /// Other modules that are here with every one of their names, but for the `hidden` ones.
    included: HashTrieSet<UnitId, Shared, FxBuildHasher>,
    hidden: HashTrieSet<Name, Shared, FxBuildHasher>,
    /// Whether it may have further names, from something that is missing.
    is_incomplete: bool,
}

impl Exports {
    fn new() -> Exports {
        Exports {
            names: HashTrieMap::new_with_hasher_and_ptr_kind(FxBuildHasher),
            module: None,
            included: HashTrieSet::new_with_hasher_with_ptr_kind(FxBuildHasher),
            hidden: HashTrieSet::new_with_hasher_with_ptr_kind(FxBuildHasher),
            is_incomplete: false,
        }
    }

    pub(super) fn find(&self, name: &str) -> Option<&[SymbolId]> {
        self.names.get(name).map(Meanings::as_slice)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &Name> {
        self.names.keys()
    }

    fn add(&mut self, name: &Name, symbols: &[SymbolId]) {
        let mut meanings = self.names.get(name).cloned().unwrap_or_default();
        let known = meanings.len();
        merge(&mut meanings, symbols);
        if meanings.len() > known {
            self.names.insert_mut(name.clone(), meanings);
        }
    }

    fn hide(&mut self, name: &str) {
        if self.names.remove_mut(name) {
            self.hidden.insert_mut(name.into());
        }
    }

    /// All of `parts`, at a cost that does not depend on the size of the largest.
    fn union(mut parts: Vec<Exports>) -> Exports {
        parts.sort_by_key(|part| std::cmp::Reverse(part.names.size()));
        let mut parts = parts.into_iter();
        let mut union = parts.next().unwrap_or_else(Exports::new);
        if let Some(module) = union.module.take() {
            union.included.insert_mut(module);
        }
        for part in parts {
            let is_included = part.module.is_some_and(|module| union.included.contains(&module));
            if is_included && union.hidden.size() < part.names.size() {
                for name in &union.hidden.clone() {
                    part.find(name).into_iter().for_each(|symbols| union.add(name, symbols));
                }
                continue;
            }
            part.hidden.iter().for_each(|name| union.hidden.insert_mut(name.clone()));
            part.names.iter().for_each(|(name, symbols)| union.add(name, symbols));
            part.module.into_iter().for_each(|module| union.included.insert_mut(module));
        }
        union
    }
}

impl<'a> Analyser<'a> {
    /// Makes the names of the USE statements of one scope accessible in it.
    pub(super) fn use_modules(&mut self, statements: &[ast::UseStmt]) {
        let mut whole: Vec<&Exports> = Vec::new();
        // A renamed entity loses its own name in every USE of its module.
        let mut renamed: FxHashMap<Option<UnitId>, Vec<Name>> = FxHashMap::default();
        for statement in statements {
            let Some(module) = statement.module() else { continue };
            let exports = self.exports_for(statement, &module);
            for item in statement.items() {
                let remote = self.use_item(&item, exports);
                if let (Some(exports), Some(remote)) = (exports, remote) {
                    renamed.entry(exports.module).or_default().push(remote);
                }
            }
            if statement.only_token().is_none() {
                self.table_mut().uses_missing_module |= exports.is_none_or(|it| it.is_incomplete);
                whole.extend(exports);
            }
        }
        let mut used: Vec<Exports> = whole.into_iter().cloned().collect();
        for exports in &mut used {
            renamed.get(&exports.module).into_iter().flatten().for_each(|name| exports.hide(name));
        }
        let is_many = used.len() > MAX_SEARCHED_MODULES;
        self.table_mut().used = if is_many { vec![Exports::union(used)] } else { used };
    }

    fn exports_for(&mut self, statement: &ast::UseStmt, module: &ast::Name) -> Option<&'a Exports> {
        let name = module.text();
        let is_intrinsic = statement.intrinsic_token().is_some();
        let link = if is_intrinsic { None } else { self.links.get(&name).copied() };
        let finished = match link {
            Some(Link::Shadowed(_)) if statement.non_intrinsic_token().is_none() => {
                self.store.intrinsic_module(&name)
            }
            Some(Link::Unit(id) | Link::Shadowed(id)) => Some(self.store.finished(id)),
            Some(Link::Guessed(id)) => {
                let finished = self.store.finished(id);
                self.guesses.push(finished.unit.root());
                Some(finished)
            }
            Some(Link::Circular) => {
                self.refuse_name(module.text_range(), &name, Constraint::CircularUse);
                return None;
            }
            None if statement.non_intrinsic_token().is_some() => None,
            None => self.store.intrinsic_module(&name),
        };
        if finished.is_none() {
            self.report(module.text_range(), Problem::MissingModule { name });
        }
        self.unit.modules.push(finished?.unit.id);
        finished?.exports.as_ref()
    }

    /// Enters one item of a USE statement, and gives its name in the module if it is renamed.
    fn use_item(&mut self, item: &ast::UseItem, exports: Option<&Exports>) -> Option<Name> {
        let (local, remote) = (item.local()?, item.remote()?);
        let (local_name, name) = (generic_name(&local)?, generic_name(&remote)?);
        if let Some(symbols) = exports.and_then(|exports| exports.find(&name)) {
            merge(self.table_mut().names.entry(local_name.clone()).or_default(), symbols);
            return (local_name != name).then_some(name);
        }
        // An operator may be listed though it is only bound to one of the module's types.
        if let Some(exports) = exports.filter(|exports| !exports.is_incomplete) {
            remote.name()?;
            let suggestion = self.suggest_among(&name, exports.names());
            let problem = Problem::NotInModule {
                module: self.unit_of(exports.module?).root(),
                name,
                suggestion,
            };
            self.report(remote.text_range(), problem);
        }
        if !self.table().names.contains_key(&local_name) {
            self.enter(local_name, local.text_range(), SymbolKind::Unknown);
        }
        None
    }

    /// What the module that is the current scope makes accessible to others.
    pub(super) fn exports(&self) -> Exports {
        let table = self.table();
        let is_public = table.default_access == Access::Public;
        let mut exports = Exports::union(if is_public { table.used.clone() } else { Vec::new() });
        if is_public {
            let unlisted = table.names.iter().filter(|(name, _)| !table.access.contains_key(*name));
            unlisted.for_each(|(name, symbols)| exports.add(name, symbols));
        }
        for (name, (access, _)) in &table.access {
            match access {
                Access::Public => exports.add(name, &self.meanings_in(table, name)),
                Access::Private => exports.hide(name),
            }
        }
        exports.module = Some(self.unit.id);
        exports.is_incomplete = table.has_missing_include
            || !table.doubtful.is_empty()
            || is_public && table.uses_missing_module;
        exports
    }
}
