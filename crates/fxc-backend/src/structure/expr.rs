//! The few expressions that structuring makes.

use fxc_sema::hir::BinaryOperator::{self, *};

use crate::ir::{Constant, Expr, ExprKind, Place, Type, VariableId};

pub(super) fn integer(value: i128, ty: Type) -> Expr {
    Expr::constant(Constant::Integer(value), ty)
}

pub(super) fn integer_value(expr: &Expr) -> Option<i128> {
    match &expr.kind {
        ExprKind::Constant(Constant::Integer(value)) => Some(*value),
        ExprKind::Negate(operand) => integer_value(operand)?.checked_neg(),
        _ => None,
    }
}

pub(super) fn default(ty: Type) -> Expr {
    Expr::constant(Constant::Default, ty)
}

pub(super) fn load(variable: VariableId, ty: Type) -> Expr {
    Expr::load(Place::Variable(variable), ty)
}

pub(super) fn convert(expr: Expr, ty: Type) -> Expr {
    match integer_value(&expr) {
        _ if expr.ty == ty => expr,
        Some(value) => integer(value, ty),
        None => Expr { kind: ExprKind::Convert(Box::new(expr)), ty },
    }
}

pub(super) fn arithmetic(operator: BinaryOperator, left: Expr, right: Expr) -> Expr {
    left.operate(operator, right)
}

pub(super) fn condition(operator: BinaryOperator, left: Expr, right: Expr) -> Expr {
    Expr { ty: Type::Logical(4), ..arithmetic(operator, left, right) }
}

pub(super) fn select(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
    let ty = then.ty.clone();
    Expr { kind: ExprKind::Select(Box::new(condition), Box::new(then), Box::new(otherwise)), ty }
}

pub(super) fn not(expr: Expr) -> Expr {
    let ty = expr.ty.clone();
    let kind = match expr.kind {
        ExprKind::Not(operand) => return *operand,
        ExprKind::Binary(operator, left, right) => match opposite(operator, &left.ty) {
            Some(opposite) => ExprKind::Binary(opposite, left, right),
            None => {
                let kind = ExprKind::Binary(operator, left, right);
                ExprKind::Not(Box::new(Expr { kind, ty: ty.clone() }))
            }
        },
        kind => ExprKind::Not(Box::new(Expr { kind, ty: ty.clone() })),
    };
    Expr { kind, ty }
}

/// Reals have no opposite of `<`, because of NaN.
fn opposite(operator: BinaryOperator, operands: &Type) -> Option<BinaryOperator> {
    Some(match operator {
        Equal => NotEqual,
        NotEqual => Equal,
        _ if matches!(operands, Type::Real(_)) => return None,
        Less => GreaterOrEqual,
        LessOrEqual => Greater,
        Greater => LessOrEqual,
        GreaterOrEqual => Less,
        _ => return None,
    })
}

/// `left .or. right` as one comparison, where it is one: an arithmetic IF leaves such pairs.
pub(super) fn joined(left: &Expr, right: &Expr) -> Option<Expr> {
    match (&left.kind, &right.kind) {
        (ExprKind::Binary(Less, a, b), ExprKind::Binary(Equal, c, d)) if (a, b) == (c, d) => {
            Some(condition(LessOrEqual, (**a).clone(), (**b).clone()))
        }
        _ => None,
    }
}
