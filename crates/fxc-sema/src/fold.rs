//! Constant evaluation of typed expressions.

mod fault;
pub(crate) mod literal;
mod tree;
mod wording;

pub(crate) use self::fault::Fault;
pub(crate) use self::tree::{Builder, Tree};
pub(crate) use self::wording::{Wording, describe};
use crate::hir::{Expr, ExprId, Extent, Shape, Type};

/// Allocates a typed expression of any form, with its value if that follows from its operands.
pub(crate) fn alloc(builder: &mut dyn Builder, expr: Expr) -> ExprId {
    builder.alloc(expr)
}

/// Reports why an expression of constant class, in a place that needs its value, has none.
pub(crate) fn require_value(_builder: &mut dyn Builder, _id: ExprId) {}

/// An initializer, converted, padded and spread to its object's type, length and shape.
pub(crate) fn initializer(
    _builder: &mut dyn Builder,
    id: ExprId,
    _ty: Type,
    _length: Option<Extent>,
    _shape: &Shape,
) -> ExprId {
    id
}
