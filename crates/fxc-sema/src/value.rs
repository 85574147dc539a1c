//! Values known at compile time.

pub(crate) mod arithmetic;
mod bytes;
pub(crate) mod complex;
mod convert;
mod decimal;
mod display;
mod real;
pub(crate) mod special;
mod wide;

use std::sync::Arc;

pub(crate) use self::bytes::{from_le_bytes, size_of, to_le_bytes};
pub(crate) use self::real::Model;
pub use self::real::Real;
pub(crate) use self::wide::Wide;
use crate::fold::{Failure, Folded};
use crate::hir::Kind;

/// The code of the character that pads strings.
pub(crate) const BLANK: u32 = b' ' as u32;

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

impl Value {
    /// The number, if this is a scalar integer.
    pub fn as_integer(&self) -> Option<i128> {
        match *self {
            Value::Integer(value) => Some(value),
            _ => None,
        }
    }

    /// The number, if this is a scalar real.
    pub fn as_real(&self) -> Option<Real> {
        match *self {
            Value::Real(value) => Some(value),
            _ => None,
        }
    }

    /// The truth value, if this is a scalar logical.
    pub fn as_logical(&self) -> Option<bool> {
        match *self {
            Value::Logical(value) => Some(value),
            _ => None,
        }
    }

    /// The character codes, if this is a scalar string.
    pub fn as_character(&self) -> Option<&[u32]> {
        match self {
            Value::Character(codes) => Some(codes),
            _ => None,
        }
    }

    /// The elements of an array, or a scalar on its own.
    pub fn elements(&self) -> &[Value] {
        match self {
            Value::Array(elements) => elements,
            scalar => std::slice::from_ref(scalar),
        }
    }

    /// Whether this is a scalar number that equals zero.
    pub fn is_zero(&self) -> bool {
        match *self {
            Value::Integer(value) => value == 0,
            Value::Real(value) => value.is_zero(),
            Value::Complex(re, im) => re.is_zero() && im.is_zero(),
            _ => false,
        }
    }

    /// A string with a character for each byte.
    pub(crate) fn string(bytes: &[u8]) -> Value {
        Value::Character(bytes.iter().map(|&byte| u32::from(byte)).collect())
    }

    /// An integer, unless it is outside the range of its kind.
    pub(crate) fn integer(value: i128, kind: Kind) -> Folded {
        if wrap(value, kind) == value { Ok(Value::Integer(value)) } else { Err(Failure::Overflow) }
    }

    /// Applies `f` to a scalar, or to each element of an array.
    pub(crate) fn map(&self, mut f: impl FnMut(&Value) -> Folded) -> Folded {
        match self {
            Value::Array(elements) => {
                elements.iter().map(f).collect::<Folded<_>>().map(Value::Array)
            }
            scalar => f(scalar),
        }
    }
}

/// The number of bits in an integer of this kind.
pub(crate) fn bit_size(kind: Kind) -> u32 {
    u32::from(kind.clamp(1, 16)) * 8
}

/// The largest integer of this kind.
pub(crate) fn huge_integer(kind: Kind) -> i128 {
    i128::MAX >> (128 - bit_size(kind))
}

/// The integer of this kind whose bits are the low ones of `bits`.
pub(crate) fn wrap(bits: i128, kind: Kind) -> i128 {
    let unused = 128 - bit_size(kind);
    (bits << unused) >> unused
}

/// A string without its trailing blanks.
pub(crate) fn trimmed(codes: &[u32]) -> &[u32] {
    &codes[..codes.iter().rposition(|&code| code != BLANK).map_or(0, |last| last + 1)]
}
