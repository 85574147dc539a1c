//! The intrinsic operations on scalar values of one type and kind.

use std::cmp::Ordering;

use rustc_apfloat::Round;

use super::complex::Complex;
use super::{BLANK, Real, Value, Wide};
use crate::fold::{Failure, Folded};
use crate::hir::{BinaryOperator, Kind, UnaryOperator};

pub(crate) fn unary(operator: UnaryOperator, operand: &Value, kind: Kind) -> Folded {
    match (operator, operand) {
        (UnaryOperator::Plus, _) => Ok(operand.clone()),
        (UnaryOperator::Minus, &Value::Integer(n)) => integer(BinaryOperator::Subtract, 0, n, kind),
        (UnaryOperator::Minus, &Value::Real(x)) => Ok(Value::Real(-x)),
        (UnaryOperator::Minus, &Value::Complex(re, im)) => Ok(Value::Complex(-re, -im)),
        (UnaryOperator::Not, &Value::Logical(p)) => Ok(Value::Logical(!p)),
        _ => Err(Failure::NotConstant),
    }
}

/// `kind` is that of the result.
pub(crate) fn binary(operator: BinaryOperator, left: &Value, right: &Value, kind: Kind) -> Folded {
    if let Some(holds) = relation(operator) {
        let order = compare(left, right);
        return Ok(Value::Logical(order.map_or(operator == BinaryOperator::NotEqual, holds)));
    }
    if operator == BinaryOperator::Divide && right.is_zero() {
        return Err(Failure::DivisionByZero);
    }
    match (left, right) {
        (&Value::Integer(m), &Value::Integer(n)) => integer(operator, m, n, kind),
        (&Value::Real(x), &Value::Real(y)) => real(operator, x, y).map(Value::Real),
        (&Value::Complex(a, b), &Value::Complex(c, d)) => complex(operator, (a, b), (c, d)),
        (_, &Value::Integer(n)) if n < 0 && left.is_zero() => Err(Failure::DivisionByZero),
        (&Value::Real(x), &Value::Integer(n)) => Wide::new(x).powi(n).round(kind).map(Value::Real),
        (&Value::Complex(re, im), &Value::Integer(n)) => whole_power((re, im), n),
        (&Value::Logical(p), &Value::Logical(q)) => Ok(Value::Logical(match operator {
            BinaryOperator::And => p && q,
            BinaryOperator::Or => p || q,
            BinaryOperator::Equivalent => p == q,
            _ => p != q,
        })),
        (Value::Character(s), Value::Character(t)) => {
            Ok(Value::Character([&**s, &**t].concat().into()))
        }
        _ => Err(Failure::NotConstant),
    }
}

/// The test that a comparison makes of its operands' order.
fn relation(operator: BinaryOperator) -> Option<fn(Ordering) -> bool> {
    match operator {
        BinaryOperator::Equal => Some(Ordering::is_eq),
        BinaryOperator::NotEqual => Some(Ordering::is_ne),
        BinaryOperator::Less => Some(Ordering::is_lt),
        BinaryOperator::LessOrEqual => Some(Ordering::is_le),
        BinaryOperator::Greater => Some(Ordering::is_gt),
        BinaryOperator::GreaterOrEqual => Some(Ordering::is_ge),
        _ => None,
    }
}

/// The order of two scalars; `None` for a NaN, and for complex numbers that differ.
pub(crate) fn compare(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Integer(m), Value::Integer(n)) => Some(m.cmp(n)),
        (Value::Logical(p), Value::Logical(q)) => Some(p.cmp(q)),
        (Value::Real(x), Value::Real(y)) => x.compare(*y),
        (Value::Complex(a, b), Value::Complex(c, d)) => {
            (a.compare(*c)?.is_eq() && b.compare(*d)?.is_eq()).then_some(Ordering::Equal)
        }
        (Value::Character(s), Value::Character(t)) => {
            let code = |codes: &[u32], at: usize| codes.get(at).copied().unwrap_or(BLANK);
            let mut orders = (0..s.len().max(t.len())).map(|at| code(s, at).cmp(&code(t, at)));
            Some(orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
        }
        _ => None,
    }
}

fn integer(operator: BinaryOperator, m: i128, n: i128, kind: Kind) -> Folded {
    let result = match operator {
        BinaryOperator::Add => m.checked_add(n),
        BinaryOperator::Subtract => m.checked_sub(n),
        BinaryOperator::Multiply => m.checked_mul(n),
        BinaryOperator::Divide => m.checked_div(n),
        _ => match m {
            0 if n < 0 => return Err(Failure::DivisionByZero),
            0 => Some(i128::from(n == 0)),
            1 | -1 => Some(if n % 2 == 0 { 1 } else { m }),
            _ if n < 0 => Some(0),
            _ => u32::try_from(n).ok().and_then(|n| m.checked_pow(n)),
        },
    };
    Value::integer(result.ok_or(Failure::Overflow)?, kind)
}

fn real(operator: BinaryOperator, x: Real, y: Real) -> Folded<Real> {
    let result = match operator {
        BinaryOperator::Add => x + y,
        BinaryOperator::Subtract => x - y,
        BinaryOperator::Multiply => x * y,
        BinaryOperator::Divide => x / y,
        _ if x.is_zero() && y.is_negative() && !y.is_zero() => return Err(Failure::DivisionByZero),
        _ if x.is_negative() && !x.is_zero() => return Err(Failure::NegativeBase),
        _ => return Wide::new(x).pow(&Wide::new(y)).round(x.kind()),
    };
    if !result.is_finite() && x.is_finite() && y.is_finite() {
        Err(Failure::Overflow)
    } else {
        Ok(result)
    }
}

fn complex(operator: BinaryOperator, (a, b): (Real, Real), (c, d): (Real, Real)) -> Folded {
    let result = match operator {
        BinaryOperator::Add | BinaryOperator::Subtract => {
            return Ok(Value::Complex(real(operator, a, c)?, real(operator, b, d)?));
        }
        BinaryOperator::Multiply => Complex::new(a, b).times(&Complex::new(c, d)),
        BinaryOperator::Divide => Complex::new(a, b).over(&Complex::new(c, d)),
        _ => return complex_power((a, b), (c, d)),
    };
    result.round(a.kind())
}

/// A part of the result that is zero gets the sign that gfortran gives it, which decides the side
/// of a branch cut that `SQRT` and `LOG` take.
fn whole_power((a, b): (Real, Real), n: i128) -> Folded {
    let Value::Complex(re, im) = Complex::new(a, b).powi(n).round(a.kind())? else {
        return Err(Failure::NotConstant);
    };
    let is_negative = match (a.is_zero(), b.is_zero(), n.unsigned_abs() % 4) {
        _ if n == 0 => false,
        (false, true, _) => b.is_negative() != (n < 0),
        (true, false, turns @ (1 | 3)) => a.is_negative() != (turns == 3),
        (true, false, turns) => (a.is_negative() != b.is_negative()) != (turns == 0),
        (false, false, _) if a.abs() != b.abs() => return Ok(Value::Complex(re, im)),
        _ => false,
    };
    let signed = |part: Real| if part.is_zero() { part.with_sign(is_negative) } else { part };
    Ok(Value::Complex(signed(re), signed(im)))
}

fn complex_power((a, b): (Real, Real), (c, d): (Real, Real)) -> Folded {
    let (base, kind) = (Value::Complex(a, b), a.kind());
    let whole = c.to_integer(Round::TowardZero).filter(|_| c.rounded(Round::TowardZero) == c);
    match whole {
        Some(n) if d.is_zero() => binary(BinaryOperator::Power, &base, &Value::Integer(n), kind),
        _ if base.is_zero() && (c.is_negative() || c.is_zero()) => Err(Failure::DivisionByZero),
        _ if base.is_zero() => Ok(Value::Complex(Real::zero(kind), Real::zero(kind))),
        _ => Complex::guarded(a, b)?.pow(&Complex::guarded(c, d)?).round(kind),
    }
}
