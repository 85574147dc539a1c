//! Complex arithmetic and functions, with each part correctly rounded.

use super::{Real, Value, Wide};
use crate::fold::{Failure, Folded};
use crate::hir::Kind;

/// The most bits that are added to make up for cancellation.
const MAX_EXTRA_BITS: usize = 8192;

/// A complex number with [`Wide`] parts.
#[derive(Debug, Clone)]
pub(crate) struct Complex {
    re: Wide,
    im: Wide,
}

impl Complex {
    pub(crate) fn new(re: Real, im: Real) -> Complex {
        Complex { re: Wide::new(re), im: Wide::new(im) }
    }

    /// The number with enough bits that `1 + z**2` loses nothing, so that the textbook formulas
    /// for the functions are accurate.
    pub(crate) fn guarded(re: Real, im: Real) -> Folded<Complex> {
        let extra = 64 + 2 * (re.exponent().unsigned_abs() + im.exponent().unsigned_abs()) as usize;
        if extra > MAX_EXTRA_BITS {
            return Err(Failure::Unsupported);
        }
        Ok(Complex { re: Wide::new(re).extended(extra), im: Wide::new(im).extended(extra) })
    }

    pub(crate) fn round(&self, kind: Kind) -> Folded {
        Ok(Value::Complex(self.re.round(kind)?, self.im.round(kind)?))
    }

    pub(crate) fn times(&self, other: &Complex) -> Complex {
        Complex {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
        }
    }

    pub(crate) fn over(&self, other: &Complex) -> Complex {
        let norm = other.norm();
        Complex {
            re: (&self.re * &other.re + &self.im * &other.im) / &norm,
            im: (&self.im * &other.re - &self.re * &other.im) / &norm,
        }
    }

    pub(crate) fn powi(&self, exponent: i128) -> Complex {
        let one = Complex { re: self.re.integer(1), im: self.re.integer(0) };
        let mut square = Complex { re: self.re.extended(128), im: self.im.extended(128) };
        let mut power: Option<Complex> = None;
        let mut bits = exponent.unsigned_abs();
        while bits != 0 {
            if bits & 1 == 1 {
                power = Some(power.map_or_else(|| square.clone(), |power| power.times(&square)));
            }
            bits >>= 1;
            square = square.times(&square);
        }
        match power {
            Some(power) if exponent < 0 => one.over(&power),
            Some(power) => power,
            None => one,
        }
    }

    pub(crate) fn pow(&self, exponent: &Complex) -> Complex {
        let extra = exponent.re.precision();
        let base = Complex { re: self.re.extended(extra), im: self.im.extended(extra) };
        let Complex { re, im } = exponent.times(&base.ln()).exp();
        // A part that is exactly zero, as in `(-4, 0)**0.5`, comes out as rounding noise.
        let noise = re.exponent().max(im.exponent()) - re.precision() as isize + 64;
        let clean = |part: Wide| {
            if part.exponent() < noise && !part.is_zero() { part.integer(0) } else { part }
        };
        Complex { re: clean(re), im: clean(im) }
    }

    fn norm(&self) -> Wide {
        self.re.square() + self.im.square()
    }

    /// `i * conjg(self)`, which turns each circular function into its hyperbolic twin.
    fn mirrored(&self) -> Complex {
        Complex { re: self.im.clone(), im: self.re.clone() }
    }

    pub(crate) fn sqrt(&self) -> Complex {
        let large = ((self.norm().sqrt() + self.re.abs()) / 2).sqrt();
        let small = if large.is_zero() { large.clone() } else { self.im.abs() / (&large * 2) };
        let (re, im) = if self.re.is_negative() { (small, large) } else { (large, small) };
        Complex { re, im: im.with_sign(self.im.is_negative()) }
    }

    pub(crate) fn exp(&self) -> Complex {
        let modulus = self.re.exp();
        Complex { re: &modulus * self.im.cos(), im: modulus * self.im.sin() }
    }

    pub(crate) fn ln(&self) -> Complex {
        Complex { re: self.norm().ln() / 2, im: self.im.atan2(&self.re) }
    }

    pub(crate) fn sin(&self) -> Complex {
        Complex { re: self.re.sin() * self.im.cosh(), im: self.re.cos() * self.im.sinh() }
    }

    pub(crate) fn cos(&self) -> Complex {
        Complex { re: self.re.cos() * self.im.cosh(), im: -(self.re.sin() * self.im.sinh()) }
    }

    pub(crate) fn tan(&self) -> Complex {
        let (cos, sinh) = (self.re.cos(), self.im.sinh());
        let norm = cos.square() + sinh.square();
        Complex { re: self.re.sin() * cos / &norm, im: sinh * self.im.cosh() / &norm }
    }

    pub(crate) fn sinh(&self) -> Complex {
        self.mirrored().sin().mirrored()
    }

    pub(crate) fn cosh(&self) -> Complex {
        Complex { re: self.re.cosh() * self.im.cos(), im: self.re.sinh() * self.im.sin() }
    }

    pub(crate) fn tanh(&self) -> Complex {
        self.mirrored().tan().mirrored()
    }

    /// The elliptic coordinates around ±1: the sine of the real part of `asin(self)`, and the
    /// magnitude of its imaginary part.
    fn elliptic(&self) -> (Wide, Wide) {
        let axis = ((&self.re + 1).hypot(&self.im) + (&self.re - 1).hypot(&self.im)) / 2;
        (&self.re / &axis, axis.acosh())
    }

    pub(crate) fn asin(&self) -> Complex {
        let (sine, im) = self.elliptic();
        Complex { re: sine.asin(), im: im.with_sign(self.im.is_negative()) }
    }

    pub(crate) fn acos(&self) -> Complex {
        let (cosine, im) = self.elliptic();
        Complex { re: cosine.acos(), im: im.with_sign(!self.im.is_negative()) }
    }

    pub(crate) fn atan(&self) -> Complex {
        self.mirrored().atanh().mirrored()
    }

    pub(crate) fn asinh(&self) -> Complex {
        self.mirrored().asin().mirrored()
    }

    pub(crate) fn acosh(&self) -> Complex {
        let (cosine, re) = self.elliptic();
        Complex { re, im: cosine.acos().with_sign(self.im.is_negative()) }
    }

    pub(crate) fn atanh(&self) -> Complex {
        let distance = |pole: i64| (&self.re - pole).square() + self.im.square();
        Complex {
            re: ((distance(-1) / distance(1)).ln() / 4).with_sign(self.re.is_negative()),
            im: (&self.im * 2).atan2(&(self.re.integer(1) - self.norm())) / 2,
        }
    }
}
