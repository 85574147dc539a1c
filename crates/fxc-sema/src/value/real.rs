//! Real numbers of the four kinds, with IEEE arithmetic that does not depend on the host.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use rustc_apfloat::{Float, FloatConvert, Round, Status};

use crate::hir::Kind;

/// Evaluates `$body` with `$format` as the floating-point type of a kind.
macro_rules! with_format {
    ($kind:expr, $format:ident => $body:expr) => {
        match $kind {
            4 => {
                type $format = rustc_apfloat::ieee::Single;
                $body
            }
            8 => {
                type $format = rustc_apfloat::ieee::Double;
                $body
            }
            10 => {
                type $format = rustc_apfloat::ieee::X87DoubleExtended;
                $body
            }
            _ => {
                type $format = rustc_apfloat::ieee::Quad;
                $body
            }
        }
    };
}
pub(super) use with_format;

/// Evaluates `$body` with `$x` as the floating-point number that `$real` is.
macro_rules! with_float {
    ($real:expr, $x:ident => $body:expr) => {
        with_format!($real.kind, Format => {
            let $x = Format::from_bits($real.bits());
            $body
        })
    };
}

/// A real number of one of the four kinds, exact whatever the host.
///
/// `==` compares kinds and bits. It displays as the shortest decimal that reads back exactly.
#[derive(Clone, Copy, PartialEq)]
pub struct Real {
    kind: Kind,
    /// Not a `u128`, whose alignment would make every [`Value`](super::Value) larger.
    bytes: [u8; 16],
}

/// The standard's model of a real kind.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Model {
    pub(crate) digits: i32,
    pub(crate) min_exponent: i32,
    pub(crate) max_exponent: i32,
}

impl Model {
    pub(crate) const KINDS: [Kind; 4] = [4, 8, 10, 16];

    pub(crate) fn of(kind: Kind) -> Model {
        with_format!(kind, Format => Model {
            digits: Format::PRECISION as i32,
            min_exponent: Format::MIN_EXP + 1,
            max_exponent: Format::MAX_EXP + 1,
        })
    }

    /// The decimal precision.
    pub(crate) fn precision(self) -> i32 {
        (f64::from(self.digits - 1) * std::f64::consts::LOG10_2) as i32
    }

    /// The decimal exponent range.
    pub(crate) fn range(self) -> i32 {
        (f64::from(1 - self.min_exponent) * std::f64::consts::LOG10_2) as i32
    }
}

impl Real {
    /// Its kind.
    pub fn kind(self) -> Kind {
        self.kind
    }

    /// Its representation in the format of its kind.
    pub fn bits(self) -> u128 {
        u128::from_le_bytes(self.bytes)
    }

    /// The number of this kind with this representation. Surplus high bits are dropped.
    pub fn from_bits(bits: u128, kind: Kind) -> Real {
        let unused = with_format!(kind, Format => 128 - Format::BITS);
        Real { kind, bytes: (bits << unused >> unused).to_le_bytes() }
    }

    /// The nearest number of this kind.
    pub fn from_integer(value: i128, kind: Kind) -> Real {
        with_format!(kind, Format => Real::from_bits(Format::from_i128(value).value.to_bits(), kind))
    }

    /// The nearest number of another kind.
    pub fn to_kind(self, kind: Kind) -> Real {
        if kind == self.kind {
            return self;
        }
        with_float!(self, x => with_format!(kind, Target => {
            let converted: Target = x.convert(&mut false).value;
            Real::from_bits(converted.to_bits(), kind)
        }))
    }

    /// The nearest `f64`, which is exact for kinds 4 and 8.
    pub fn to_f64(self) -> f64 {
        f64::from_bits(self.to_kind(8).bits() as u64)
    }

    /// Whether it is not a number.
    pub fn is_nan(self) -> bool {
        with_float!(self, x => x.is_nan())
    }

    /// Whether it is an infinity.
    pub fn is_infinite(self) -> bool {
        with_float!(self, x => x.is_infinite())
    }

    /// Whether it is neither an infinity nor a NaN.
    pub fn is_finite(self) -> bool {
        with_float!(self, x => x.is_finite())
    }

    /// Whether its sign bit is set, as it is in `-0.0`.
    pub fn is_negative(self) -> bool {
        with_float!(self, x => x.is_negative())
    }

    /// Whether it is a zero of either sign.
    pub fn is_zero(self) -> bool {
        with_float!(self, x => x.is_zero())
    }

    /// The same number without its sign.
    pub fn abs(self) -> Real {
        self.with_sign(false)
    }

    pub(crate) fn zero(kind: Kind) -> Real {
        Real::from_bits(0, kind)
    }

    pub(crate) fn huge(kind: Kind) -> Real {
        with_format!(kind, Format => Real::from_bits(Format::largest().to_bits(), kind))
    }

    pub(crate) fn power_of_two(exponent: i32, kind: Kind) -> Real {
        Real::from_integer(1, kind).scale(exponent.into())
    }

    pub(crate) fn with_sign(self, negative: bool) -> Real {
        if self.is_negative() == negative { self } else { -self }
    }

    /// The numerical order; `None` if either is a NaN.
    pub(crate) fn compare(self, other: Real) -> Option<Ordering> {
        with_float!(self, x => x.partial_cmp(&Float::from_bits(other.to_kind(self.kind).bits())))
    }

    /// The whole number next to it in the given direction.
    pub(crate) fn rounded(self, round: Round) -> Real {
        self.with_bits(with_float!(self, x => x.round_to_integral(round).value.to_bits()))
    }

    pub(crate) fn to_integer(self, round: Round) -> Option<i128> {
        let result = with_float!(self, x => x.to_i128_r(128, round, &mut false));
        (!result.status.contains(Status::INVALID_OP)).then_some(result.value)
    }

    /// Multiplies by a power of two.
    pub(crate) fn scale(self, exponent: i128) -> Real {
        // Far enough to take any number out of the range of any kind.
        let exponent = exponent.clamp(-100_000, 100_000) as i32;
        self.with_bits(with_float!(self, x => x.scalbn(exponent).to_bits()))
    }

    /// The `e` for which `|self| / 2**e` is in `[0.5, 1)`; 0 for a zero, infinity or NaN.
    pub(crate) fn exponent(self) -> i32 {
        with_float!(self, x => if x.is_finite_non_zero() { x.ilogb() + 1 } else { 0 })
    }

    /// The next larger number.
    pub(crate) fn next_up(self) -> Real {
        self.with_bits(with_float!(self, x => x.next_up().value.to_bits()))
    }

    fn with_bits(self, bits: u128) -> Real {
        Real { kind: self.kind, bytes: bits.to_le_bytes() }
    }
}

impl Neg for Real {
    type Output = Real;

    fn neg(self) -> Real {
        self.with_bits(self.bits() ^ with_format!(self.kind, Format => 1 << (Format::BITS - 1)))
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        /// Rounds to the kind of the left operand.
        impl $trait for Real {
            type Output = Real;

            fn $method(self, other: Real) -> Real {
                let other = other.to_kind(self.kind).bits();
                self.with_bits(with_float!(self, x => x.$method(Float::from_bits(other)).value.to_bits()))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div, Rem rem);
