//! Values known at compile time.

use std::sync::Arc;

use crate::hir::Kind;

/// The value of a constant expression. Its type, kind and shape are the expression's.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An integer, or the bits of a BOZ literal.
    Integer(i128),
    /// A real.
    Real(Real),
    /// The real and the imaginary part.
    Complex(Real, Real),
    /// A logical.
    Logical(bool),
    /// The code of each character, also of a Hollerith literal.
    Character(Arc<[u32]>),
    /// Scalars, in array element order.
    Array(Arc<[Value]>),
    /// A value for each component.
    Structure(Arc<[Value]>),
    /// A disassociated pointer or an unallocated component.
    Null,
}

/// A real number of one of the four kinds, exact whatever the host.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Real {
    kind: Kind,
    bits: u128,
}

impl Real {
    /// Its kind.
    pub fn kind(self) -> Kind {
        self.kind
    }

    /// Its representation in the format of its kind.
    pub fn bits(self) -> u128 {
        self.bits
    }
}
