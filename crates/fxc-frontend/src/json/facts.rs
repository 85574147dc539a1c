//! The type, kind, length, shape, class and value of an expression, as JSON.

use serde::ser::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::hir::{Class, Expr, Extent, Program, Shape, Type, Value};

/// The members that every JSON form of an expression has.
#[derive(serde::Serialize)]
pub(crate) struct Facts<'a> {
    #[serde(rename = "type")]
    ty: String,
    kind: Option<u8>,
    length: Option<i64>,
    shape: Option<Vec<Option<i64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<&'static str>,
    value: Option<Data<'a>>,
}

impl<'a> Facts<'a> {
    pub(crate) fn of(program: &Program, expr: &'a Expr) -> Facts<'a> {
        let (ty, kind) = type_and_kind(program, expr.ty());
        let extents = |shape: &Shape| Some(shape.extents()?.iter().map(Extent::constant).collect());
        Facts {
            ty,
            kind,
            length: expr.length().and_then(Extent::constant),
            shape: extents(expr.shape()),
            class: Some(class_name(expr.class())),
            value: expr.value().map(|value| Data { value, is_wide: kind == Some(4) }),
        }
    }

    pub(crate) fn without_class(self) -> Facts<'a> {
        Facts { class: None, ..self }
    }
}

pub(super) fn type_and_kind(program: &Program, ty: Type) -> (String, Option<u8>) {
    let (name, kind) = match ty {
        Type::Integer(kind) => ("integer", kind),
        Type::Real(kind) => ("real", kind),
        Type::Complex(kind) => ("complex", kind),
        Type::Logical(kind) => ("logical", kind),
        Type::Character(kind) => ("character", kind),
        _ => return (ty.display(program).to_string(), None),
    };
    (name.to_owned(), Some(kind))
}

pub(crate) fn class_name(class: Class) -> &'static str {
    match class {
        Class::Constant => "constant",
        Class::Specification => "specification",
        Class::Runtime => "runtime",
    }
}

#[derive(Clone, Copy)]
struct Data<'a> {
    value: &'a Value,
    /// Whether a string has a code point, rather than a byte, for each character.
    is_wide: bool,
}

impl Serialize for Data<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self.value {
            Value::Integer(value) => value.serialize(out),
            Value::Real(value) if !value.is_finite() => out.collect_str(value),
            Value::Real(value) if value.kind() <= 8 => value.to_f64().serialize(out),
            Value::Real(value) => RawValue::from_string(value.to_string())
                .map_err(serde::ser::Error::custom)?
                .serialize(out),
            &Value::Complex(re, im) => {
                let parts = [re, im].map(Value::Real);
                out.collect_seq(parts.iter().map(|value| Data { value, ..*self }))
            }
            Value::Logical(value) => value.serialize(out),
            Value::Character(codes) => string(codes, self.is_wide).serialize(out),
            Value::Array(items) | Value::Structure(items) => {
                out.collect_seq(items.iter().map(|value| Data { value, ..*self }))
            }
            _ => out.serialize_none(),
        }
    }
}

/// Bytes are read as UTF-8 if they are that, and otherwise as Latin-1.
fn string(codes: &[u32], is_wide: bool) -> String {
    let bytes: Option<Vec<u8>> = codes.iter().map(|&code| code.try_into().ok()).collect();
    bytes.filter(|_| !is_wide).and_then(|bytes| String::from_utf8(bytes).ok()).unwrap_or_else(
        || {
            let character = |&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            codes.iter().map(character).collect()
        },
    )
}
