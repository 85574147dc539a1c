//! Questions about the form of expressions that several checks ask.

use std::mem::discriminant;

use fxc_sema::hir::{
    BinaryOperator, Bounds, Dimensions, Expr, ExprId, ExprKind, Intrinsic, Kind, Object, Program,
    Shape, SymbolId, Type,
};

/// Expressions with more nodes than this are never taken to be the same.
const MAX_COMPARED: usize = 64;

/// An expression as it is written, without the conversions that were put around it.
pub(crate) fn unconverted(program: &Program, mut id: ExprId) -> ExprId {
    while let ExprKind::Convert(operand) = *program[id].kind() {
        id = operand;
    }
    id
}

/// An expression without the parentheses and conversions around it.
pub(crate) fn bare(program: &Program, mut id: ExprId) -> ExprId {
    while let ExprKind::Convert(operand) | ExprKind::Parenthesised(operand) = *program[id].kind() {
        id = operand;
    }
    id
}

pub(crate) fn integer(program: &Program, id: ExprId) -> Option<i128> {
    program[id].value()?.as_integer()
}

/// A constant that is too small for a few sums of it to overflow.
pub(crate) fn small(program: &Program, id: ExprId) -> Option<i128> {
    integer(program, id).filter(|&value| i64::try_from(value).is_ok())
}

/// The operator and operands of an intrinsic binary operation.
pub(crate) fn binary(program: &Program, id: ExprId) -> Option<(BinaryOperator, ExprId, ExprId)> {
    match *program[id].kind() {
        ExprKind::Binary { operator, left, right, .. } => Some((operator, left, right)),
        _ => None,
    }
}

/// The intrinsic that an expression refers to, with its first argument.
pub(crate) fn intrinsic(program: &Program, id: ExprId) -> Option<(Intrinsic, ExprId)> {
    match program[id].kind() {
        ExprKind::Intrinsic { intrinsic, arguments } => Some((*intrinsic, (*arguments.first()?)?)),
        _ => None,
    }
}

pub(crate) fn is_arithmetic(operator: BinaryOperator) -> bool {
    use BinaryOperator::{Add, Divide, Multiply, Power, Subtract};
    matches!(operator, Add | Divide | Multiply | Power | Subtract)
}

/// The kind of a real or complex type.
pub(crate) fn floating_kind(ty: Type) -> Option<Kind> {
    match ty {
        Type::Real(kind) | Type::Complex(kind) => Some(kind),
        _ => None,
    }
}

/// What an expression converts to its own type, implicitly or through `int`, `real` or `cmplx`.
pub(crate) fn converted(expr: &Expr) -> impl Iterator<Item = ExprId> + use<> {
    let operands = match expr.kind() {
        ExprKind::Convert(operand) => [Some(*operand), None],
        ExprKind::Intrinsic { intrinsic: Intrinsic::Int | Intrinsic::Real, arguments } => {
            [arguments[0], None]
        }
        ExprKind::Intrinsic { intrinsic: Intrinsic::Cmplx, arguments } => {
            [arguments[0], arguments[1]]
        }
        _ => [None, None],
    };
    operands.into_iter().flatten()
}

/// The operations that make up the value of an integer expression, from the outside in. `enters`
/// says whether to look inside one.
pub(crate) fn integer_operations(
    program: &Program,
    root: ExprId,
    mut enters: impl FnMut(ExprId) -> bool,
) {
    let mut pending = vec![root];
    while let Some(id) = pending.pop() {
        let expr = &program[id];
        match *expr.kind() {
            _ if !matches!(expr.ty(), Type::Integer(_)) => {}
            ExprKind::Binary { operator, left, right, .. } if enters(id) => {
                // An exponent is not a part of the value.
                pending.extend(
                    [right, left].into_iter().skip(usize::from(operator == BinaryOperator::Power)),
                );
            }
            ExprKind::Parenthesised(operand)
            | ExprKind::Unary { operand, .. }
            | ExprKind::Convert(operand) => pending.push(operand),
            ExprKind::Intrinsic { intrinsic: Intrinsic::Product, .. } => _ = enters(id),
            ExprKind::Array { .. } | ExprKind::Intrinsic { intrinsic: Intrinsic::Abs, .. } => {
                expr.for_each_operand(|item| pending.push(item))
            }
            _ => {}
        }
    }
}

/// Whether `root` is in part a list of integers, none of which can change its type or kind alone.
pub(crate) fn has_integer_list(program: &Program, root: ExprId) -> bool {
    let is_list = |expr: &Expr| matches!((expr.kind(), expr.ty()), (ExprKind::Array { items, .. }, Type::Integer(_)) if items.len() > 1);
    *program[root].shape() != Shape::Scalar
        && program.subexpressions(root).any(|id| is_list(&program[id]))
}

/// Whether two expressions are written alike, and so have the same value in one statement.
pub(crate) fn same(program: &Program, a: ExprId, b: ExprId) -> bool {
    let nodes = |root| program.subexpressions(bare(program, root));
    let (mut left, mut right) = (nodes(a), nodes(b));
    for _ in 0..MAX_COMPARED {
        match (left.next(), right.next()) {
            (None, None) => return true,
            (Some(a), Some(b)) if same_node(&program[a], &program[b]) => {}
            _ => break,
        }
    }
    false
}

fn same_node(a: &Expr, b: &Expr) -> bool {
    use ExprKind::*;

    match (a.kind(), b.kind()) {
        (Literal, Literal) => a.value() == b.value(),
        (Name(a), Name(b)) => a == b,
        (Component { index: a, .. }, Component { index: b, .. }) => a == b,
        (ComplexPart { part: a, .. }, ComplexPart { part: b, .. }) => a == b,
        (Unary { operator: a, .. }, Unary { operator: b, .. }) => a == b,
        (Binary { operator: a, .. }, Binary { operator: b, .. }) => a == b,
        (Intrinsic { intrinsic: a, .. }, Intrinsic { intrinsic: b, .. }) => a == b,
        (Call(a), Call(b)) => a.callee().symbol() == b.callee().symbol(),
        (a, b) => discriminant(a) == discriminant(b),
    }
}

/// The variable or component that an expression names as a whole.
pub(crate) fn named(program: &Program, id: ExprId) -> Option<SymbolId> {
    match *program[id].kind() {
        ExprKind::Name(symbol) => Some(symbol),
        ExprKind::Component { owner, index, .. } => {
            program[owner].components().get(index as usize).copied()
        }
        _ => None,
    }
}

pub(crate) fn declaration(program: &Program, id: ExprId) -> Option<&Object> {
    program[named(program, id)?].object()
}

/// The declared bounds of a whole array; none if they are deferred.
pub(crate) fn declared_bounds(program: &Program, array: ExprId) -> &[Bounds] {
    match declaration(program, array).map(Object::dimensions) {
        Some(Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds)) => bounds,
        _ => &[],
    }
}

pub(crate) fn is_complex_literal(expr: &Expr) -> bool {
    matches!((expr.kind(), expr.ty()), (ExprKind::Literal, Type::Complex(_)))
}
