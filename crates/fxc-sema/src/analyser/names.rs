//! The names of each scope: declaring them, and looking them up through USE and host association.

use std::sync::Arc;

use fxc_syntax::ast;
use rowan::TextRange;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::decl::{ImplicitRules, Pending};
use super::uses::Exports;
use super::{Analyser, Ranged};
use crate::hir::{DerivedTypeId, Name, Origin, Scope, ScopeId, ScopeKind, SymbolId, SymbolKind};
use crate::problem::Problem;

/// What one name stands for in one scope. There is more than one symbol where generics are merged,
/// where a generic shares its name with a type or a procedure, and where the name is ambiguous.
pub(super) type Meanings = SmallVec<[SymbolId; 2]>;

/// The names of one scope, and the rules for those that it does not declare.
pub(super) struct Table {
    pub(super) host: Option<ScopeId>,
    /// The innermost scope with a specification part: this one, or one around a construct.
    pub(super) owner: ScopeId,
    /// The innermost scope that is no construct, which implicit declarations go to.
    pub(super) scoping_unit: ScopeId,
    /// What it declares, and what its USE statements list.
    pub(super) names: FxHashMap<Name, Meanings>,
    /// What each USE without ONLY gives.
    pub(super) used: Vec<Exports>,
    /// The names that an interface body takes from its host; `None` for all of them.
    pub(super) imports: Option<FxHashSet<Name>>,
    pub(super) implicit: Arc<ImplicitRules>,
    /// The accessibility given to single names.
    pub(super) access: FxHashMap<Name, (Access, TextRange)>,
    pub(super) default_access: Access,
    /// Whether a SAVE statement without a list applies.
    pub(super) saves_all: bool,
    /// Whether its variables are taken to be dummy arguments, as those of a lone expression are.
    pub(super) has_only_dummies: bool,
    pub(super) is_pure: bool,
    pub(super) uses_missing_module: bool,
    pub(super) has_missing_include: bool,
    /// Whether its first statement has a syntax error, so that nothing in it can be judged.
    pub(super) is_broken: bool,
    /// The words of its statements with syntax errors, which may have declared them.
    pub(super) doubtful: FxHashSet<Name>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Public,
    Private,
}

/// What a reference to a name means.
pub(super) enum Resolution {
    Symbol(SymbolId),
    /// A generic name, a derived type, or both, and perhaps a procedure of the same name too.
    Overloaded(Meanings),
    /// In error or from a missing module.
    Unknown,
    Undeclared,
}

/// Adds to `meanings` those of `more` that it lacks.
pub(super) fn merge(meanings: &mut Meanings, more: &[SymbolId]) {
    let known = meanings.len();
    for symbol in more {
        if !meanings[..known].contains(symbol) {
            meanings.push(*symbol);
        }
    }
}

impl Analyser<'_> {
    /// Adds a scope inside `host`.
    pub(super) fn new_scope(
        &mut self,
        kind: ScopeKind,
        name: Name,
        host: Option<ScopeId>,
        range: TextRange,
    ) -> ScopeId {
        let id = ScopeId { unit: self.unit.id, index: self.unit.scopes.len() as u32 };
        let outer = host.map(|host| self.table_of(host));
        let inherits_rules = !matches!(kind, ScopeKind::Interface | ScopeKind::Submodule);
        let construct_host = outer.filter(|_| kind == ScopeKind::Construct);
        let table = Table {
            host,
            owner: construct_host.map_or(id, |outer| outer.owner),
            scoping_unit: construct_host.map_or(id, |outer| outer.scoping_unit),
            names: FxHashMap::default(),
            used: Vec::new(),
            imports: None,
            implicit: match outer {
                Some(outer) if inherits_rules => Arc::clone(&outer.implicit),
                _ => Arc::default(),
            },
            access: FxHashMap::default(),
            default_access: Access::Public,
            saves_all: false,
            has_only_dummies: false,
            is_pure: construct_host.is_some_and(|outer| outer.is_pure),
            uses_missing_module: false,
            has_missing_include: false,
            is_broken: outer.is_some_and(|outer| outer.is_broken),
            doubtful: FxHashSet::default(),
        };
        self.tables.push(table);
        self.unit.scopes.push(Scope::new(kind, name, host, range));
        id
    }

    /// Runs `analyse` in a new scope for the names of a construct.
    pub(super) fn in_construct<T>(
        &mut self,
        range: TextRange,
        analyse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let scope = self.new_scope(ScopeKind::Construct, Name::default(), Some(self.scope), range);
        self.within(scope, analyse)
    }

    pub(super) fn table(&self) -> &Table {
        &self.tables[self.scope.index as usize]
    }

    pub(super) fn table_mut(&mut self) -> &mut Table {
        &mut self.tables[self.scope.index as usize]
    }

    fn table_of(&self, scope: ScopeId) -> &Table {
        if scope.unit == self.unit.id {
            return &self.tables[scope.index as usize];
        }
        self.store.finished(scope.unit).table.as_ref().expect("a host keeps its names")
    }

    /// The tables of the current scope and of its hosts, from the inside out.
    pub(super) fn enclosing_tables(&self) -> impl Iterator<Item = &Table> {
        std::iter::successors(Some(self.table()), |table| Some(self.table_of(table.host?)))
    }

    /// Those of the [enclosing tables](Self::enclosing_tables) in which `name` is looked for.
    fn tables_for(&self, name: &str) -> impl Iterator<Item = &Table> {
        std::iter::successors(Some(self.table()), move |table| {
            let is_imported = table.imports.as_ref().is_none_or(|names| names.contains(name));
            Some(self.table_of(table.host.filter(|_| is_imported)?))
        })
    }

    /// What `name` means in one scope, leaving its host aside.
    pub(super) fn meanings_in(&self, table: &Table, name: &str) -> Meanings {
        let mut meanings =
            table.names.get(name).map_or_else(Meanings::new, |it| Meanings::from_slice(it));
        if !table.used.is_empty() && meanings.first().is_none_or(|&it| self[it].object().is_none())
        {
            for more in table.used.iter().filter_map(|exports| exports.find(name)) {
                merge(&mut meanings, more);
            }
        }
        meanings
    }

    /// What `name` means in each enclosing scope that has it, from the inside out.
    pub(super) fn lookup_all(&self, name: &str) -> impl Iterator<Item = Meanings> {
        let all = self.tables_for(name).map(move |table| self.meanings_in(table, name));
        all.filter(|meanings| !meanings.is_empty())
    }

    pub(super) fn lookup(&self, name: &str) -> Option<Meanings> {
        self.lookup_all(name).next()
    }

    /// Looks up `name` and completes its declaration.
    pub(super) fn resolve(&mut self, name: &Name, range: TextRange) -> Resolution {
        let Some(meanings) = self.lookup(name) else { return Resolution::Undeclared };
        let (mut single, mut is_overloaded) = (None, false);
        for &symbol in &meanings {
            self.complete(symbol);
            match (&self[symbol].kind, single) {
                (SymbolKind::Unknown, _) => return Resolution::Unknown,
                (SymbolKind::Generic(_) | SymbolKind::Type(_), _) => is_overloaded = true,
                (_, None) => single = Some(symbol),
                (_, Some(first)) if self.is_same_global(first, symbol) => {}
                (_, Some(_)) if is_overloaded => {}
                (_, Some(first)) => {
                    let (name, symbols) = (name.clone(), [first, symbol]);
                    self.report(range, Problem::Ambiguous { name, symbols });
                    return Resolution::Unknown;
                }
            }
        }
        match single {
            Some(symbol) if !is_overloaded => Resolution::Symbol(symbol),
            _ => Resolution::Overloaded(meanings),
        }
    }

    /// Whether two symbols declare one external or intrinsic procedure, or are one entity in two
    /// versions of a module.
    fn is_same_global(&self, a: SymbolId, b: SymbolId) -> bool {
        let is_global = |symbol: SymbolId| {
            let origin = self[symbol].procedure().map(|procedure| procedure.origin);
            matches!(origin, Some(Origin::External | Origin::Intrinsic(..)))
        };
        let module = |symbol: SymbolId| &self[self[symbol].scope].name;
        self[a].name == self[b].name
            && (is_global(a) && is_global(b) || a.unit != b.unit && module(a) == module(b))
    }

    /// The symbol other than a generic that `name` stands for, without completing it.
    pub(super) fn lookup_specific(&self, name: &str) -> Option<SymbolId> {
        self.lookup_all(name).flatten().find(|&symbol| !self.is_generic(symbol))
    }

    pub(super) fn is_generic(&self, symbol: SymbolId) -> bool {
        matches!(self[symbol].kind, SymbolKind::Generic(_))
    }

    pub(super) fn type_among(&self, meanings: &[SymbolId]) -> Option<DerivedTypeId> {
        meanings.iter().find_map(|&symbol| match self[symbol].kind {
            SymbolKind::Type(id) => Some(id),
            _ => None,
        })
    }

    /// Whether a statement that could not be read may declare `name` or add to its declaration.
    pub(super) fn is_in_doubt(&self, name: &str) -> bool {
        self.tables_for(name)
            .any(|table| table.has_missing_include || table.doubtful.contains(name))
    }

    /// Whether an undeclared `name` may come from something that is missing.
    pub(super) fn may_be_missing(&self, name: &str) -> bool {
        self.is_in_doubt(name) || self.tables_for(name).any(|table| table.uses_missing_module)
    }

    /// Adds a symbol to the current scope, without looking for a conflict.
    pub(super) fn enter(&mut self, name: Name, range: TextRange, kind: SymbolKind) -> SymbolId {
        let symbol = self.new_symbol(name.clone(), range, kind);
        let scope = self.scope;
        self[scope].symbols.push(symbol);
        self.table_mut().names.entry(name).or_default().push(symbol);
        symbol
    }

    /// Adds a symbol for a name that is used without a declaration.
    pub(super) fn enter_implicitly(
        &mut self,
        name: &Name,
        range: TextRange,
        kind: SymbolKind,
    ) -> SymbolId {
        self.within(self.table().scoping_unit, |this| this.enter(name.clone(), range, kind))
    }

    /// Declares a name whose declaration will be completed from `pending`. If the scope has the
    /// name already, that is reported and the name keeps its first meaning.
    pub(super) fn declare(&mut self, node: &ast::Name, pending: Pending) -> SymbolId {
        self.declare_at(node.text(), node.text_range(), pending)
    }

    pub(super) fn declare_at(
        &mut self,
        name: Name,
        range: TextRange,
        pending: Pending,
    ) -> SymbolId {
        let meanings = self.meanings_in(self.table(), &name);
        let symbol = match meanings.into_iter().find(|&symbol| !self.is_generic(symbol)) {
            Some(previous) => {
                self.report(range, Problem::Redeclared { name: name.clone(), previous });
                self.new_symbol(name, range, SymbolKind::Unknown)
            }
            None => self.enter(name, range, SymbolKind::Unknown),
        };
        self.facts[symbol.index as usize].pending = Some(Box::new(pending));
        symbol
    }

    /// Whether a symbol is declared by the current unit or procedure, or by a construct in it.
    pub(super) fn is_in_scoping_unit(&self, symbol: SymbolId) -> bool {
        let scope = self[symbol].scope;
        scope.unit == self.unit.id
            && self.tables[scope.index as usize].scoping_unit == self.table().scoping_unit
    }

    /// The symbol other than a generic that the current scope itself declares as `name`.
    pub(super) fn local(&self, name: &str) -> Option<SymbolId> {
        let mut symbols = self.table().names.get(name)?.iter().copied();
        symbols.find(|&symbol| self[symbol].scope == self.scope && !self.is_generic(symbol))
    }
}
