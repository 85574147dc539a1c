//! The intrinsic operators and their implicit conversions.

use crate::fold::Builder;
use crate::hir::{BinaryOperator, Class, Expr, ExprId, ExprKind, Shape, Type, UnaryOperator};
use rowan::TextRange;

/// Whether the operation is intrinsic for this operand, so that no defined one is looked for.
pub(crate) fn accepts_unary(_operator: UnaryOperator, _operand: &Expr) -> bool {
    true
}

/// Whether the operation is intrinsic for these types and ranks.
pub(crate) fn accepts_binary(_operator: BinaryOperator, _left: &Expr, _right: &Expr) -> bool {
    true
}

/// Types and folds an intrinsic operation, or reports why it is none.
pub(crate) fn unary(
    builder: &mut dyn Builder,
    _operator: UnaryOperator,
    _operator_range: TextRange,
    _operand: ExprId,
    range: TextRange,
) -> ExprId {
    unknown(builder, range)
}

/// Types and folds an intrinsic operation, or reports why it is none.
pub(crate) fn binary(
    builder: &mut dyn Builder,
    _operator: BinaryOperator,
    _operator_range: TextRange,
    _left: ExprId,
    _right: ExprId,
    range: TextRange,
) -> ExprId {
    unknown(builder, range)
}

/// Whether intrinsic assignment converts between these intrinsic or typeless types.
pub(crate) fn is_convertible(from: Type, to: Type) -> bool {
    from == to
}

/// The expression with this type and kind: itself, or a folded conversion of it.
pub(crate) fn convert(_builder: &mut dyn Builder, id: ExprId, _ty: Type) -> ExprId {
    id
}

/// An expression in error.
pub(crate) fn unknown(builder: &mut dyn Builder, range: TextRange) -> ExprId {
    builder.alloc(Expr {
        kind: ExprKind::Unknown(Box::new([])),
        ty: Type::Unknown,
        length: None,
        shape: Shape::Unknown,
        class: Class::Constant,
        value: None,
        range,
    })
}
