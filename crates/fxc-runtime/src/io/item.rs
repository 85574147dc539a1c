//! The items of an I/O list, reduced to a type, a kind and bits.

use num_complex::Complex;

use super::format::{Descriptor, Letter};
use super::status::{Code, Result};
use crate::sealed::Sealed;

/// The type of an item, or of half of a complex one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Type {
    /// `INTEGER`.
    Integer,
    /// `REAL`.
    Real,
    /// `LOGICAL`.
    Logical,
    /// `CHARACTER`.
    Character,
}

/// An integer, a real or a logical, as the bytes that gfortran would keep it in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scalar {
    pub(super) ty: Type,
    pub(super) kind: usize,
    pub(super) bits: u128,
}

impl Scalar {
    pub(super) fn logical(value: bool, kind: usize) -> Self {
        Scalar { ty: Type::Logical, kind, bits: value.into() }
    }

    fn unused_bits(self) -> usize {
        128 - 8 * self.kind
    }

    pub(super) fn as_unsigned(self) -> u128 {
        self.bits << self.unused_bits() >> self.unused_bits()
    }

    pub(super) fn as_integer(self) -> i128 {
        (self.bits << self.unused_bits()) as i128 >> self.unused_bits()
    }

    pub(super) fn as_real(self) -> f64 {
        if self.kind == 4 {
            f32::from_bits(self.bits as u32).into()
        } else {
            f64::from_bits(self.bits as u64)
        }
    }

    pub(super) fn bytes(self) -> impl Iterator<Item = u8> {
        self.bits.to_le_bytes().into_iter().take(self.kind)
    }
}

/// The number whose bytes these are, least significant first.
pub(super) fn bits_of(bytes: &[u8]) -> u128 {
    bytes.iter().rfold(0, |bits, &byte| bits << 8 | u128::from(byte))
}

/// An integer, a real, a complex, or a `bool` standing for a default logical.
pub trait Item: Sealed + Copy {
    #[doc(hidden)]
    const TYPE: Type;
    #[doc(hidden)]
    const KIND: usize;
    #[doc(hidden)]
    const IS_COMPLEX: bool = false;
    #[doc(hidden)]
    fn to_bits(self) -> [u128; 2];
    #[doc(hidden)]
    fn from_bits(parts: [u128; 2]) -> Self;
}

macro_rules! items {
    (integers: $($integer:ty)*; reals: $($real:ty)*) => {
        $(impl Item for $integer {
            const TYPE: Type = Type::Integer;
            const KIND: usize = size_of::<Self>();
            fn to_bits(self) -> [u128; 2] {
                [self as u128, 0]
            }
            fn from_bits([bits, _]: [u128; 2]) -> Self {
                bits as Self
            }
        })*

        $(impl Item for $real {
            const TYPE: Type = Type::Real;
            const KIND: usize = size_of::<Self>();
            fn to_bits(self) -> [u128; 2] {
                [self.to_bits().into(), 0]
            }
            fn from_bits([bits, _]: [u128; 2]) -> Self {
                Self::from_bits(bits as _)
            }
        }

        impl Item for Complex<$real> {
            const TYPE: Type = Type::Real;
            const KIND: usize = size_of::<$real>();
            const IS_COMPLEX: bool = true;
            fn to_bits(self) -> [u128; 2] {
                [self.re.to_bits().into(), self.im.to_bits().into()]
            }
            fn from_bits([re, im]: [u128; 2]) -> Self {
                Complex::new(<$real>::from_bits(re as _), <$real>::from_bits(im as _))
            }
        })*
    };
}

items!(integers: i8 i16 i32 i64 i128; reals: f32 f64);

impl Item for bool {
    const TYPE: Type = Type::Logical;
    const KIND: usize = 4;
    fn to_bits(self) -> [u128; 2] {
        [self.into(), 0]
    }
    fn from_bits([bits, _]: [u128; 2]) -> Self {
        bits != 0
    }
}

/// The letter that `descriptor` stands for with the item of this number and type.
pub(super) fn resolve(descriptor: Descriptor, ty: Type, number: usize) -> Result<Letter> {
    use Letter::*;
    let expected = match (descriptor.letter, ty) {
        (G, Type::Integer) => return Ok(I),
        (G, Type::Logical) => return Ok(L),
        (G, Type::Character) => return Ok(A),
        (I, Type::Real | Type::Logical | Type::Character) => "INTEGER",
        (D | E | En | Es | F, Type::Integer | Type::Logical | Type::Character) => "REAL",
        (L, Type::Character) => "LOGICAL",
        (B | O | Z, Type::Character) => "numeric type",
        (letter, _) => return Ok(letter),
    };
    let found = format!("{ty:?}").to_uppercase();
    Err(Code::Format
        .with(format!("Expected {expected} for item {number} in formatted transfer, got {found}")))
}
