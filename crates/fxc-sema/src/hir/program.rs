//! Programs, their units, and the ids that point into them.

use std::ops::Index;
use std::sync::Arc;

use derive_getters::Getters;
use indexmap::IndexMap;
use rowan::TextRange;

use super::{DerivedType, Expr, Name, Scope, Symbol};

/// A source file, by its position among the inputs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SourceId(u32);

impl SourceId {
    /// The input at `index`.
    pub fn new(index: u32) -> SourceId {
        SourceId(index)
    }

    /// The position among the inputs.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A range in the syntax tree of one source, after preprocessing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Getters)]
pub struct Span {
    /// The source.
    #[getter(copy)]
    pub(crate) source: SourceId,
    /// The range in its tree.
    #[getter(copy)]
    pub(crate) range: TextRange,
}

impl Span {
    /// The given range of the given source.
    pub fn new(source: SourceId, range: TextRange) -> Span {
        Span { source, range }
    }
}

/// A [`Unit`]. Units are numbered in the order of the inputs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnitId(pub(crate) u32);

/// A main program, external procedure, module, submodule or block data, with all that it contains.
#[derive(Debug)]
pub struct Unit {
    pub(crate) id: UnitId,
    pub(crate) source: SourceId,
    /// The first is the unit's own scope.
    pub(crate) scopes: Vec<Scope>,
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) derived_types: Vec<DerivedType>,
    /// An expression comes after its operands.
    pub(crate) exprs: Vec<Expr>,
}

impl Unit {
    /// This unit's id.
    pub fn id(&self) -> UnitId {
        self.id
    }

    /// The source that it stands in.
    pub fn source(&self) -> SourceId {
        self.source
    }

    /// Its outermost scope.
    pub fn root(&self) -> ScopeId {
        ScopeId { unit: self.id, index: 0 }
    }
}

/// Everything that was analysed together.
#[derive(Debug, Default)]
pub struct Program {
    pub(crate) units: Vec<Arc<Unit>>,
    pub(crate) externals: IndexMap<Name, Vec<SymbolId>>,
}

impl Program {
    /// The units, in the order of the inputs.
    pub fn units(&self) -> impl ExactSizeIterator<Item = &Unit> {
        self.units.iter().map(|unit| &**unit)
    }

    /// Every external procedure or entry of this name, in the order of the inputs.
    pub fn externals(&self, name: &str) -> &[SymbolId] {
        self.externals.get(name).map_or(&[], Vec::as_slice)
    }

    /// Where an expression stands.
    pub fn span(&self, expr: ExprId) -> Span {
        Span::new(self[expr.unit].source, self[expr].range)
    }
}

impl Index<UnitId> for Program {
    type Output = Unit;

    fn index(&self, id: UnitId) -> &Unit {
        &self.units[id.0 as usize]
    }
}

macro_rules! arena_id {
    ($id:ident, $item:ident, $arena:ident) => {
        #[doc = concat!("Names one [`", stringify!($item), "`] of a [`Program`].")]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id {
            pub(crate) unit: UnitId,
            pub(crate) index: u32,
        }

        impl $id {
            /// The unit that holds it.
            pub fn unit(self) -> UnitId {
                self.unit
            }
        }

        impl Unit {
            #[doc = concat!("Every [`", stringify!($item), "`] in this unit.")]
            pub fn $arena(&self) -> impl ExactSizeIterator<Item = ($id, &$item)> {
                let id = |index| $id { unit: self.id, index: index as u32 };
                self.$arena.iter().enumerate().map(move |(index, item)| (id(index), item))
            }
        }

        impl Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self[id.unit].$arena[id.index as usize]
            }
        }
    };
}

arena_id!(ExprId, Expr, exprs);
arena_id!(SymbolId, Symbol, symbols);
arena_id!(ScopeId, Scope, scopes);
arena_id!(DerivedTypeId, DerivedType, derived_types);
