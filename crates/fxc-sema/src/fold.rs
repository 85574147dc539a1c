//! Constant evaluation of typed expressions.
//!
//! An expression is folded as it is allocated, from the values of its operands. Only an implied DO
//! and a place that [needs](require_value) a value make the evaluator descend any further.

mod constant;
mod designator;
mod evaluate;
mod fault;
pub(crate) mod literal;
mod tree;

use std::sync::Arc;

pub(crate) use self::constant::{Constant, Indices};
pub(crate) use self::evaluate::Evaluator;
pub(crate) use self::fault::{Failure, Fault, FaultKind, Folded, Requirement};
pub(crate) use self::tree::{Builder, Tree};
use crate::hir::{Class, Expr, ExprId, ExprKind, Extent, Shape, Storage, Type, Value};
use crate::{extent, operators};

/// The most dimensions that an array can have.
pub(crate) const MAX_RANK: usize = 15;
/// The most elements in a value that the program needs at compile time.
pub(crate) const MAX_ELEMENTS: usize = 1 << 20;
/// The most characters in all the elements of such a value.
pub(crate) const MAX_CHARACTERS: usize = 1 << 24;

/// Allocates a typed expression of any form, with its value if that follows from its operands.
pub(crate) fn alloc(builder: &mut dyn Builder, mut expr: Expr) -> ExprId {
    if expr.class != Class::Constant || expr.ty == Type::Unknown {
        return builder.alloc(expr);
    }
    if let Some(same) = same_value(builder, &expr) {
        expr.value = builder.expr(same).value.clone();
        return builder.alloc(expr);
    }
    let mut evaluator = Evaluator::eager(builder);
    match evaluator.evaluate(&expr) {
        Ok(constant) => set_value(&mut expr, constant),
        Err(failure) if failure.is_always_an_error() => {
            let fault = evaluator.fault(failure, &expr);
            builder.report(fault);
            expr.ty = Type::Unknown;
        }
        Err(_) => {}
    }
    builder.alloc(expr)
}

/// The expression whose value this one shares.
fn same_value(tree: &dyn Tree, expr: &Expr) -> Option<ExprId> {
    match expr.kind {
        ExprKind::Parenthesised(inner) => Some(inner),
        ExprKind::Name(symbol) => {
            tree.symbol(symbol)
                .object()
                .filter(|object| object.storage == Storage::Constant)?
                .initializer
        }
        _ => None,
    }
}

/// Gives an expression its value, and the extents and length that the value shows.
pub(crate) fn set_value(expr: &mut Expr, constant: Constant) {
    if !constant.shape.is_empty() {
        expr.shape =
            Shape::from_extents(constant.shape.iter().map(|&extent| Extent::from_usize(extent)));
    }
    if let (Type::Character(_), Some(Value::Character(first))) =
        (expr.ty, constant.elements().first())
    {
        expr.length = Some(Extent::from_usize(first.len()));
    }
    expr.value = Some(Arc::new(constant.value));
}

/// Reports why an expression of constant class, in a place that needs its value, has none.
pub(crate) fn require_value(builder: &mut dyn Builder, id: ExprId) {
    let expr = builder.expr(id);
    let is_spread =
        matches!(expr.kind, ExprKind::Convert(scalar) if builder.expr(scalar).shape != expr.shape);
    if expr.value.is_none() && !is_spread {
        evaluate_fully(builder, id);
    }
}

/// The value of an expression, at whatever cost the limits allow; or else reports why not.
fn evaluate_fully(builder: &mut dyn Builder, id: ExprId) -> Option<Constant> {
    let mut evaluator = Evaluator::thorough(builder);
    match evaluator.value(id) {
        Ok(constant) => return Some(constant),
        Err(Failure::NotConstant) => {}
        Err(failure) => {
            let fault = evaluator.fault(failure, builder.expr(id));
            builder.report(fault);
        }
    }
    None
}

/// An initializer, converted, padded and spread to its object's type, length and shape.
///
/// A scalar that fills a very large array is left as a conversion with no value of its own.
pub(crate) fn initializer(
    builder: &mut dyn Builder,
    id: ExprId,
    ty: Type,
    length: Option<Extent>,
    shape: &Shape,
) -> ExprId {
    let id = operators::convert(builder, id, ty);
    let operand = builder.expr(id);
    let range = operand.range;
    if operand.ty != ty || operand.value() == Some(&Value::Null) {
        return id;
    }
    let fits = *shape != Shape::Scalar || !matches!(operand.shape, Shape::Array(_));
    let Some(shape) = extent::conform(shape, &operand.shape).filter(|_| fits) else {
        builder.report(Fault::new(
            range,
            FaultKind::InitializerShape { value: id, expected: shape.clone() },
        ));
        return operators::unknown(builder, &[id], range);
    };
    // Nothing says how many elements a scalar would fill.
    let shape = if operand.shape == Shape::Scalar && shape.size().constant().is_none() {
        Shape::Scalar
    } else {
        shape
    };
    let length =
        length.filter(|length| length.constant().is_some()).or_else(|| operand.length.clone());
    let is_pending = operand.class == Class::Constant && operand.value.is_none();
    if shape == operand.shape && length == operand.length && !is_pending {
        return id;
    }
    let mut expr = Expr {
        kind: ExprKind::Convert(id),
        ty,
        length,
        shape,
        class: operand.class,
        value: None,
        range,
    };
    if expr.class == Class::Constant {
        let Some(constant) = evaluate_fully(builder, id) else {
            return operators::unknown(builder, &[id], range);
        };
        if let Ok(fitted) = Evaluator::thorough(builder).fit(constant, ty, &expr) {
            set_value(&mut expr, fitted);
        }
    }
    builder.alloc(expr)
}
