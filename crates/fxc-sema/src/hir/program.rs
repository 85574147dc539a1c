//! Programs, their units, and the ids that point into them.

use std::num::NonZeroU32;
use std::ops::Index;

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

/// A [`Unit`]. Ids are ordered as the inputs are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnitId(NonZeroU32);

/// Packs a source and a position in it into a [`UnitId`], so that a source can be analysed before
/// those in front of it have been parsed.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Numbering {
    position_bits: u32,
}

impl Numbering {
    /// For this many sources and one more, that of the intrinsic modules.
    pub(crate) fn new(sources: usize) -> Numbering {
        Numbering { position_bits: (sources as u32 + 1).leading_zeros() }
    }

    /// The number of units that one source can hold.
    pub(crate) fn capacity(self) -> usize {
        1 << self.position_bits
    }

    pub(crate) fn id(self, source: usize, position: usize) -> UnitId {
        UnitId(NonZeroU32::MIN.saturating_add((source << self.position_bits | position) as u32))
    }

    /// The source and the position in it.
    pub(crate) fn split(self, id: UnitId) -> (usize, usize) {
        let packed = id.0.get() as usize - 1;
        (packed >> self.position_bits, packed & (self.capacity() - 1))
    }
}

/// A main program, external procedure, module, submodule or block data, with all that it contains.
#[derive(Debug)]
pub struct Unit {
    pub(crate) id: UnitId,
    pub(crate) source: SourceId,
    pub(crate) modules: Vec<UnitId>,
    /// The first is the unit's own scope.
    pub(crate) scopes: Vec<Scope>,
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) derived_types: Vec<DerivedType>,
    /// An expression comes after its operands.
    pub(crate) exprs: Vec<Expr>,
}

impl Unit {
    pub(crate) fn new(id: UnitId, source: SourceId) -> Unit {
        let (modules, scopes, symbols, derived_types, exprs) = Default::default();
        Unit { id, source, modules, scopes, symbols, derived_types, exprs }
    }

    /// This unit's id.
    pub fn id(&self) -> UnitId {
        self.id
    }

    /// The source that it stands in.
    pub fn source(&self) -> SourceId {
        self.source
    }

    /// The module that each of its USE statements means, and the parent of a submodule.
    pub fn modules(&self) -> impl Iterator<Item = UnitId> {
        self.modules.iter().copied()
    }

    /// Its outermost scope.
    pub fn root(&self) -> ScopeId {
        ScopeId { unit: self.id, index: 0 }
    }
}

/// Everything that was analysed together.
#[derive(Debug, Default)]
pub struct Program {
    /// Those of the inputs, and then the intrinsic modules.
    pub(crate) units: Vec<Unit>,
    /// Where the units of each source start, and last where the intrinsic modules do.
    pub(crate) starts: Vec<usize>,
    pub(crate) numbering: Numbering,
    pub(crate) externals: IndexMap<Name, Vec<SymbolId>>,
}

impl Program {
    /// The units, in the order of the inputs. The intrinsic modules are not among them.
    pub fn units(&self) -> impl ExactSizeIterator<Item = &Unit> {
        self.units[..self.starts.last().copied().unwrap_or(0)].iter()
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
        let (source, position) = self.numbering.split(id);
        &self.units[self.starts[source] + position]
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
