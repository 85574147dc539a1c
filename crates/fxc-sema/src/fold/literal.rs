//! Literal constants, from their text.

use std::sync::Arc;

use rowan::TextRange;

use super::{Builder, Fault, FaultKind};
use crate::hir::{Class, Expr, ExprId, ExprKind, Extent, Kind, Real, Shape, Type, Value};
use crate::operators::unknown;

fn alloc(
    builder: &mut dyn Builder,
    literal: Result<(Value, Type), FaultKind>,
    range: TextRange,
) -> ExprId {
    let (value, ty) = match literal {
        Ok(literal) => literal,
        Err(problem) => {
            builder.report(Fault::new(range, problem));
            return unknown(builder, &[], range);
        }
    };
    let length = value.as_character().map(|codes| Extent::from_usize(codes.len()));
    let (kind, value) = (ExprKind::Literal, Some(Arc::new(value)));
    builder.alloc(Expr {
        kind,
        ty,
        length,
        shape: Shape::Scalar,
        class: Class::Constant,
        value,
        range,
    })
}

/// Decimal digits with an optional sign, without the kind.
pub(crate) fn integer(
    builder: &mut dyn Builder,
    text: &str,
    kind: Kind,
    range: TextRange,
) -> ExprId {
    let ty = Type::Integer(kind);
    let value = text.parse().ok().and_then(|value| Value::integer(value, kind).ok());
    alloc(builder, value.map(|value| (value, ty)).ok_or(FaultKind::LiteralRange(ty)), range)
}

/// `1.5d0` with an optional sign, in either case, without the `_kind`.
pub(crate) fn real(
    builder: &mut dyn Builder,
    text: &str,
    kind: Option<Kind>,
    range: TextRange,
) -> ExprId {
    alloc(builder, parse_real(text, kind), range)
}

fn parse_real(text: &str, kind: Option<Kind>) -> Result<(Value, Type), FaultKind> {
    let (kind, value) = match (text.find(['d', 'D', 'q', 'Q']), kind) {
        (Some(_), Some(_)) => return Err(FaultKind::ExponentAndKind),
        (Some(letter), None) => {
            let kind = if text[letter..].starts_with(['d', 'D']) { 8 } else { 16 };
            (kind, Real::parse(&[&text[..letter], "e", &text[letter + 1..]].concat(), kind))
        }
        (None, kind) => (kind.unwrap_or(4), Real::parse(text, kind.unwrap_or(4))),
    };
    match value {
        Some(value) if value.is_finite() => Ok((Value::Real(value), Type::Real(kind))),
        _ => Err(FaultKind::LiteralRange(Type::Real(kind))),
    }
}

/// `(re, im)`, from two typed constants.
pub(crate) fn complex(
    builder: &mut dyn Builder,
    re: ExprId,
    im: ExprId,
    range: TextRange,
) -> ExprId {
    let mut kind = 4;
    for id in [re, im] {
        let part = builder.expr(id);
        match (part.ty, part.value()) {
            (Type::Real(own), Some(Value::Real(_))) => kind = kind.max(own),
            (Type::Integer(_), Some(Value::Integer(_))) => {}
            (Type::Unknown, _) => return unknown(builder, &[re, im], range),
            _ => {
                builder.report(Fault::new(part.range, FaultKind::ComplexPart(id)));
                return unknown(builder, &[re, im], range);
            }
        }
    }
    let part = |id| {
        let part = builder.expr(id);
        part.value()?.convert(part.ty, Type::Real(kind), None)?.as_real()
    };
    let ty = Type::Complex(kind);
    let literal = part(re).zip(part(im)).map(|(re, im)| (Value::Complex(re, im), ty));
    alloc(builder, literal.ok_or(FaultKind::LiteralRange(ty)), range)
}

/// `.true.` or `.false.`
pub(crate) fn logical(
    builder: &mut dyn Builder,
    value: bool,
    kind: Kind,
    range: TextRange,
) -> ExprId {
    alloc(builder, Ok((Value::Logical(value), Type::Logical(kind))), range)
}

/// The bytes between the quotes, with doubled quotes made single.
pub(crate) fn character(
    builder: &mut dyn Builder,
    bytes: &[u8],
    kind: Kind,
    range: TextRange,
) -> ExprId {
    alloc(builder, Ok((Value::string(bytes), Type::Character(kind))), range)
}

/// The digits between the quotes, in radix 2, 8 or 16. Bits beyond the 128th are dropped.
pub(crate) fn boz(builder: &mut dyn Builder, digits: &str, radix: u32, range: TextRange) -> ExprId {
    let push =
        |bits: i128, digit: char| Some(bits << radix.ilog2() | i128::from(digit.to_digit(radix)?));
    let bits = digits.chars().try_fold(0, push).filter(|_| !digits.is_empty());
    let literal = bits.map(|bits| (Value::Integer(bits), Type::Typeless));
    alloc(builder, literal.ok_or(FaultKind::BozDigits { radix }), range)
}

/// The bytes after the `H`.
pub(crate) fn hollerith(builder: &mut dyn Builder, bytes: &[u8], range: TextRange) -> ExprId {
    alloc(builder, Ok((Value::string(bytes), Type::Typeless)), range)
}
