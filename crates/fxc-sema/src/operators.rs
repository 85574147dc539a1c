//! The intrinsic operators and their implicit conversions.

use rowan::TextRange;

use crate::extent;
use crate::fold::{self, Builder, Fault, FaultKind};
use crate::hir::{
    BinaryOperator, Class, Expr, ExprId, ExprKind, Extent, Kind, Shape, Type, UnaryOperator,
};

/// The kind of an intrinsic type.
pub(crate) fn kind_of(ty: Type) -> Option<Kind> {
    match ty {
        Type::Integer(kind)
        | Type::Real(kind)
        | Type::Complex(kind)
        | Type::Logical(kind)
        | Type::Character(kind) => Some(kind),
        _ => None,
    }
}

/// An intrinsic type with another kind, if it has that kind.
pub(crate) fn with_kind(ty: Type, kind: Kind) -> Option<Type> {
    match (ty, kind) {
        (Type::Integer(_), 1 | 2 | 4 | 8 | 16) => Some(Type::Integer(kind)),
        (Type::Logical(_), 1 | 2 | 4 | 8 | 16) => Some(Type::Logical(kind)),
        (Type::Real(_), 4 | 8 | 10 | 16) => Some(Type::Real(kind)),
        (Type::Complex(_), 4 | 8 | 10 | 16) => Some(Type::Complex(kind)),
        (Type::Character(_), 1 | 4) => Some(Type::Character(kind)),
        _ => None,
    }
}

fn is_numeric(ty: Type) -> bool {
    matches!(ty, Type::Integer(_) | Type::Real(_) | Type::Complex(_))
}

/// The type in which two operands meet: the higher type, with the more precise kind.
pub(crate) fn common_type(left: Type, right: Type) -> Option<Type> {
    match (left, right) {
        (Type::Integer(a), Type::Integer(b)) => Some(Type::Integer(a.max(b))),
        (Type::Integer(_), other) | (other, Type::Integer(_)) => is_numeric(other).then_some(other),
        (Type::Real(a), Type::Real(b)) => Some(Type::Real(a.max(b))),
        (Type::Real(a) | Type::Complex(a), Type::Real(b) | Type::Complex(b)) => {
            Some(Type::Complex(a.max(b)))
        }
        (Type::Logical(a), Type::Logical(b)) => Some(Type::Logical(a.max(b))),
        (Type::Character(a), Type::Character(b)) => (a == b).then_some(left),
        _ => None,
    }
}

/// The type that the operands are converted to, and that of the result.
fn signature(operator: BinaryOperator, left: Type, right: Type) -> Option<(Type, Type)> {
    use BinaryOperator::*;

    let common = common_type(left, right)?;
    let result = match (operator, common) {
        (Power | Multiply | Divide | Add | Subtract, _) if is_numeric(common) => common,
        (Concatenate, Type::Character(_))
        | (And | Or | Equivalent | NotEquivalent, Type::Logical(_)) => common,
        (Equal | NotEqual, Type::Complex(_))
        | (
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual,
            Type::Integer(_) | Type::Real(_) | Type::Character(_),
        ) => Type::Logical(4),
        _ => return None,
    };
    Some((common, result))
}

/// Whether the operation is intrinsic for this operand, so that no defined one is looked for.
pub(crate) fn accepts_unary(operator: UnaryOperator, operand: &Expr) -> bool {
    match operator {
        UnaryOperator::Plus | UnaryOperator::Minus => is_numeric(operand.ty),
        UnaryOperator::Not => matches!(operand.ty, Type::Logical(_)),
    }
}

/// Whether the operation is intrinsic for these types and ranks.
pub(crate) fn accepts_binary(operator: BinaryOperator, left: &Expr, right: &Expr) -> bool {
    let ranks_conform = match (&left.shape, &right.shape) {
        (Shape::Array(a), Shape::Array(b)) => a.len() == b.len(),
        _ => true,
    };
    ranks_conform && signature(operator, left.ty, right.ty).is_some()
}

/// Types and folds an intrinsic operation, or reports why it is none.
pub(crate) fn unary(
    builder: &mut dyn Builder,
    operator: UnaryOperator,
    operator_range: TextRange,
    operand: ExprId,
    range: TextRange,
) -> ExprId {
    let expr = builder.expr(operand);
    if expr.ty == Type::Unknown {
        return unknown(builder, &[operand], range);
    }
    let fault = match accepts_unary(operator, expr) {
        true => shapeless(builder, operand),
        false => Some(Fault::new(operator_range, FaultKind::UnaryOperand { operator, operand })),
    };
    if let Some(fault) = fault {
        builder.report(fault);
        return unknown(builder, &[operand], range);
    }
    let kind = ExprKind::Unary { operator, operand };
    let expr = Expr {
        kind,
        ty: expr.ty,
        length: None,
        shape: expr.shape.clone(),
        class: expr.class,
        value: None,
        range,
    };
    fold::alloc(builder, expr)
}

/// Types and folds an intrinsic operation, or reports why it is none.
pub(crate) fn binary(
    builder: &mut dyn Builder,
    operator: BinaryOperator,
    operator_range: TextRange,
    left: ExprId,
    right: ExprId,
    range: TextRange,
) -> ExprId {
    let (a, b) = (builder.expr(left), builder.expr(right));
    if a.ty == Type::Unknown || b.ty == Type::Unknown {
        return unknown(builder, &[left, right], range);
    }
    let checked = || {
        let fault = |problem| Fault::new(operator_range, problem);
        let types = signature(operator, a.ty, b.ty)
            .ok_or_else(|| fault(FaultKind::OperandTypes { operator, left, right }))?;
        let shape = extent::conform(&a.shape, &b.shape)
            .ok_or_else(|| fault(FaultKind::OperandShapes { operator, left, right }))?;
        if shape != Shape::Scalar
            && let Some(fault) = shapeless(builder, left).or_else(|| shapeless(builder, right))
        {
            return Err(fault);
        }
        Ok((types, shape))
    };
    let ((common, ty), shape) = match checked() {
        Ok(checked) => checked,
        Err(fault) => {
            builder.report(fault);
            return unknown(builder, &[left, right], range);
        }
    };
    let length = (operator == BinaryOperator::Concatenate).then(|| match (&a.length, &b.length) {
        (Some(a), Some(b)) => a.plus(b),
        _ => Extent::Unknown,
    });
    let class = a.class.max(b.class);
    let keeps_exponent = operator == BinaryOperator::Power
        && matches!(b.ty, Type::Integer(_))
        && !matches!(common, Type::Integer(_));
    let left = convert(builder, left, common);
    let right = if keeps_exponent { right } else { convert(builder, right, common) };
    let kind = ExprKind::Binary { operator, operator_range, left, right };
    fold::alloc(builder, Expr { kind, ty, length, shape, class, value: None, range })
}

/// The fault of using, as a value, an array whose size or rank is assumed.
pub(crate) fn shapeless(tree: &dyn fold::Tree, id: ExprId) -> Option<Fault> {
    let expr = tree.expr(id);
    (expr.shape == Shape::AssumedRank || extent::is_assumed_size(tree, id))
        .then(|| Fault::new(expr.range, FaultKind::Shapeless(id)))
}

/// Whether intrinsic assignment converts between these intrinsic or typeless types.
pub(crate) fn is_convertible(from: Type, to: Type) -> bool {
    match (from, to) {
        (Type::Character(_), Type::Character(_)) => true,
        (Type::Typeless, _) => kind_of(to).is_some(),
        _ => common_type(from, to).is_some(),
    }
}

/// The expression with this type and kind: itself, or a folded conversion of it.
pub(crate) fn convert(builder: &mut dyn Builder, id: ExprId, ty: Type) -> ExprId {
    let operand = builder.expr(id);
    let is_convertible = operand.ty == Type::Typeless || kind_of(operand.ty).is_some();
    if operand.ty == ty || !is_convertible || kind_of(ty).is_none() {
        return id;
    }
    let length =
        matches!(ty, Type::Character(_)).then(|| operand.length.clone().unwrap_or(Extent::Unknown));
    let (shape, class, range) = (operand.shape.clone(), operand.class, operand.range);
    fold::alloc(
        builder,
        Expr { kind: ExprKind::Convert(id), ty, length, shape, class, value: None, range },
    )
}

/// An expression in error, with the operands found in it.
pub(crate) fn unknown(builder: &mut dyn Builder, operands: &[ExprId], range: TextRange) -> ExprId {
    let kind = ExprKind::Unknown(operands.into());
    // The earliest class, so that no place refuses it.
    let class = Class::Constant;
    builder.alloc(Expr {
        kind,
        ty: Type::Unknown,
        length: None,
        shape: Shape::Unknown,
        class,
        value: None,
        range,
    })
}
