//! From the syntax tree of one program unit to its typed tree.
//!
//! The statements of a specification part are first gathered by name ([`decl`]). A symbol is then
//! completed when it is first needed, so that declarations may refer to one another in any order.
//! Executable statements come last ([`stmt`]), a host's before those of the procedures in it.

pub(crate) mod call;
mod comments;
mod decl;
mod expr;
mod lone;
mod names;
mod stmt;
mod subprograms;
mod suggest;
pub(crate) mod types;
mod units;
mod uses;

use std::ops::{Index, IndexMut};

use fxc_syntax::Fortran;
use fxc_syntax::ast::AstNode;
use rowan::{TextRange, TextSize};
use rustc_hash::FxHashMap;

use self::decl::Pending;
pub(crate) use self::expr::Expect;
use self::names::Table;
use self::stmt::Body;
use self::uses::Exports;
use crate::fold::{Builder, Fault, Tree};
use crate::hir::{
    Comments, DerivedType, DerivedTypeId, Expr, ExprId, Name, Scope, ScopeId, Shape, Symbol,
    SymbolId, SymbolKind, Unit, UnitId,
};
use crate::problem::{Constraint, Finding, Problem};
use crate::project::{Links, Store};
use crate::with_stack;

/// The state of the analysis of one program unit.
pub(crate) struct Analyser<'a> {
    store: &'a Store,
    links: &'a Links,
    unit: Unit,
    /// The names of each scope.
    tables: Vec<Table>,
    /// What is known of each symbol while its unit is being analysed.
    facts: Vec<Facts>,
    /// The scope in which names are looked up.
    scope: ScopeId,
    body: Body,
    /// The procedure of each ENTRY statement, by the statement's offset.
    entries: FxHashMap<TextSize, SymbolId>,
    externals: Vec<SymbolId>,
    findings: Vec<Finding>,
    suggestions_made: usize,
    /// The modules that it uses though others have the same names.
    guesses: Vec<ScopeId>,
}

/// A unit whose analysis is over.
pub(crate) struct Finished {
    pub(crate) unit: Unit,
    pub(crate) findings: Vec<Finding>,
    /// The external procedures and entries that it defines.
    pub(crate) externals: Vec<SymbolId>,
    /// The names of its outermost scope, if that can be the host of another unit.
    table: Option<Box<Table>>,
    exports: Option<Exports>,
}

#[derive(Default)]
struct Facts {
    pending: Option<Box<Pending>>,
    /// Whether it is a `procedure(name)` that waits for the declaration of that name.
    awaits_interface: bool,
    typing: Typing,
    usage: Usage,
    /// The shape of an array, which all its uses in statements share.
    shape: Option<Shape>,
}

/// Where a symbol has its type from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Typing {
    #[default]
    Declared,
    Implicit,
    /// It has none, which is an error unless it turns out to be a subroutine.
    Missing,
}

/// What the references so far show a name to be, where its declaration leaves that open.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Usage {
    #[default]
    None,
    Variable,
    /// The variable of an implied DO in a constructor or DATA, which counts as a constant.
    ListIndex,
    Subroutine,
}

impl<'a> Analyser<'a> {
    pub(crate) fn new(store: &'a Store, links: &'a Links, id: UnitId) -> Analyser<'a> {
        let unit = Unit::new(id, store.source_of(id));
        Analyser {
            store,
            links,
            scope: unit.root(),
            unit,
            tables: Vec::new(),
            facts: Vec::new(),
            body: Body::default(),
            entries: FxHashMap::default(),
            externals: Vec::new(),
            findings: Vec::new(),
            suggestions_made: 0,
            guesses: Vec::new(),
        }
    }

    fn report(&mut self, range: TextRange, problem: Problem) {
        if !self.tables.get(self.scope.index as usize).is_some_and(|table| table.is_broken) {
            let problem = problem.given_guesses(&self.guesses);
            self.findings.push(Finding { range, problem });
        }
    }

    /// Reports a constraint that concerns no particular name.
    fn refuse(&mut self, range: TextRange, constraint: Constraint) {
        self.report(range, Problem::Violation { constraint, name: Name::default() });
    }

    /// Reports a constraint that `name` breaks.
    fn refuse_name(&mut self, range: TextRange, name: &Name, constraint: Constraint) {
        self.report(range, Problem::Violation { constraint, name: name.clone() });
    }

    /// Reports a constraint that the declaration of one of this unit's symbols breaks.
    fn refuse_symbol(&mut self, symbol: SymbolId, constraint: Constraint) {
        let Symbol { name, range, .. } = &self[symbol];
        self.refuse_name(*range, &name.clone(), constraint);
    }

    /// Runs `analyse` with `scope` as the current one.
    fn within<T>(&mut self, scope: ScopeId, analyse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = with_stack(|| analyse(self));
        self.scope = outer;
        result
    }

    /// Adds a symbol that no scope lists and no name leads to yet.
    fn new_symbol(&mut self, name: Name, range: TextRange, kind: SymbolKind) -> SymbolId {
        let id = SymbolId { unit: self.unit.id, index: self.unit.symbols.len() as u32 };
        let (scope, comments) = (self.scope, Comments::default());
        self.unit.symbols.push(Symbol { name, kind, scope, range, is_private: false, comments });
        self.facts.push(Facts::default());
        id
    }

    fn facts(&self, symbol: SymbolId) -> Option<&Facts> {
        (symbol.unit == self.unit.id).then(|| &self.facts[symbol.index as usize])
    }

    fn facts_mut(&mut self, symbol: SymbolId) -> Option<&mut Facts> {
        (symbol.unit == self.unit.id).then(|| &mut self.facts[symbol.index as usize])
    }

    fn unit_of(&self, id: UnitId) -> &Unit {
        if id == self.unit.id { &self.unit } else { &self.store.finished(id).unit }
    }
}

macro_rules! index_arena {
    ($id:ident, $item:ident, $arena:ident) => {
        impl Index<$id> for Analyser<'_> {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.unit_of(id.unit).$arena[id.index as usize]
            }
        }

        impl IndexMut<$id> for Analyser<'_> {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                debug_assert_eq!(id.unit, self.unit.id, "other units are finished");
                &mut self.unit.$arena[id.index as usize]
            }
        }
    };
}

index_arena!(ExprId, Expr, exprs);
index_arena!(SymbolId, Symbol, symbols);
index_arena!(ScopeId, Scope, scopes);
index_arena!(DerivedTypeId, DerivedType, derived_types);

impl Tree for Analyser<'_> {
    fn expr(&self, id: ExprId) -> &Expr {
        &self[id]
    }

    fn symbol(&self, id: SymbolId) -> &Symbol {
        &self[id]
    }

    fn derived_type(&self, id: DerivedTypeId) -> &DerivedType {
        &self[id]
    }
}

impl Builder for Analyser<'_> {
    fn alloc(&mut self, expr: Expr) -> ExprId {
        self.unit.exprs.push(expr);
        ExprId { unit: self.unit.id, index: self.unit.exprs.len() as u32 - 1 }
    }

    fn report(&mut self, fault: Fault) {
        Analyser::report(self, fault.range, Problem::Fault(fault));
    }

    fn intrinsic_type(&mut self, module: &str, name: &str) -> Option<DerivedTypeId> {
        let exports = self.store.intrinsic_module(module)?.exports.as_ref()?;
        self.type_among(exports.find(name)?)
    }
}

/// The range of a syntax node.
trait Ranged: AstNode<Language = Fortran> {
    fn text_range(&self) -> TextRange {
        self.syntax().text_range()
    }
}

impl<N: AstNode<Language = Fortran>> Ranged for N {}
