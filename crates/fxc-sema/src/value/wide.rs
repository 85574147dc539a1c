//! Reals with many more bits than any kind.
//!
//! gfortran folds with correct rounding. A result that is computed here, and rounded to its kind
//! once at the end, has the same bits.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig, FpError, FpResult, Repr};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign};

use super::{Model, Real};
use crate::fold::{Failure, Folded};
use crate::hir::Kind;

/// A binary exponent far outside the range of every kind, which stands for an overflow.
const FAR: isize = 1 << 24;

/// A real of a given precision. Operations never fail: an undefined result spreads like a NaN.
#[derive(Debug, Clone)]
pub(crate) struct Wide {
    repr: Option<Repr<2>>,
    precision: usize,
}

macro_rules! functions {
    ($($name:ident)*) => {$(
        pub(crate) fn $name(&self) -> Wide {
            self.apply(|context, x| context.$name(x, None))
        }
    )*};
}

impl Wide {
    /// The precision that holds the product of two numbers of this kind, with bits to spare.
    pub(crate) fn precision_for(kind: Kind) -> usize {
        2 * Model::of(kind).digits as usize + 64
    }

    pub(crate) fn new(value: Real) -> Wide {
        let (significand, exponent) = value.to_parts();
        let sign = if value.is_negative() { Sign::Negative } else { Sign::Positive };
        let repr = match significand {
            0 => Repr::zero_with_sign(sign),
            _ => Repr::new(sign * IBig::from(significand), exponent as isize),
        };
        Wide {
            repr: value.is_finite().then_some(repr),
            precision: Wide::precision_for(value.kind()),
        }
    }

    pub(crate) fn precision(&self) -> usize {
        self.precision
    }

    /// The same number, to be worked on with more bits.
    pub(crate) fn extended(&self, bits: usize) -> Wide {
        Wide { repr: self.repr.clone(), precision: self.precision + bits }
    }

    /// An integer with the precision of `self`.
    pub(crate) fn integer(&self, value: impl Into<IBig>) -> Wide {
        Wide { repr: Some(Repr::new(value.into(), 0)), precision: self.precision }
    }

    /// π with the precision of `self`.
    pub(crate) fn pi(&self) -> Wide {
        self.integer(0).apply(|context, _| Ok(context.pi(None)))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.repr.as_ref().is_some_and(|repr| repr.is_pos_zero() || repr.is_neg_zero())
    }

    /// Whether it has a minus sign, as `-0` does.
    pub(crate) fn is_negative(&self) -> bool {
        self.repr.as_ref().is_some_and(|repr| repr.sign() == Sign::Negative)
    }

    /// The `e` for which the magnitude is in `[2**(e-1), 2**e)`; far below zero for a zero.
    pub(crate) fn exponent(&self) -> isize {
        match &self.repr {
            Some(repr) if !self.is_zero() => repr.exponent() + repr.digits() as isize,
            _ => -4 * FAR,
        }
    }

    /// Whether adding `self` to `sum` would change none of its bits.
    pub(crate) fn is_negligible_in(&self, sum: &Wide) -> bool {
        self.is_zero()
            || self.repr.is_none()
            || self.exponent() < sum.exponent() - sum.precision as isize
    }

    pub(crate) fn with_sign(&self, negative: bool) -> Wide {
        if self.is_negative() == negative { self.clone() } else { -self.clone() }
    }

    pub(crate) fn abs(&self) -> Wide {
        self.with_sign(false)
    }

    functions!(ln log10 sin cos tan asin acos atan asinh acosh atanh sin_pi cos_pi tan_pi);

    pub(crate) fn exp(&self) -> Wide {
        self.bounded().apply(|context, x| context.exp(x, None))
    }

    pub(crate) fn sinh(&self) -> Wide {
        self.bounded().apply(|context, x| context.sinh(x, None))
    }

    pub(crate) fn cosh(&self) -> Wide {
        self.bounded().apply(|context, x| context.cosh(x, None))
    }

    pub(crate) fn tanh(&self) -> Wide {
        self.sinh() / self.cosh()
    }

    /// An argument whose exponential is as far out of every kind's range, but cheap to compute.
    fn bounded(&self) -> Wide {
        if self.exponent() > 16 {
            self.integer(1 << 16).with_sign(self.is_negative())
        } else {
            self.clone()
        }
    }

    pub(crate) fn sqrt(&self) -> Wide {
        self.apply(|context, x| context.sqrt(x))
    }

    pub(crate) fn square(&self) -> Wide {
        self * self
    }

    pub(crate) fn hypot(&self, other: &Wide) -> Wide {
        (self.square() + other.square()).sqrt()
    }

    /// The angle of the point `(x, self)`.
    pub(crate) fn atan2(&self, x: &Wide) -> Wide {
        if self.is_zero() && x.repr.is_some() {
            let angle = if x.is_negative() { self.pi() } else { self.integer(0) };
            return angle.with_sign(self.is_negative());
        }
        self.combine(x, |context, y, x| context.atan2(y, x, None))
    }

    pub(crate) fn powi(&self, exponent: i128) -> Wide {
        self.apply(|context, x| context.powi(x, exponent.into()))
    }

    pub(crate) fn pow(&self, exponent: &Wide) -> Wide {
        self.combine(exponent, |context, x, y| context.powf(x, y, None))
    }

    /// The nearest number of a kind.
    pub(crate) fn round(&self, kind: Kind) -> Folded<Real> {
        let repr = self.repr.as_ref().ok_or(Failure::Unsupported)?;
        let model = Model::of(kind);
        if repr.is_infinite() || self.exponent() > model.max_exponent as isize {
            return Err(Failure::Overflow);
        }
        let last_place = self.exponent().max(model.min_exponent as isize) - model.digits as isize;
        if self.exponent() < last_place {
            return Ok(Real::zero(kind).with_sign(self.is_negative()));
        }
        let exact = repr.significand().unsigned_abs();
        let dropped = (last_place - repr.exponent()).max(0) as usize;
        let mut kept = i128::try_from(&exact >> dropped).map_err(|_| Failure::Unsupported)?;
        if dropped > 0 && exact.bit(dropped - 1) {
            let is_tie = exact.trailing_zeros() == Some(dropped - 1);
            kept += if is_tie { kept & 1 } else { 1 };
        }
        let rounded =
            Real::from_integer(kept, kind).scale(repr.exponent() as i128 + dropped as i128);
        if rounded.is_finite() {
            Ok(rounded.with_sign(self.is_negative()))
        } else {
            Err(Failure::Overflow)
        }
    }

    fn apply(
        &self,
        f: impl FnOnce(Context<HalfEven>, &Repr<2>) -> FpResult<FBig<HalfEven>>,
    ) -> Wide {
        self.combine(self, |context, x, _| f(context, x))
    }

    fn combine(
        &self,
        other: &Wide,
        f: impl FnOnce(Context<HalfEven>, &Repr<2>, &Repr<2>) -> FpResult<FBig<HalfEven>>,
    ) -> Wide {
        let precision = self.precision.max(other.precision);
        let operands = self.repr.as_ref().zip(other.repr.as_ref());
        let repr = operands.and_then(|(x, y)| match f(Context::new(precision), x, y) {
            Ok(result) => Some(saturate(result.value().into_repr())),
            Err(FpError::Overflow(sign)) => Some(Repr::new(sign * IBig::ONE, FAR)),
            Err(FpError::Underflow(sign)) => Some(Repr::zero_with_sign(sign)),
            Err(_) => None,
        });
        Wide { repr, precision }
    }
}

/// Keeps exponents small enough that no sum of them overflows.
fn saturate(repr: Repr<2>) -> Repr<2> {
    if repr.significand().is_zero() || repr.exponent().unsigned_abs() <= FAR.unsigned_abs() {
        return repr;
    }
    Repr::new(repr.sign() * IBig::ONE, repr.exponent().clamp(-FAR, FAR))
}

impl Neg for Wide {
    type Output = Wide;

    fn neg(self) -> Wide {
        let zero = self.is_zero().then(|| Repr::zero_with_sign(Sign::from(!self.is_negative())));
        Wide { repr: zero.or(self.repr.map(Neg::neg)), precision: self.precision }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $may_cancel:literal),*) => {$(
        operators!(@ $trait $method $may_cancel Wide);
        operators!(@ $trait $method $may_cancel &Wide);
    )*};
    (@ $trait:ident $method:ident $may_cancel:literal $left:ty) => {
        impl $trait<&Wide> for $left {
            type Output = Wide;

            fn $method(self, other: &Wide) -> Wide {
                let result = self.combine(other, |context, x, y| context.$method(x, y));
                // IEEE makes the zero of terms that cancel positive. The library does not always.
                let has_cancelled = $may_cancel && result.is_zero() && !other.is_zero();
                if has_cancelled { result.integer(0) } else { result }
            }
        }

        impl $trait<Wide> for $left {
            type Output = Wide;

            fn $method(self, other: Wide) -> Wide {
                self.$method(&other)
            }
        }

        impl $trait<i64> for $left {
            type Output = Wide;

            fn $method(self, other: i64) -> Wide {
                let other = self.integer(other);
                self.$method(other)
            }
        }
    };
}

operators!(Add add true, Sub sub true, Mul mul false, Div div false);
