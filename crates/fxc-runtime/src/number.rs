//! The traits that let one intrinsic serve every kind of integer and real.

use std::fmt::{Debug, Display, LowerExp};
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Rem, Sub};
use std::str::FromStr;

use crate::sealed::Sealed;

/// An integer or a real of any kind.
pub trait Number:
    Sealed
    + Copy
    + Debug
    + Display
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
    + Neg<Output = Self>
{
    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;

    /// The magnitude of `self` with the sign of `other`.
    fn with_sign_of(self, other: Self) -> Self;
    /// The larger of two values, ignoring a NaN.
    fn larger(self, other: Self) -> Self;
    /// The smaller of two values, ignoring a NaN.
    fn smaller(self, other: Self) -> Self;
}

/// An integer of any kind.
pub trait Integer:
    Number + Ord + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    /// `BIT_SIZE`.
    const BITS: i32;

    /// The value in the widest kind.
    fn widen(self) -> i128;
    /// The low bits of `value`.
    fn truncate(value: i128) -> Self;
    /// The bits, as an unsigned number.
    fn bits(self) -> u128;
    /// `self << count`, or zero once every bit has been shifted out.
    fn shift_left(self, count: i32) -> Self;
    /// `self >> count` with zeros shifted in.
    fn shift_right(self, count: i32) -> Self;
    /// `self >> count` with the sign shifted in.
    fn shift_arithmetic(self, count: i32) -> Self;
}

macro_rules! integers {
    ($($signed:ty, $unsigned:ty;)*) => {$(
        impl Number for $signed {
            const ZERO: Self = 0;
            const ONE: Self = 1;

            #[inline]
            fn with_sign_of(self, other: Self) -> Self {
                if (self < 0) == (other < 0) { self } else { self.wrapping_neg() }
            }
            #[inline]
            fn larger(self, other: Self) -> Self {
                self.max(other)
            }
            #[inline]
            fn smaller(self, other: Self) -> Self {
                self.min(other)
            }
        }

        impl Integer for $signed {
            const BITS: i32 = <$signed>::BITS as i32;

            #[inline]
            fn widen(self) -> i128 {
                self as i128
            }
            #[inline]
            fn truncate(value: i128) -> Self {
                value as Self
            }
            #[inline]
            fn bits(self) -> u128 {
                self as $unsigned as u128
            }
            #[inline]
            fn shift_left(self, count: i32) -> Self {
                self.checked_shl(count as u32).unwrap_or(0)
            }
            #[inline]
            fn shift_right(self, count: i32) -> Self {
                (self as $unsigned).checked_shr(count as u32).unwrap_or(0) as Self
            }
            #[inline]
            fn shift_arithmetic(self, count: i32) -> Self {
                self >> (count as u32).min(<$signed>::BITS - 1)
            }
        }
    )*};
}

integers! { i8, u8; i16, u16; i32, u32; i64, u64; i128, u128; }

macro_rules! reals {
    (
        platform: $($platform:ident)*;
        libm: $($name:ident = $single:ident $double:ident),*;
    ) => {
        /// A real of kind 4 or 8.
        pub trait Real: Number + LowerExp + FromStr {
            /// The kind, which is also the size in bytes.
            const KIND: usize;
            /// `DIGITS`.
            const DIGITS: i32;
            /// `MINEXPONENT`.
            const MIN_EXPONENT: i32;
            /// `HUGE`.
            const HUGE: Self;
            /// `TINY`.
            const TINY: Self;
            /// `EPSILON`.
            const EPSILON: Self;

            /// The nearest value to `value`.
            fn of(value: f64) -> Self;
            /// The value in the widest kind.
            fn widen(self) -> f64;
            #[doc(hidden)]
            fn hypot(self, other: Self) -> Self;
            #[doc(hidden)]
            fn atan2(self, other: Self) -> Self;
            #[doc(hidden)]
            fn bessel_jn(self, order: i32) -> Self;
            #[doc(hidden)]
            fn bessel_yn(self, order: i32) -> Self;
            $(#[doc(hidden)] fn $platform(self) -> Self;)*
            $(#[doc(hidden)] fn $name(self) -> Self;)*
        }

        reals!(f32, jnf, ynf; $($platform)*; $($name = $single)*);
        reals!(f64, jn, yn; $($platform)*; $($name = $double)*);
    };
    ($real:ident, $jn:ident, $yn:ident; $($platform:ident)*; $($name:ident = $libm:ident)*) => {
        impl Number for $real {
            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;

            #[inline]
            fn with_sign_of(self, other: Self) -> Self {
                self.copysign(other)
            }
            #[inline]
            fn larger(self, other: Self) -> Self {
                self.max(other)
            }
            #[inline]
            fn smaller(self, other: Self) -> Self {
                self.min(other)
            }
        }

        impl Real for $real {
            const KIND: usize = size_of::<$real>();
            const DIGITS: i32 = $real::MANTISSA_DIGITS as i32;
            const MIN_EXPONENT: i32 = $real::MIN_EXP;
            const HUGE: Self = $real::MAX;
            const TINY: Self = $real::MIN_POSITIVE;
            const EPSILON: Self = $real::EPSILON;

            #[inline]
            fn of(value: f64) -> Self {
                value as Self
            }
            #[inline]
            fn widen(self) -> f64 {
                self as f64
            }
            #[inline]
            fn hypot(self, other: Self) -> Self {
                $real::hypot(self, other)
            }
            #[inline]
            fn atan2(self, other: Self) -> Self {
                $real::atan2(self, other)
            }
            #[inline]
            fn bessel_jn(self, order: i32) -> Self {
                libm::$jn(order, self)
            }
            #[inline]
            fn bessel_yn(self, order: i32) -> Self {
                libm::$yn(order, self)
            }
            $(#[inline] fn $platform(self) -> Self { $real::$platform(self) })*
            $(#[inline] fn $name(self) -> Self { libm::$libm(self) })*
        }
    };
}

// The standard library computes the inverse hyperbolic functions itself, with several ulps of error.
reals! {
    platform: abs sqrt exp ln ln_1p sin cos sinh cosh next_up next_down;
    libm: asinh = asinhf asinh, acosh = acoshf acosh, atanh = atanhf atanh,
        erf = erff erf, erfc = erfcf erfc, gamma = tgammaf tgamma, log_gamma = lgammaf lgamma,
        bessel_j0 = j0f j0, bessel_j1 = j1f j1, bessel_y0 = y0f y0, bessel_y1 = y1f y1;
}
