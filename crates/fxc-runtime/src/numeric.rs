//! Integer powers, and the numeric and mathematical intrinsics of integers and reals.

use num_complex::Complex;

use crate::sealed::Sealed;
use crate::{Integer, Number, Real, cdiv};

/// A number that can be raised to an integer power.
pub trait Base: Sealed + Copy {
    #[doc(hidden)]
    fn power<I: Integer>(self, exponent: I) -> Self;
}

/// `base ** exponent`, multiplied in gfortran's order, which depends on the exponent's kind.
#[inline]
pub fn powi<T: Base>(base: T, exponent: impl Integer) -> T {
    base.power(exponent)
}

#[inline]
fn square_and_multiply<T: Copy, I: Integer>(one: T, mut base: T, n: I, times: fn(T, T) -> T) -> T {
    let mut remaining = n.widen().unsigned_abs();
    let mut result = one;
    while remaining != 0 {
        if remaining & 1 == 1 {
            result = times(result, base);
        }
        remaining >>= 1;
        if remaining != 0 {
            base = times(base, base);
        }
    }
    result
}

macro_rules! bases {
    (integers: $($integer:ty)*; reals: $($real:ty)*) => {
        $(impl Base for $integer {
            #[inline]
            fn power<I: Integer>(self, n: I) -> Self {
                if n < I::ZERO && self != 1 && self != -1 {
                    return 0;
                }
                square_and_multiply(1, self, n, Self::wrapping_mul)
            }
        })*

        $(impl Base for $real {
            #[inline]
            fn power<I: Integer>(self, n: I) -> Self {
                let power = |base| square_and_multiply(1.0, base, n, |a, b| a * b);
                if n >= I::ZERO {
                    power(self)
                } else if I::BITS > 32 {
                    power(1.0 / self)
                } else {
                    1.0 / power(self)
                }
            }
        }

        impl Base for Complex<$real> {
            #[inline]
            fn power<I: Integer>(self, n: I) -> Self {
                let one = Complex::new(1.0, 0.0);
                let base = if n < I::ZERO { cdiv(one, self) } else { self };
                square_and_multiply(one, base, n, |a, b| a * b)
            }
        })*
    };
}

bases!(integers: i8 i16 i32 i64 i128; reals: f32 f64);

/// `SIGN`: the magnitude of `a` with the sign of `b`.
#[inline]
pub fn sign<T: Number>(a: T, b: T) -> T {
    a.with_sign_of(b)
}

/// `DIM`: `x - y`, or zero if that is negative.
#[inline]
pub fn dim<T: Number>(x: T, y: T) -> T {
    if x <= y { T::ZERO } else { x - y }
}

/// `MODULO`: the remainder that has the sign of `p`.
#[inline]
pub fn modulo<T: Number>(a: T, p: T) -> T {
    let remainder = a % p;
    if remainder == T::ZERO {
        remainder.with_sign_of(p)
    } else if (remainder < T::ZERO) != (p < T::ZERO) {
        remainder + p
    } else {
        remainder
    }
}

/// `MAX`. A NaN argument is ignored.
#[inline]
pub fn max<T: Number>(a: T, b: T) -> T {
    a.larger(b)
}

/// `MIN`. A NaN argument is ignored.
#[inline]
pub fn min<T: Number>(a: T, b: T) -> T {
    a.smaller(b)
}

macro_rules! elementals {
    ($($name:ident)*) => {$(
        #[doc = concat!("The intrinsic `", stringify!($name), "` of a real.")]
        #[inline]
        pub fn $name<R: Real>(x: R) -> R {
            x.$name()
        }
    )*};
}

elementals!(asinh atanh erf erfc gamma log_gamma bessel_j0 bessel_j1 bessel_y0 bessel_y1);

/// The intrinsic `acosh` of a real.
#[inline]
pub fn acosh<R: Real>(x: R) -> R {
    // The `libm` crate gives a number for some negative arguments.
    if x < R::ONE { R::of(f64::NAN) } else { x.acosh() }
}

/// `BESSEL_JN` of one order.
pub fn bessel_jn<R: Real>(n: i32, x: R) -> R {
    x.bessel_jn(n)
}

/// `BESSEL_YN` of one order.
pub fn bessel_yn<R: Real>(n: i32, x: R) -> R {
    x.bessel_yn(n)
}

/// `ERFC_SCALED`: `exp(x**2) * erfc(x)`, without the overflow.
pub fn erfc_scaled<R: Real>(x: R) -> R {
    let x = x.widen();
    if x < -27.0 {
        return R::of(f64::INFINITY);
    }
    if x < 12.0 {
        // The square of a single is exact, which keeps rounding out of the exponential.
        let head = f64::from(x as f32);
        let scale = (head * head).exp() * ((x - head) * (x + head)).exp();
        return R::of(scale * libm::erfc(x));
    }
    let ratio = 0.5 / (x * x);
    let series = (0..16).rev().fold(1.0, |sum, k| 1.0 - f64::from(2 * k + 1) * ratio * sum);
    R::of(series * (std::f64::consts::FRAC_2_SQRT_PI / 2.0) / x)
}

/// The fraction and exponent of a finite number.
fn split<R: Real>(x: R) -> Option<(f64, i32)> {
    let x = x.widen();
    x.is_finite().then(|| libm::frexp(x))
}

/// `EXPONENT`.
pub fn exponent<R: Real>(x: R) -> i32 {
    split(x).map_or(i32::MAX, |(_, exponent)| exponent)
}

/// `FRACTION`.
pub fn fraction<R: Real>(x: R) -> R {
    set_exponent(x, 0)
}

/// `SET_EXPONENT`.
pub fn set_exponent<R: Real>(x: R, i: i32) -> R {
    R::of(split(x).map_or(f64::NAN, |(fraction, _)| libm::scalbn(fraction, i)))
}

/// `SCALE`.
pub fn scale<R: Real>(x: R, i: i32) -> R {
    R::of(libm::scalbn(x.widen(), i))
}

/// `SPACING`.
pub fn spacing<R: Real>(x: R) -> R {
    match split(x) {
        None => R::of(f64::NAN),
        Some(_) if x == R::ZERO => R::TINY,
        Some((_, exponent)) => scale(R::ONE, (exponent - R::DIGITS).max(R::MIN_EXPONENT - 1)),
    }
}

/// `RRSPACING`.
pub fn rrspacing<R: Real>(x: R) -> R {
    set_exponent(x.abs(), R::DIGITS)
}

/// `NEAREST`.
pub fn nearest<R: Real>(x: R, s: impl Real) -> R {
    if s.widen().is_sign_negative() { x.next_down() } else { x.next_up() }
}

/// `SELECTED_INT_KIND`.
pub fn selected_int_kind(r: i32) -> i32 {
    let kinds = [(1, 2), (2, 4), (4, 9), (8, 18), (16, 38)];
    kinds.into_iter().find(|&(_, range)| r <= range).map_or(-1, |(kind, _)| kind)
}

/// `SELECTED_REAL_KIND`. Pass 0 for an absent `p` or `r`, and 2 for an absent `radix`.
pub fn selected_real_kind(p: i32, r: i32, radix: i32) -> i32 {
    let kinds = [(4, 6, 37), (8, 15, 307), (10, 18, 4931), (16, 33, 4931)];
    match kinds.into_iter().find(|&(_, precision, range)| p <= precision && r <= range) {
        _ if radix != 2 => -5,
        Some((kind, ..)) => kind,
        None => -i32::from(p > 33) - 2 * i32::from(r > 4931),
    }
}
