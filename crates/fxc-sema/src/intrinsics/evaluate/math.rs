//! The mathematical functions, correctly rounded.

use rustc_apfloat::Round;

use super::Call;
use crate::fold::{Failure, Folded, Requirement};
use crate::hir::{Intrinsic, Real, Value};
use crate::value::complex::Complex;
use crate::value::{Wide, special};

pub(super) fn fold(call: Call<'_>) -> Folded {
    let result = match *call.value(0)? {
        Value::Complex(re, im) => return complex(call, re, im),
        Value::Integer(order) => return bessel(call, 1, order),
        Value::Real(x) if !x.is_finite() => return Err(Failure::Unsupported),
        Value::Real(x) => match call.intrinsic {
            Intrinsic::BesselJ0 | Intrinsic::BesselY0 => return bessel(call, 0, 0),
            Intrinsic::BesselJ1 | Intrinsic::BesselY1 => return bessel(call, 0, 1),
            _ => check_domain(call, x).and_then(|()| real(call, x))?,
        },
        _ => return Err(Failure::NotConstant),
    };
    result.round(call.kind()).map(Value::Real)
}

/// A Bessel function of the argument at `index`.
pub(super) fn bessel(call: Call<'_>, index: usize, order: i128) -> Folded {
    use Intrinsic::{BesselJ0, BesselJ1, BesselJn, BesselJnSequence};

    let x = call.real(index)?;
    let result = if matches!(call.intrinsic, BesselJ0 | BesselJ1 | BesselJn | BesselJnSequence) {
        special::bessel_j(order, x)?
    } else {
        call.require(index, !x.is_negative() && !x.is_zero(), Requirement::Positive)?;
        special::bessel_y(order, x)?
    };
    result.round(call.kind()).map(Value::Real)
}

fn check_domain(call: Call<'_>, x: Real) -> Folded<()> {
    use Intrinsic::*;

    let is_negative = x.is_negative() && !x.is_zero();
    let size =
        x.abs().compare(crate::hir::Real::from_integer(1, x.kind())).ok_or(Failure::Unsupported)?;
    let is_pole = || (is_negative || x.is_zero()) && x.rounded(Round::TowardZero) == x;
    match call.intrinsic {
        Sqrt => call.require(0, !is_negative, Requirement::AtLeast(0)),
        Log | Log10 => call.require(0, !is_negative && !x.is_zero(), Requirement::Positive),
        Acos | Acosd | Acospi | Asin | Asind | Asinpi => {
            call.require(0, size.is_le(), Requirement::Between(-1, 1))
        }
        Acosh => call.require(0, !is_negative && size.is_ge(), Requirement::AtLeast(1)),
        Atanh => call.require(0, size.is_lt(), Requirement::InsideUnit),
        Atan2 | Atan2d | Atan2pi => {
            call.require(1, !x.is_zero() || !call.real(1)?.is_zero(), Requirement::NonZero)
        }
        Gamma | LogGamma => call.require(0, !is_pole(), Requirement::NoPole),
        _ => Ok(()),
    }
}

fn real(call: Call<'_>, real: Real) -> Folded<Wide> {
    let x = Wide::new(real);
    let second = || call.real(1).map(Wide::new);
    let in_half_turns = |radians: Wide| radians / x.pi();
    // Reduced first, and exactly, so that multiples of 30 degrees give exact results.
    let from_degrees = || {
        Wide::new((real % Real::from_integer(360, real.kind())).with_sign(real.is_negative())) / 180
    };
    Ok(match call.intrinsic {
        Intrinsic::Acos => x.acos(),
        Intrinsic::Acosd => in_half_turns(x.acos()) * 180,
        Intrinsic::Acosh => x.acosh(),
        Intrinsic::Acospi => in_half_turns(x.acos()),
        Intrinsic::Asin => x.asin(),
        Intrinsic::Asind => in_half_turns(x.asin()) * 180,
        Intrinsic::Asinh => x.asinh(),
        Intrinsic::Asinpi => in_half_turns(x.asin()),
        Intrinsic::Atan => x.atan(),
        Intrinsic::Atan2 => x.atan2(&second()?),
        Intrinsic::Atan2d => in_half_turns(x.atan2(&second()?)) * 180,
        Intrinsic::Atan2pi => in_half_turns(x.atan2(&second()?)),
        Intrinsic::Atand => in_half_turns(x.atan()) * 180,
        Intrinsic::Atanh => x.atanh(),
        Intrinsic::Atanpi => in_half_turns(x.atan()),
        Intrinsic::Cos => x.cos(),
        Intrinsic::Cosd => from_degrees().cos_pi(),
        Intrinsic::Cosh => x.cosh(),
        Intrinsic::Cospi => x.cos_pi(),
        Intrinsic::Cotan => x.cos() / x.sin(),
        Intrinsic::Cotand => from_degrees().cos_pi() / from_degrees().sin_pi(),
        Intrinsic::Erf => special::erf(real),
        Intrinsic::Erfc => special::erfc(real),
        Intrinsic::ErfcScaled => special::erfc_scaled(real),
        Intrinsic::Exp => x.exp(),
        Intrinsic::Gamma => special::gamma(real),
        Intrinsic::Hypot => x.hypot(&second()?),
        Intrinsic::Log => x.ln(),
        Intrinsic::Log10 => x.log10(),
        Intrinsic::LogGamma => special::log_gamma(real),
        Intrinsic::Sin => x.sin(),
        Intrinsic::Sind => from_degrees().sin_pi(),
        Intrinsic::Sinh => x.sinh(),
        Intrinsic::Sinpi => x.sin_pi(),
        Intrinsic::Sqrt => x.sqrt(),
        Intrinsic::Tan => x.tan(),
        Intrinsic::Tand => from_degrees().tan_pi(),
        Intrinsic::Tanh => x.tanh(),
        Intrinsic::Tanpi => x.tan_pi(),
        _ => return Err(Failure::NotConstant),
    })
}

fn complex(call: Call<'_>, re: Real, im: Real) -> Folded {
    let is_zero = re.is_zero() && im.is_zero();
    call.require(
        0,
        !is_zero || !matches!(call.intrinsic, Intrinsic::Cotan | Intrinsic::Log),
        Requirement::NonZero,
    )?;
    let z = Complex::guarded(re, im)?;
    let result = match call.intrinsic {
        Intrinsic::Acos => z.acos(),
        Intrinsic::Acosh => z.acosh(),
        Intrinsic::Asin => z.asin(),
        Intrinsic::Asinh => z.asinh(),
        Intrinsic::Atan => z.atan(),
        Intrinsic::Atanh => z.atanh(),
        Intrinsic::Cos => z.cos(),
        Intrinsic::Cosh => z.cosh(),
        Intrinsic::Cotan => z.tan().powi(-1),
        Intrinsic::Exp => z.exp(),
        Intrinsic::Log => z.ln(),
        Intrinsic::Sin => z.sin(),
        Intrinsic::Sinh => z.sinh(),
        Intrinsic::Sqrt => z.sqrt(),
        Intrinsic::Tan => z.tan(),
        Intrinsic::Tanh => z.tanh(),
        _ => return Err(Failure::NotConstant),
    };
    result.round(call.kind())
}
