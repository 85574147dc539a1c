//! Types, kinds, lengths and shapes.

use std::sync::Arc;

use derive_getters::Getters;

use super::{DerivedTypeId, SymbolId};

/// A kind number, as gfortran has them on x86-64.
pub type Kind = u8;

/// A type with its kind. The length of a character type is kept beside it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// Kinds 1, 2, 4, 8 and 16.
    Integer(Kind),
    /// Kinds 4, 8, 10 and 16.
    Real(Kind),
    /// Kinds 4, 8, 10 and 16.
    Complex(Kind),
    /// Kinds 1, 2, 4, 8 and 16.
    Logical(Kind),
    /// Kinds 1 and 4.
    Character(Kind),
    /// `type(t)`
    Derived(DerivedTypeId),
    /// `class(t)`
    Class(DerivedTypeId),
    /// `class(*)`
    Unlimited,
    /// `type(*)`
    Assumed,
    /// A BOZ or Hollerith literal, or `null()`, before its context gives it a type.
    Typeless,
    /// A procedure named without being called.
    Procedure,
    /// Not known, because of an error or a missing module. It causes no further message.
    Unknown,
}

/// The number of elements along a dimension, or of characters in a string.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Extent {
    /// Known at compile time, and never negative.
    Constant(i64),
    /// This sum, or zero if the sum is negative.
    Symbolic(Arc<Linear>),
    /// Only known at run time.
    Unknown,
}

impl Extent {
    /// The value, if it is known at compile time.
    pub fn constant(&self) -> Option<i64> {
        match *self {
            Extent::Constant(value) => Some(value),
            Extent::Symbolic(_) | Extent::Unknown => None,
        }
    }
}

/// A constant plus multiples of scalar integer variables.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Getters)]
pub struct Linear {
    /// The constant.
    #[getter(copy)]
    pub(crate) constant: i64,
    /// Each variable with its factor, sorted by variable. No factor is zero.
    pub(crate) terms: Vec<(SymbolId, i64)>,
}

/// The rank and extents of an expression.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// Rank zero.
    Scalar,
    /// One extent for each dimension, and at least one.
    Array(Arc<[Extent]>),
    /// `x(..)`: the rank is only known at run time.
    AssumedRank,
    /// Not known, because of an error or a missing module.
    Unknown,
}

impl Shape {
    /// The extents, none for a scalar, if the rank is known.
    pub fn extents(&self) -> Option<&[Extent]> {
        match self {
            Shape::Scalar => Some(&[]),
            Shape::Array(extents) => Some(extents),
            Shape::AssumedRank | Shape::Unknown => None,
        }
    }

    /// The rank, if it is known.
    pub fn rank(&self) -> Option<usize> {
        self.extents().map(<[Extent]>::len)
    }
}
