//! Complex division and powers, and the mathematical intrinsics of a complex argument.

use std::f64::consts::LN_2;

use num_complex::Complex;

use crate::Real;

/// `a / b`, scaled by Smith's method as gfortran does, so that large operands do not overflow.
#[inline]
pub fn cdiv<R: Real>(a: Complex<R>, b: Complex<R>) -> Complex<R> {
    if b.re.abs() < b.im.abs() {
        let ratio = b.re / b.im;
        let divisor = b.re * ratio + b.im;
        Complex::new((a.re * ratio + a.im) / divisor, (a.im * ratio - a.re) / divisor)
    } else {
        let ratio = b.im / b.re;
        let divisor = b.im * ratio + b.re;
        Complex::new((a.im * ratio + a.re) / divisor, (a.im - a.re * ratio) / divisor)
    }
}

/// `base ** exponent`.
pub fn cpow<R: Real>(base: Complex<R>, exponent: Complex<R>) -> Complex<R> {
    let log = clog(base);
    if base.re == R::ZERO && base.im == R::ZERO && exponent.re > R::ZERO {
        return Complex::new(R::ZERO, R::ZERO);
    }
    let (re, im) = (exponent.re, exponent.im);
    cexp(Complex::new(re * log.re - im * log.im, re * log.im + im * log.re))
}

/// `ABS` of a complex.
#[inline]
pub fn cabs<R: Real>(z: Complex<R>) -> R {
    z.re.hypot(z.im)
}

/// `SQRT` of a complex.
pub fn csqrt<R: Real>(z: Complex<R>) -> Complex<R> {
    let half = R::of(0.5);
    let (re, im) = (z.re.abs(), z.im.abs());
    // The root's larger part, and the magnitude of the other.
    let (large, small) = if im > R::HUGE {
        (im, im)
    } else if im == R::ZERO || re > R::HUGE {
        (re.sqrt(), im * R::ZERO)
    } else {
        // An even power of two moves extreme operands into range, and leaves the root exactly.
        let root_scale = match re.larger(im) {
            size if size > R::HUGE / R::of(4.0) => half,
            size if size < R::TINY * R::of(2.0) => R::ONE / R::EPSILON,
            _ => R::ONE,
        };
        let (re, im) = (re * root_scale * root_scale, im * root_scale * root_scale);
        let large = (half * (re.hypot(im) + re)).sqrt();
        let small = if re == R::ZERO { large } else { half * (im / large) };
        (large / root_scale, small / root_scale)
    };
    let (re, im) = if z.re < R::ZERO { (small, large) } else { (large, small) };
    Complex::new(re, im.with_sign_of(z.im))
}

/// `(f(x) * a, g(x) * b)` for functions that grow as `limit * exp(|x|)`, without overflowing early.
fn grown<R: Real>(x: R, limit: R, a: R, b: R) -> Complex<R> {
    let root = (x.abs() * R::of(0.5)).exp();
    let grow = |factor| if factor == R::ZERO { factor } else { factor * root * limit * root };
    Complex::new(grow(a), grow(b))
}

/// `EXP` of a complex.
pub fn cexp<R: Real>(z: Complex<R>) -> Complex<R> {
    match z.re.exp() {
        size if size > R::HUGE => grown(z.re, R::ONE, z.im.cos(), z.im.sin()),
        size => Complex::new(size * z.im.cos(), size * z.im.sin()),
    }
}

/// `LOG` of a complex.
pub fn clog<R: Real>(z: Complex<R>) -> Complex<R> {
    let (x, y) = (z.re.abs(), z.im.abs());
    let (x, y) = if x < y { (y, x) } else { (x, y) };
    let half = R::of(0.5);
    let re = if x >= R::ONE && x < R::of(2.0) && y < R::ONE {
        ((x - R::ONE) * (x + R::ONE) + y * y).ln_1p() * half
    } else if x < R::ONE && x >= half && x * x + y * y >= half {
        R::of(norm_minus_one(x.widen(), y.widen())).ln_1p() * half
    } else if x > R::HUGE * half {
        (x * half).hypot(y * half).ln() + R::of(LN_2)
    } else if x < R::TINY {
        (x / R::EPSILON).hypot(y / R::EPSILON).ln() + R::EPSILON.ln()
    } else {
        x.hypot(y).ln()
    };
    Complex::new(re, z.im.atan2(z.re))
}

/// `x*x + y*y - 1` with the rounding errors carried, since near the unit circle they are the result.
fn norm_minus_one(x: f64, y: f64) -> f64 {
    let terms = [x * x, y * y, x.mul_add(x, -(x * x)), y.mul_add(y, -(y * y))];
    let (sum, error) = terms.into_iter().fold((-1.0, 0.0), |(sum, error), term| {
        let next = sum + term;
        let taken = next - sum;
        (next, error + ((sum - (next - taken)) + (term - taken)))
    });
    sum + error
}

/// `SINH` of a complex.
pub fn csinh<R: Real>(z: Complex<R>) -> Complex<R> {
    let (cos, sin) = (z.im.cos(), z.im.sin());
    match z.re.cosh() {
        cosh if cosh > R::HUGE => grown(z.re, R::of(0.5), cos * R::ONE.with_sign_of(z.re), sin),
        cosh => Complex::new(z.re.sinh() * cos, cosh * sin),
    }
}

/// `COSH` of a complex.
pub fn ccosh<R: Real>(z: Complex<R>) -> Complex<R> {
    let (cos, sin) = (z.im.cos(), z.im.sin());
    match z.re.cosh() {
        cosh if cosh > R::HUGE => grown(z.re, R::of(0.5), cos, sin * R::ONE.with_sign_of(z.re)),
        cosh => Complex::new(cosh * cos, z.re.sinh() * sin),
    }
}

/// `TANH` of a complex.
pub fn ctanh<R: Real>(z: Complex<R>) -> Complex<R> {
    let (cos, sin, sinh, cosh) = (z.im.cos(), z.im.sin(), z.re.sinh(), z.re.cosh());
    if cosh * cosh > R::HUGE {
        let decay = (-z.re.abs()).exp();
        return Complex::new(R::ONE.with_sign_of(z.re), R::of(4.0) * sin * cos * decay * decay);
    }
    let divisor = sinh * sinh + cos * cos;
    Complex::new(sinh * cosh / divisor, sin * cos / divisor)
}

fn times_i<R: Real>(z: Complex<R>) -> Complex<R> {
    Complex::new(-z.im, z.re)
}

fn over_i<R: Real>(z: Complex<R>) -> Complex<R> {
    Complex::new(z.im, -z.re)
}

/// `SIN` of a complex.
pub fn csin<R: Real>(z: Complex<R>) -> Complex<R> {
    over_i(csinh(times_i(z)))
}

/// `COS` of a complex.
pub fn ccos<R: Real>(z: Complex<R>) -> Complex<R> {
    ccosh(times_i(z))
}

/// `TAN` of a complex.
pub fn ctan<R: Real>(z: Complex<R>) -> Complex<R> {
    over_i(ctanh(times_i(z)))
}

/// The real parts of `asin(z)` and `acos(z)` and the imaginary part of `asin(z)`, by Kahan's
/// formulas, which take the side of a branch cut from the sign of zero.
fn arcs<R: Real>(z: Complex<R>) -> (R, R, R) {
    let (x, y) = (z.re.widen(), z.im.widen());
    let (asin, acos, im) = if x.abs().max(y.abs()) > 1e150 {
        let log = (x / 2.0).hypot(y / 2.0).ln() + 2.0 * LN_2;
        (x.atan2(y.abs()), y.abs().atan2(x), log.copysign(y))
    } else {
        let (below, above) = (csqrt(Complex::new(1.0 - x, -y)), csqrt(Complex::new(1.0 + x, y)));
        (
            x.atan2(below.re * above.re - below.im * above.im),
            2.0 * below.re.atan2(above.re),
            libm::asinh(below.re * above.im - below.im * above.re),
        )
    };
    (R::of(asin), R::of(acos), R::of(im))
}

/// `ASIN` of a complex.
pub fn casin<R: Real>(z: Complex<R>) -> Complex<R> {
    let (re, _, im) = arcs(z);
    Complex::new(re, im)
}

/// `ACOS` of a complex.
pub fn cacos<R: Real>(z: Complex<R>) -> Complex<R> {
    let (_, re, im) = arcs(z);
    Complex::new(re, -im)
}

/// `ASINH` of a complex.
pub fn casinh<R: Real>(z: Complex<R>) -> Complex<R> {
    over_i(casin(times_i(z)))
}

/// `ACOSH` of a complex.
pub fn cacosh<R: Real>(z: Complex<R>) -> Complex<R> {
    let (_, im, re) = arcs(z);
    Complex::new(re.abs(), im.with_sign_of(z.im))
}

/// `ATANH` of a complex.
pub fn catanh<R: Real>(z: Complex<R>) -> Complex<R> {
    let (x, y) = (z.re.widen().abs(), z.im.widen());
    let (re, im) = if x.max(y.abs()) > 1e150 {
        let size = (x / 2.0).hypot(y / 2.0);
        (x / size / size / 4.0, std::f64::consts::FRAC_PI_2.copysign(y))
    } else {
        let distance = (1.0 - x) * (1.0 - x) + y * y;
        // So near to the pole, the square of the distance underflows.
        let is_at_pole = x == 1.0 && y.abs() < 1e-150;
        let log =
            if is_at_pole { 2.0 * (LN_2 - y.abs().ln()) } else { (4.0 * x / distance).ln_1p() };
        (log / 4.0, (2.0 * y).atan2(0.0 - norm_minus_one(x, y)) / 2.0)
    };
    Complex::new(R::of(re).with_sign_of(z.re), R::of(im))
}

/// `ATAN` of a complex.
pub fn catan<R: Real>(z: Complex<R>) -> Complex<R> {
    over_i(catanh(times_i(z)))
}

/// A complex number converted to another kind.
#[inline]
pub fn cconvert<R: Real>(z: Complex<impl Real>) -> Complex<R> {
    Complex::new(R::of(z.re.widen()), R::of(z.im.widen()))
}
