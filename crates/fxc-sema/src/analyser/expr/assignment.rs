//! Assignment and pointer assignment.

use fxc_syntax::SyntaxKind;
use fxc_syntax::ast::{self, AstNode};
use rowan::TextRange;

use super::Expect;
use crate::analyser::types::is_compatible;
use crate::analyser::{Analyser, Ranged};
use crate::designator::Designators;
use crate::hir::{Attribute, ExprId, Extent, Shape, StmtKind, Type, Value};
use crate::problem::{Constraint, Problem};
use crate::{extent, operators};

impl Analyser<'_> {
    pub(in crate::analyser) fn assignment(
        &mut self,
        node: &ast::AssignmentStmt,
    ) -> Option<StmtKind> {
        let (target, value) = (self.expression(&node.target()?), self.expression(&node.value()?));
        let (left, right) = (&self[target], &self[value]);
        let is_plain = operators::common_type(left.ty, right.ty).is_some()
            && (right.shape == Shape::Scalar || left.shape.rank() == right.shape.rank());
        if is_plain && left.shape == Shape::Scalar {
            return Some(self.intrinsic_assignment(target, value, node.text_range()));
        }
        let equals = node.syntax().first_child_or_token_by_kind(&|kind| kind == SyntaxKind::EQUALS);
        let range = equals.map_or(node.text_range(), |token| token.text_range());
        let defined = if is_plain { None } else { self.defined_assignment(target, value, range) };
        Some(defined.unwrap_or_else(|| self.intrinsic_assignment(target, value, range)))
    }

    pub(in crate::analyser) fn intrinsic_assignment(
        &mut self,
        target: ExprId,
        value: ExprId,
        range: TextRange,
    ) -> StmtKind {
        let is_checkable = self.require(target, Expect::Shaped)
            && self.require_definable(target)
            && self.require(value, Expect::Shaped);
        if !is_checkable {
            return StmtKind::Assign { target, value };
        }
        let (ty, is_allocatable) =
            (self[target].ty, self.has_attribute(target, Attribute::Allocatable));
        let converted = self.assignable(ty, value);
        let problem = match converted {
            None => Some(Problem::AssignedType { target, value }),
            _ if !self.fits_shape(target, value, is_allocatable) => {
                Some(Problem::AssignedShape { target, value })
            }
            _ if ty.is_polymorphic() && !is_allocatable => {
                Some(Problem::violation(Constraint::PolymorphicTarget))
            }
            _ => None,
        };
        if let Some(problem) =
            problem.filter(|_| !self.has_doubtful_base(target) && !self.has_doubtful_base(value))
        {
            self.report(range, problem);
        }
        StmtKind::Assign { target, value: converted.unwrap_or(value) }
    }

    fn fits_shape(&self, target: ExprId, value: ExprId, is_allocatable: bool) -> bool {
        match (&self[target].shape, &self[value].shape) {
            (Shape::Scalar, Shape::Array(_)) => false,
            (Shape::Array(a), Shape::Array(b)) if is_allocatable => a.len() == b.len(),
            (a, b) => extent::conform(a, b).is_some(),
        }
    }

    /// `value` as intrinsic assignment converts it for a variable of type `ty`, if it can.
    pub(in crate::analyser) fn assignable(&mut self, ty: Type, value: ExprId) -> Option<ExprId> {
        let given = self[value].ty;
        let is_convertible = match (ty, given) {
            (_, Type::Typeless) if self.is_null(value) => false,
            (Type::Integer(_) | Type::Real(_), Type::Typeless) => true,
            (_, Type::Typeless) => {
                matches!(self[value].value(), Some(Value::Character(_)))
                    && operators::is_convertible(given, ty)
            }
            (Type::Integer(_), Type::Logical(_)) | (Type::Logical(_), Type::Integer(_)) => {
                self.report(self[value].range, Problem::LogicalAsInteger { value, ty });
                true
            }
            _ => operators::is_convertible(given, ty),
        };
        if is_convertible {
            return Some(operators::convert(self, value, ty));
        }
        (is_compatible(self, ty, given) && !self.is_null(value)).then_some(value)
    }

    pub(in crate::analyser) fn pointer_assignment(
        &mut self,
        node: &ast::PointerAssignmentStmt,
    ) -> Option<StmtKind> {
        let (pointer, bounds) = match node.pointer()? {
            ast::Expr::ApplyExpr(it) => (self.part(&it.base()?), it.arg_list()),
            whole => (self.part(&whole), None),
        };
        let (mut operands, mut is_remapped) = (vec![pointer], false);
        for arg in bounds.iter().flat_map(ast::ArgList::args) {
            let Some(range) =
                arg.range().filter(|it| it.lower().is_some() && it.stride().is_none())
            else {
                self.refuse(arg.text_range(), Constraint::PointerBounds);
                continue;
            };
            is_remapped |= range.upper().is_some();
            for end in [range.lower(), range.upper()].into_iter().flatten() {
                operands.push(self.scalar_integer(&end));
            }
        }
        let target = self.part(&node.target()?);
        if self.require_pointer(pointer) {
            let count = bounds.as_ref().map(|it| (it.args().count(), it.text_range()));
            let rank = self[pointer].shape.rank();
            match count.zip(rank) {
                Some(((count, range), rank)) if count != rank => {
                    self.report(range, Problem::SubscriptCount { base: pointer, rank, count });
                }
                _ => self.check_association(pointer, target, is_remapped),
            }
        }
        if bounds.is_none() {
            return Some(StmtKind::PointerAssign { pointer, target });
        }
        operands.push(target);
        Some(StmtKind::Other {
            keywords: "pointer assignment with bounds",
            operands,
            body: Vec::new(),
        })
    }

    fn check_association(&mut self, pointer: ExprId, target: ExprId, is_remapped: bool) {
        let range = self[target].range;
        if self[pointer].ty != Type::Procedure {
            let shape = if is_remapped { Shape::Unknown } else { self[pointer].shape.clone() };
            let lengths = self[pointer].length().zip(self[target].length());
            if lengths.is_some_and(|(a, b)| Extent::differs_from(a, b)) {
                return self.report(range, Problem::TargetType { ty: self[pointer].ty, target });
            }
            return self.check_pointer_target(self[pointer].ty, &shape, target, range);
        }
        if self[target].ty == Type::Unknown || self.is_null(target) {
            return;
        }
        if self[target].ty != Type::Procedure {
            return self.report(range, Problem::TargetType { ty: Type::Procedure, target });
        }
        let given = self.designated(target).or_else(|| self.called_result(target));
        let symbols = self.designated(pointer).zip(given);
        if let Some(difference) =
            symbols.and_then(|(expected, given)| self.procedure_mismatch(expected, given))
        {
            self.refuse(range, Constraint::TargetInterface(difference));
        }
    }

    /// Checks what a data pointer of this type and shape is associated with.
    pub(in crate::analyser) fn check_pointer_target(
        &mut self,
        ty: Type,
        shape: &Shape,
        target: ExprId,
        range: TextRange,
    ) {
        let given = &self[target];
        if given.ty == Type::Unknown || given.ty == Type::Typeless && self.is_null(target) {
            return;
        }
        let is_sequence = ty.derived().is_some_and(|id| self[id].is_sequence);
        let has_type =
            is_compatible(self, ty, given.ty) || is_sequence && given.ty == Type::Unlimited;
        let problem = match shape.rank().zip(given.shape.rank()) {
            _ if !has_type => Problem::TargetType { ty, target },
            Some((rank, other)) if rank != other => Problem::TargetRank { rank, target },
            _ if self.is_null(target) || self.has_doubtful_base(target) => return,
            _ if !self.is_target(target) || self.has_vector_subscript(target) => {
                Problem::violation(Constraint::NotATarget)
            }
            _ => return,
        };
        self.report(range, problem);
    }
}
