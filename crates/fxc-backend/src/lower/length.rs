//! The length of the strings in an elemental expression, which is needed before any is computed.

use fxc_sema::hir::{self, BinaryOperator, ExprId, ExprKind, Intrinsic, Length};

use super::operand::{Operand, Scalar, Text};
use super::{Body, Lowered};
use crate::ir::Expr;
use crate::stack::descend;

impl Body<'_> {
    /// The leaves of the expression must stand for their elements.
    pub(super) fn elemental_length(&mut self, id: ExprId) -> Lowered<Expr> {
        if let Some(length) = self.expr(id).length().and_then(hir::Extent::constant) {
            return Ok(Expr::index(length));
        }
        if let Some((operand, _)) = self.substitutes.get(&id) {
            return Ok(operand.element().width());
        }
        let operands = self.expr(id).operands();
        let lengths = |this: &mut Self| {
            let length = |&it: &ExprId| descend(|| this.elemental_length(it));
            operands.iter().map(length).collect::<Lowered<Vec<_>>>()
        };
        let length = match self.expr(id).kind() {
            _ if self.rank(id) == 0 => self.designator(id)?.element().width(),
            ExprKind::Binary { operator: BinaryOperator::Concatenate, .. } => {
                lengths(self)?.into_iter().fold(Expr::index(0), |a, b| a + b)
            }
            ExprKind::Intrinsic { intrinsic: Intrinsic::Max | Intrinsic::Min, .. } => {
                Expr::largest(lengths(self)?)
            }
            ExprKind::Call(call) => self.result_length(id, call)?,
            _ => self.elemental_length(operands[0])?,
        };
        Ok(self.share("length", length))
    }

    /// That of an elemental function's result, which can only depend on its arguments' lengths.
    fn result_length(&mut self, id: ExprId, call: &hir::Call) -> Lowered<Expr> {
        let callee = call.callee().symbol().and_then(|it| self.plan.effects.definition(it));
        let interface = callee.and_then(|it| self.program[it].procedure()?.interface());
        let result = interface.and_then(|it| self.plan.object(it.result()?));
        let (Some(interface), Some(Length::Explicit(length))) =
            (interface, result.and_then(hir::Object::length))
        else {
            return Err(self.refusal_at(id, "an elemental function whose length is not known"));
        };
        let mut stand_ins = Vec::new();
        for (dummy, actual) in interface.dummies().iter().zip(call.arguments()) {
            let (Some(dummy), Some(actual)) = (*dummy, actual.expr()) else { continue };
            if let hir::Type::Character(kind) = self.expr(actual).ty() {
                let text =
                    Text::literal(kind, []).part(Expr::index(0), self.elemental_length(actual)?);
                stand_ins.push((dummy, Ok(Operand::Scalar(Scalar::Text(text)).into())));
            }
        }
        let outer = self.bindings.clone();
        self.bindings.extend(stand_ins);
        let length = self.index(length);
        self.bindings = outer;
        Ok(length?.at_least_zero())
    }
}
