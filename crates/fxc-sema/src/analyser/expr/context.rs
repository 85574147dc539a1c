//! What the place of an expression asks of it.

use fxc_syntax::ast;

use crate::analyser::Analyser;
use crate::designator::Designators;
use crate::fold::{self, Builder};
use crate::hir::{Attribute, Call, Class, ExprId, ExprKind, Shape, Type};
use crate::operators;
use crate::problem::Problem;

/// A type and rank that a place takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expect {
    /// Anything whose shape is known at run time.
    Shaped,
    Scalar,
    Logical,
    ScalarLogical,
    ScalarInteger,
    /// An integer or a real.
    ScalarNumber,
    ScalarCharacter,
    /// An integer of rank zero or one.
    Subscript,
}

impl Expect {
    fn takes_type(self, ty: Type) -> bool {
        match self {
            Expect::Shaped | Expect::Scalar => true,
            Expect::Logical | Expect::ScalarLogical => matches!(ty, Type::Logical(_)),
            Expect::ScalarInteger | Expect::Subscript => matches!(ty, Type::Integer(_)),
            Expect::ScalarNumber => matches!(ty, Type::Integer(_) | Type::Real(_)),
            Expect::ScalarCharacter => matches!(ty, Type::Character(_)),
        }
    }

    pub(crate) fn takes_rank(self, rank: usize) -> bool {
        match self {
            Expect::Shaped | Expect::Logical => true,
            Expect::Subscript => rank <= 1,
            _ => rank == 0,
        }
    }
}

impl Analyser<'_> {
    pub(in crate::analyser) fn expect(&mut self, node: &ast::Expr, expected: Expect) -> ExprId {
        let expr = self.expression(node);
        self.require(expr, expected);
        expr
    }

    /// As [`expect`](Self::expect), but what does not fit becomes unknown.
    pub(super) fn checked_expression(&mut self, node: &ast::Expr, expected: Expect) -> ExprId {
        let expr = self.expression(node);
        self.checked(expr, expected)
    }

    pub(in crate::analyser) fn scalar_integer(&mut self, node: &ast::Expr) -> ExprId {
        self.checked_expression(node, Expect::ScalarInteger)
    }

    pub(super) fn checked(&mut self, expr: ExprId, expected: Expect) -> ExprId {
        if self.require(expr, expected) || self[expr].ty == Type::Unknown {
            expr
        } else {
            self.unknown_in(expr)
        }
    }

    /// Whether `expr` is known to fit. If it is known not to, that is reported.
    pub(in crate::analyser) fn require(&mut self, expr: ExprId, expected: Expect) -> bool {
        let found = &self[expr];
        if found.ty == Type::Unknown {
            return false;
        }
        if found.shape != Shape::Scalar
            && let Some(fault) = operators::shapeless(self, expr)
        {
            Builder::report(self, fault);
            return false;
        }
        let fits = expected.takes_type(found.ty)
            && found.shape.rank().is_none_or(|it| expected.takes_rank(it));
        if !fits {
            self.report(found.range, Problem::Expected { expr, expected });
        }
        fits
    }

    /// Whether `expr` is a constant expression; reports why it has no value.
    pub(in crate::analyser) fn require_constant(&mut self, expr: ExprId) -> bool {
        let is_constant = self.require_class(expr, Class::Constant);
        if is_constant {
            fold::require_value(self, expr);
        }
        is_constant
    }

    /// Whether `expr` can be evaluated as early as `class`; points at the operand that cannot.
    pub(in crate::analyser) fn require_class(&mut self, expr: ExprId, class: Class) -> bool {
        if self[expr].class <= class {
            return self[expr].ty != Type::Unknown;
        }
        let mut culprit = expr;
        while let Some(operand) = self.late_operand(culprit, class) {
            culprit = operand;
        }
        self.report(self[culprit].range, Problem::TooLate { culprit, whole: expr, class });
        false
    }

    /// The first operand that is later than `class`, unless the operation is so itself.
    fn late_operand(&self, expr: ExprId, class: Class) -> Option<ExprId> {
        let is_late_itself = match &self[expr].kind {
            ExprKind::Call(call) => class == Class::Constant || !self.is_pure_call(call),
            ExprKind::Intrinsic { intrinsic, .. } => !intrinsic.is_pure(),
            _ => false,
        };
        let mut operands = self[expr].operands().into_iter();
        operands.find(|&operand| !is_late_itself && self[operand].class > class)
    }

    pub(in crate::analyser) fn is_pure_call(&self, call: &Call) -> bool {
        self.called(call).is_none_or(|it| it.has(Attribute::Pure))
    }
}
