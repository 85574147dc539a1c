//! Conversions, and the numeric functions whose results are exact or rounded once.

use std::cmp::Ordering;

use rustc_apfloat::Round;

use super::Call;
use crate::fold::{Failure, Folded};
use crate::hir::{BinaryOperator, Intrinsic, Real, Type, UnaryOperator, Value};
use crate::value::{Model, Wide, arithmetic};

pub(super) fn fold(call: Call<'_>) -> Folded {
    let converted = |index: usize, ty| call.value(index)?.converted(call.expr(index)?.ty, ty, None);
    let rounded = |round| {
        Value::Real(call.real(0)?.rounded(round)).converted(call.expr(0)?.ty, call.result.ty, None)
    };
    match (call.intrinsic, call.value(0)?) {
        (Intrinsic::Cmplx, _) if call.optional(1).is_some() => {
            let part = |index| {
                converted(index, Type::Real(call.kind()))?.as_real().ok_or(Failure::NotConstant)
            };
            Ok(Value::Complex(part(0)?, part(1)?))
        }
        (Intrinsic::Cmplx | Intrinsic::Int | Intrinsic::Logical | Intrinsic::Real, _) => {
            converted(0, call.result.ty)
        }
        (Intrinsic::Aint, _) => rounded(Round::TowardZero),
        (Intrinsic::Anint | Intrinsic::Nint, _) => rounded(Round::NearestTiesToAway),
        (Intrinsic::Ceiling, _) => rounded(Round::TowardPositive),
        (Intrinsic::Floor, _) => rounded(Round::TowardNegative),
        (Intrinsic::Merge, _) => call.value(usize::from(!call.flag(2))).cloned(),
        (Intrinsic::Max, _) => extreme(call, Ordering::Greater),
        (Intrinsic::Min, _) => extreme(call, Ordering::Less),
        (Intrinsic::OutOfRange, _) => out_of_range(call),
        (Intrinsic::Dim, x) => match arithmetic::compare(x, call.value(1)?) {
            Some(Ordering::Less | Ordering::Equal) => call.number(0),
            _ => call.apply(BinaryOperator::Subtract, x, call.value(1)?),
        },
        (Intrinsic::Dprod, _) => call.apply(
            BinaryOperator::Multiply,
            &converted(0, call.result.ty)?,
            &converted(1, call.result.ty)?,
        ),
        (Intrinsic::Abs, &Value::Complex(re, im)) => {
            Wide::new(re).hypot(&Wide::new(im)).round(call.kind()).map(Value::Real)
        }
        (Intrinsic::Aimag, &Value::Complex(_, im)) => Ok(Value::Real(im)),
        (Intrinsic::Conjg, &Value::Complex(re, im)) => Ok(Value::Complex(re, -im)),
        (_, &Value::Integer(n)) => integer(call, n),
        (Intrinsic::Isnan, &Value::Real(x)) => Ok(Value::Logical(x.is_nan())),
        (Intrinsic::Exponent, &Value::Real(x)) => {
            call.count(if x.is_finite() { x.exponent() } else { i32::MAX })
        }
        (_, &Value::Real(x)) => real(call, x).map(Value::Real),
        _ => Err(Failure::NotConstant),
    }
}

fn integer(call: Call<'_>, n: i128) -> Folded {
    let negated = || arithmetic::unary(UnaryOperator::Minus, &Value::Integer(n), call.kind());
    match call.intrinsic {
        Intrinsic::Abs if n < 0 => negated(),
        Intrinsic::Sign if (n < 0) != (call.integer(1)? < 0) => negated(),
        Intrinsic::Abs | Intrinsic::Sign => Ok(Value::Integer(n)),
        Intrinsic::IsIostatEnd => Ok(Value::Logical(n == -1)),
        Intrinsic::IsIostatEor => Ok(Value::Logical(n == -2)),
        Intrinsic::Mod | Intrinsic::Modulo => {
            let p = call.integer(1)?;
            let remainder = n.wrapping_rem(p);
            let wraps =
                call.intrinsic == Intrinsic::Modulo && remainder != 0 && (remainder < 0) != (p < 0);
            Ok(Value::Integer(if wraps { remainder + p } else { remainder }))
        }
        _ => Err(Failure::NotConstant),
    }
}

fn real(call: Call<'_>, x: Real) -> Folded<Real> {
    let model = Model::of(x.kind());
    let fraction = x.scale((-x.exponent()).into());
    let in_range =
        |result: Real| if result.is_finite() { Ok(result) } else { Err(Failure::Overflow) };
    match call.intrinsic {
        Intrinsic::Abs => Ok(x.abs()),
        Intrinsic::Sign => Ok(x.with_sign(call.real(1)?.is_negative())),
        Intrinsic::Nearest => {
            Ok(if call.real(1)?.is_negative() { -(-x).next_up() } else { x.next_up() })
        }
        _ if !x.is_finite() => Err(Failure::Unsupported),
        Intrinsic::Mod => Ok((x % call.real(1)?).with_sign(x.is_negative())),
        Intrinsic::Modulo => {
            let p = call.real(1)?;
            let remainder = x % p;
            let wraps = !remainder.is_zero() && x.is_negative() != p.is_negative();
            Ok(if wraps { remainder + p } else { remainder.with_sign(p.is_negative()) })
        }
        Intrinsic::Fraction => Ok(fraction),
        Intrinsic::Rrspacing => Ok(fraction.abs().scale(model.digits.into())),
        Intrinsic::Scale => in_range(x.scale(call.integer(1)?)),
        Intrinsic::SetExponent => in_range(fraction.scale(call.integer(1)?)),
        Intrinsic::Spacing => {
            let least = model.min_exponent - 1;
            Ok(Real::power_of_two(
                if x.is_zero() { least } else { least.max(x.exponent() - model.digits) },
                x.kind(),
            ))
        }
        _ => Err(Failure::NotConstant),
    }
}

/// `max` or `min`. A NaN is chosen only if every argument is one.
fn extreme(call: Call<'_>, wanted: Ordering) -> Folded {
    let values = || call.values.iter().flatten().map(|argument| &argument.value);
    let chosen = values().reduce(|best, value| {
        let is_nan = best.as_real().is_some_and(Real::is_nan);
        if is_nan || arithmetic::compare(value, best) == Some(wanted) { value } else { best }
    });
    let length = values().filter_map(|value| Some(value.as_character()?.len())).max();
    chosen.ok_or(Failure::NotConstant)?.converted(call.expr(0)?.ty, call.result.ty, length)
}

fn out_of_range(call: Call<'_>) -> Folded {
    let value = match call.value(0)? {
        &Value::Real(x) if call.flag(2) => Value::Real(x.rounded(Round::NearestTiesToAway)),
        value => value.clone(),
    };
    Ok(Value::Logical(value.converted(call.expr(0)?.ty, call.expr(1)?.ty, None).is_err()))
}
