//! Conversion of values between types, kinds and lengths.

use std::iter;

use rustc_apfloat::Round;

use super::bytes::{intrinsic_from_bytes, intrinsic_size};
use super::{BLANK, Real, Value, wrap};
use crate::fold::{Failure, Folded};
use crate::hir::{Kind, Type};

impl Value {
    /// What assignment or DATA makes of a value of type `from`, element by element.
    ///
    /// Strings are cut or padded to `length`, if there is one. BOZ and Hollerith literals, and
    /// strings that initialize numbers, give their bits. `None` if the types do not convert or
    /// the value does not fit.
    pub fn convert(&self, from: Type, to: Type, length: Option<usize>) -> Option<Value> {
        self.converted(from, to, length).ok()
    }

    pub(crate) fn converted(&self, from: Type, to: Type, length: Option<usize>) -> Folded {
        if from == to && length.is_none() {
            return Ok(self.clone());
        }
        self.map(|scalar| convert_scalar(scalar, from, to, length))
    }
}

fn convert_scalar(value: &Value, from: Type, to: Type, length: Option<usize>) -> Folded {
    let is_boz = from == Type::Typeless;
    Ok(match (value, to) {
        (Value::Structure(_) | Value::Null, _) => value.clone(),
        (Value::Character(codes), Type::Character(kind)) => {
            let mask = if kind == 1 { 0xff } else { u32::MAX };
            let padded = codes.iter().map(|code| code & mask).chain(iter::repeat(BLANK));
            Value::Character(padded.take(length.unwrap_or(codes.len())).collect())
        }
        (Value::Character(codes), _) => {
            let size = intrinsic_size(to, 0).ok_or(Failure::NotConstant)?;
            let padded = codes.iter().map(|&code| code as u8).chain(iter::repeat(b' '));
            intrinsic_from_bytes(&padded.take(size).collect::<Vec<_>>(), to)?
        }
        (&Value::Integer(bits), Type::Integer(kind)) if is_boz => Value::Integer(wrap(bits, kind)),
        (&Value::Integer(bits), Type::Real(kind)) if is_boz => {
            Value::Real(Real::from_bits(bits as u128, kind))
        }
        (&Value::Integer(n), Type::Integer(kind)) => Value::integer(n, kind)?,
        (&Value::Integer(n), Type::Logical(_)) => Value::Logical(n != 0),
        (&Value::Logical(p), Type::Logical(_)) => Value::Logical(p),
        (&Value::Logical(p), Type::Integer(_)) => Value::Integer(p.into()),
        (&(Value::Real(x) | Value::Complex(x, _)), Type::Integer(kind)) => {
            Value::integer(x.to_integer(Round::TowardZero).ok_or(Failure::Overflow)?, kind)?
        }
        (&Value::Integer(n), Type::Real(kind)) => Value::Real(Real::from_integer(n, kind)),
        (&(Value::Real(x) | Value::Complex(x, _)), Type::Real(kind)) => {
            Value::Real(to_kind(x, kind)?)
        }
        (&Value::Complex(re, im), Type::Complex(kind)) => {
            Value::Complex(to_kind(re, kind)?, to_kind(im, kind)?)
        }
        (_, Type::Complex(kind)) => {
            let re = convert_scalar(value, from, Type::Real(kind), None)?.as_real();
            Value::Complex(re.ok_or(Failure::NotConstant)?, Real::zero(kind))
        }
        _ => return Err(Failure::NotConstant),
    })
}

fn to_kind(x: Real, kind: Kind) -> Folded<Real> {
    let converted = x.to_kind(kind);
    if x.is_finite() && !converted.is_finite() { Err(Failure::Overflow) } else { Ok(converted) }
}
