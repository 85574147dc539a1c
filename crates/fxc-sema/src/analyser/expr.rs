//! Expressions: their operands, and the operations between them.

mod assignment;
mod component;
mod constructor;
mod context;
mod designator;
mod literal;
mod variables;

use fxc_syntax::ast::{self, OperatorKind};
use rowan::TextRange;

pub(super) use self::constructor::Indices;
pub(crate) use self::context::Expect;
use super::decl::operator_name;
use super::{Analyser, Ranged, Usage, with_stack};
use crate::designator::Designators;
use crate::hir::{BinaryOperator, Expr, ExprId, ExprKind, Extent, Shape, Type, UnaryOperator};
use crate::problem::{Constraint, Problem};
use crate::{fold, operators};

impl Analyser<'_> {
    /// An expression that must have a value, or be a variable.
    pub(super) fn expression(&mut self, node: &ast::Expr) -> ExprId {
        let expr = self.part(node);
        self.as_data(expr)
    }

    /// Notes that `expr` is used as data, and refuses it if it is a procedure.
    fn as_data(&mut self, expr: ExprId) -> ExprId {
        match self[expr].kind {
            ExprKind::Name(_) | ExprKind::Component { .. } if self[expr].ty == Type::Procedure => {
                let name =
                    self.designated(expr).map(|it| self[it].name.clone()).unwrap_or_default();
                self.refuse_name(self[expr].range, &name, Constraint::ProcedureAsValue);
                return self.unknown_in(expr);
            }
            ExprKind::Name(symbol) => {
                if let Some(facts) = self.facts_mut(symbol).filter(|it| it.usage == Usage::None) {
                    facts.usage = Usage::Variable;
                }
            }
            _ => {}
        }
        expr
    }

    /// An actual argument or a pointer's target, which may be a procedure.
    pub(super) fn actual_argument(&mut self, node: &ast::Expr) -> ExprId {
        self.part(node)
    }

    /// An expression, or a procedure that is named without being called.
    pub(super) fn part(&mut self, node: &ast::Expr) -> ExprId {
        let range = node.text_range();
        let expr = match node {
            ast::Expr::NameRef(it) => Some(self.name_expr(&it.text(), range)),
            ast::Expr::Literal(it) => self.literal(it, range),
            _ => with_stack(|| self.compound(node, range)),
        };
        expr.unwrap_or_else(|| operators::unknown(self, &[], range))
    }

    fn compound(&mut self, node: &ast::Expr, range: TextRange) -> Option<ExprId> {
        match node {
            ast::Expr::ChainExpr(it) => self.chain(it),
            ast::Expr::ApplyExpr(it) => self.apply(it, range),
            ast::Expr::UnaryExpr(it) => self.unary(it, range),
            ast::Expr::ParenExpr(it) => self.parenthesised(it, range),
            ast::Expr::ComponentExpr(it) => {
                let base = self.expression(&it.base()?);
                let component = self.component(base, &it.name()?, range);
                Some(self.whole_component(component))
            }
            ast::Expr::CoindexedExpr(it) => self.coindexed(it, range),
            ast::Expr::ArrayConstructor(it) => Some(self.array_constructor(it, range)),
            ast::Expr::ConditionalExpr(it) => self.conditional(it, range),
            ast::Expr::ComplexLiteral(it) => {
                let (re, im) = (self.expression(&it.re()?), self.expression(&it.im()?));
                Some(fold::literal::complex(self, re, im, range))
            }
            _ => {
                self.refuse(range, Constraint::MisplacedImpliedDo);
                None
            }
        }
    }

    /// An expression in error that stands where `expr` does.
    fn unknown_in(&mut self, expr: ExprId) -> ExprId {
        let range = self[expr].range;
        operators::unknown(self, &[expr], range)
    }

    fn parenthesised(&mut self, node: &ast::ParenExpr, range: TextRange) -> Option<ExprId> {
        let inner = self.expression(&node.expr()?);
        if !self.require(inner, Expect::Shaped) {
            return Some(operators::unknown(self, &[inner], range));
        }
        let Expr { ty, ref length, ref shape, class, .. } = self[inner];
        let (kind, length, shape) = (ExprKind::Parenthesised(inner), length.clone(), shape.clone());
        Some(fold::alloc(self, Expr { kind, ty, length, shape, class, value: None, range }))
    }

    fn unary(&mut self, node: &ast::UnaryExpr, range: TextRange) -> Option<ExprId> {
        let (token, operand) = (node.operator()?, node.operand()?);
        let (kind, at) = (token.kind(), token.range());
        if kind == OperatorKind::Minus
            && let Some(literal) = self.most_negative(&operand, range)
        {
            return Some(literal);
        }
        let operand = self.expression(&operand);
        let intrinsic = match kind {
            OperatorKind::Plus => Some(UnaryOperator::Plus),
            OperatorKind::Minus => Some(UnaryOperator::Minus),
            OperatorKind::Not => Some(UnaryOperator::Not),
            _ => None,
        };
        if !intrinsic.is_some_and(|it| operators::accepts_unary(it, &self[operand]))
            && let Some(call) = self.defined_operation(&operator_name(&kind), at, &[operand], range)
        {
            return Some(call);
        }
        Some(match intrinsic {
            Some(operator) => operators::unary(self, operator, at, operand, range),
            None => self.undefined_operation(&operator_name(&kind), at, &[operand], range),
        })
    }

    /// Operands of one precedence, in a loop however many there are.
    fn chain(&mut self, node: &ast::ChainExpr) -> Option<ExprId> {
        let (mut operands, mut operators) = (node.operands(), node.operators().peekable());
        if operators.peek()?.kind() == OperatorKind::Power {
            let mut operands: Vec<ExprId> = operands.map(|it| self.expression(&it)).collect();
            let operators: Vec<ast::Operator> = operators.collect();
            let last = operands.pop()?;
            let pairs = operands.into_iter().zip(operators).rev();
            return Some(
                pairs.fold(last, |right, (left, operator)| self.binary(&operator, left, right)),
            );
        }
        let first = self.expression(&operands.next()?);
        Some(operators.zip(operands).fold(first, |left, (operator, right)| {
            let right = self.expression(&right);
            self.binary(&operator, left, right)
        }))
    }

    fn binary(&mut self, token: &ast::Operator, left: ExprId, right: ExprId) -> ExprId {
        let (kind, at) = (token.kind(), token.range());
        let range = self[left].range.cover(self[right].range);
        let intrinsic = binary_operator(&kind);
        if !intrinsic.is_some_and(|it| operators::accepts_binary(it, &self[left], &self[right]))
            && let Some(call) =
                self.defined_operation(&operator_name(&kind), at, &[left, right], range)
        {
            return call;
        }
        match intrinsic {
            Some(operator) => operators::binary(self, operator, at, left, right, range),
            None => self.undefined_operation(&operator_name(&kind), at, &[left, right], range),
        }
    }

    fn conditional(&mut self, node: &ast::ConditionalExpr, range: TextRange) -> Option<ExprId> {
        let mut arms = Vec::new();
        for arm in node.arms() {
            let condition = self.checked_expression(&arm.condition()?, Expect::ScalarLogical);
            arms.push((condition, self.expression(&arm.value()?)));
        }
        let mut result = self.expression(&node.otherwise()?);
        for (index, (condition, then)) in arms.into_iter().enumerate().rev() {
            let range =
                if index == 0 { range } else { self[condition].range.cover(self[result].range) };
            result = self.choice([condition, then, result], range);
        }
        Some(result)
    }

    fn choice(&mut self, operands: [ExprId; 3], range: TextRange) -> ExprId {
        let [condition, then, otherwise] = operands;
        if operands.iter().any(|&it| self[it].ty == Type::Unknown) {
            return operators::unknown(self, &operands, range);
        }
        let (a, b) = (&self[then], &self[otherwise]);
        if a.ty.declared() != b.ty.declared() || a.shape.rank() != b.shape.rank() {
            self.report(b.range, Problem::Branches { then, otherwise });
            return operators::unknown(self, &operands, range);
        }
        let shared = |a: &Extent, b: &Extent| if a == b { a.clone() } else { Extent::Unknown };
        let extents = a.shape.extents().zip(b.shape.extents());
        let expr = Expr {
            kind: ExprKind::Conditional { condition, then, otherwise },
            ty: if b.ty.is_polymorphic() { b.ty } else { a.ty },
            length: a.length().zip(b.length()).map(|(a, b)| shared(a, b)),
            shape: extents.map_or(Shape::Unknown, |(a, b)| {
                Shape::from_extents(a.iter().zip(b).map(|(a, b)| shared(a, b)))
            }),
            class: self[condition].class.max(a.class).max(b.class),
            value: None,
            range,
        };
        fold::alloc(self, expr)
    }
}

fn binary_operator(kind: &OperatorKind) -> Option<BinaryOperator> {
    Some(match kind {
        OperatorKind::Power => BinaryOperator::Power,
        OperatorKind::Multiply => BinaryOperator::Multiply,
        OperatorKind::Divide => BinaryOperator::Divide,
        OperatorKind::Plus => BinaryOperator::Add,
        OperatorKind::Minus => BinaryOperator::Subtract,
        OperatorKind::Concat => BinaryOperator::Concatenate,
        OperatorKind::Eq => BinaryOperator::Equal,
        OperatorKind::Ne => BinaryOperator::NotEqual,
        OperatorKind::Lt => BinaryOperator::Less,
        OperatorKind::Le => BinaryOperator::LessOrEqual,
        OperatorKind::Gt => BinaryOperator::Greater,
        OperatorKind::Ge => BinaryOperator::GreaterOrEqual,
        OperatorKind::And => BinaryOperator::And,
        OperatorKind::Or => BinaryOperator::Or,
        OperatorKind::Eqv => BinaryOperator::Equivalent,
        OperatorKind::Neqv => BinaryOperator::NotEquivalent,
        OperatorKind::Not | OperatorKind::Defined(_) => return None,
    })
}
