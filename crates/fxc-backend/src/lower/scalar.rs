//! Scalar expressions, and single elements of array expressions.

use std::mem::replace;

use fxc_sema::hir::{self, BinaryOperator as Op, ExprId, ExprKind, UnaryOperator};

use super::operand::{Element, Operand, Scalar, Text};
use super::{Body, Lowered};
use crate::ir::{self, Constant, Expr, Place, Stmt, Type};
use crate::stack::descend;

/// Longer chains and deeper nests are split over statements, so that any compiler can build them.
const LONGEST_CHAIN: usize = 32;
const DEEPEST_NEST: usize = 12;

impl<'a> Body<'a> {
    /// The value of an expression of any rank.
    pub(super) fn operand(&mut self, id: ExprId) -> Lowered<Operand<'a>> {
        if self.rank(id) == 0 || self.stands_for_element(id) {
            return Ok(Operand::Scalar(self.scalar(id)?));
        }
        Ok(Operand::Array(self.array(id)?))
    }

    /// The value of a scalar that is not a string.
    pub(super) fn value(&mut self, id: ExprId) -> Lowered<Expr> {
        Ok(self.scalar(id)?.into_value())
    }

    /// The value of an integer, for use in offsets and extents.
    pub(super) fn index(&mut self, id: ExprId) -> Lowered<Expr> {
        match self.plan.integer(id) {
            Some(value) => Ok(Expr::index(value)),
            None => self.value(id).map(|it| {
                if it.ty.is_integer() { it.into_index() } else { it.convert(&Type::Index) }
            }),
        }
    }

    /// Runs `lower` with every constant expression replaced by its value.
    pub(super) fn folded<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = replace(&mut self.folds, true);
        let result = lower(self);
        self.folds = outer;
        result
    }

    pub(super) fn scalar(&mut self, id: ExprId) -> Lowered<Scalar> {
        if let Some((operand, position)) = self.substitutes.get(&id).cloned() {
            return self.element_of(&operand, &position);
        }
        if let Some(value) = self.expr(id).value()
            && self.rank(id) == 0
            && !self.keeps_form(id)
        {
            return self.literal(id, value);
        }
        self.depth += 1;
        let lowered = descend(|| self.operation(id));
        self.depth -= 1;
        Ok(match lowered? {
            Scalar::Value(value) if self.depth % DEEPEST_NEST == DEEPEST_NEST - 1 => {
                Scalar::Value(self.share("part", value))
            }
            scalar => scalar,
        })
    }

    /// Whether a constant expression reads better as written, and gives the same bits that way.
    fn keeps_form(&self, id: ExprId) -> bool {
        let expr = self.expr(id);
        let is_plain = matches!(expr.ty(), hir::Type::Integer(_) | hir::Type::Real(_));
        !self.folds
            && match *expr.kind() {
                ExprKind::Name(symbol) => !self.program.is_intrinsic_module(symbol.unit()),
                ExprKind::Parenthesised(_) => true,
                ExprKind::Unary { operand, .. } => {
                    is_plain && matches!(self.expr(operand).kind(), ExprKind::Name(_))
                }
                ExprKind::Binary { operator, .. } => is_plain && operator != Op::Power,
                _ => false,
            }
    }

    fn literal(&mut self, id: ExprId, value: &hir::Value) -> Lowered<Scalar> {
        Ok(match (value, self.expr(id).ty()) {
            (hir::Value::Character(codes), hir::Type::Character(kind)) => {
                Scalar::Text(Text::literal(kind, codes.clone()))
            }
            (hir::Value::Character(hollerith), _) => {
                Scalar::Text(Text::literal(1, hollerith.clone()))
            }
            (_, ty) => Scalar::Value(Expr::constant(self.plan.constant(value, ty), self.ty(id)?)),
        })
    }

    fn operation(&mut self, id: ExprId) -> Lowered<Scalar> {
        let operand = match *self.expr(id).kind() {
            _ if self.is_designator(id) => {
                let object = self.designator(id)?;
                if self.is_disturbed(id) {
                    self.copy_of(self.name_for(id), &object)?
                } else {
                    object
                }
            }
            ExprKind::Parenthesised(inner) => return self.scalar(inner),
            ExprKind::Convert(operand) => return self.conversion(id, operand),
            ExprKind::Unary { operator, operand } => self.unary(operator, operand)?.into(),
            ExprKind::Binary { operator: Op::Concatenate, .. } => {
                let pieces = self.pieces(id)?;
                return Ok(Scalar::Text(self.joined(pieces)));
            }
            ExprKind::Binary { .. } => self.chain(id)?.into(),
            ExprKind::Conditional { condition, then, otherwise } => {
                let condition = self.value(condition)?;
                return self.choose(
                    condition,
                    |this| this.scalar(then),
                    |this| this.scalar(otherwise),
                );
            }
            ExprKind::Structure(ref values) => self.structure(id, values)?.into(),
            ExprKind::Call(ref call) => self.function(id, call)?,
            ExprKind::Intrinsic { intrinsic, ref arguments } => {
                self.intrinsic(id, intrinsic, arguments)?
            }
            _ => return Err(self.refusal_at(id, super::plan::UNKNOWN)),
        };
        match operand {
            Operand::Scalar(scalar) => Ok(scalar),
            Operand::Array(_) => Err(self.refusal_at(id, "an array here")),
        }
    }

    /// A name for a temporary that holds an expression.
    pub(super) fn name_for(&self, id: ExprId) -> &'a str {
        self.program.base_object(id).map_or("value", |symbol| self.program[symbol].name())
    }

    fn conversion(&mut self, id: ExprId, operand: ExprId) -> Lowered<Scalar> {
        Ok(match (self.scalar(operand)?, self.ty(id)?) {
            (Scalar::Text(text), Type::Character(kind)) => {
                Scalar::Text(self.text_of_kind(text, kind))
            }
            (Scalar::Value(value), ty) if !matches!(ty, Type::Character(_)) => {
                Scalar::Value(converted(value, &ty))
            }
            _ => return Err(self.refusal_at(id, "a conversion between characters and numbers")),
        })
    }

    fn unary(&mut self, operator: UnaryOperator, operand: ExprId) -> Lowered<Expr> {
        let value = self.value(operand)?;
        Ok(match operator {
            UnaryOperator::Plus => value,
            UnaryOperator::Minus => -value,
            UnaryOperator::Not => !value,
        })
    }

    /// A binary operation, and without recursion those in its left operand.
    fn chain(&mut self, id: ExprId) -> Lowered<Expr> {
        let (mut links, mut first) = (Vec::new(), id);
        while let ExprKind::Binary { operator, left, right, .. } = *self.expr(first).kind() {
            let is_folded = self.expr(first).value().is_some() && !self.keeps_form(first);
            if first != id
                && (operator == Op::Concatenate
                    || is_folded
                    || self.substitutes.contains_key(&first))
            {
                break;
            }
            links.push((first, operator, right));
            first = left;
        }
        let mut result = self.scalar(first)?;
        let mut total: Option<Expr> = None;
        for (count, (link, operator, right)) in links.into_iter().rev().enumerate() {
            if let Scalar::Value(value) = &mut result
                && count % LONGEST_CHAIN == LONGEST_CHAIN - 1
            {
                let so_far = replace(value, Expr::index(0));
                match &total {
                    Some(total) if total.ty == so_far.ty => self.set(total, so_far),
                    _ => total = Some(self.variable("partial", so_far)),
                }
                *value = total.clone().expect("it has just been set");
            }
            result = Scalar::Value(self.binary(link, operator, result, right)?);
        }
        Ok(result.into_value())
    }

    fn binary(&mut self, id: ExprId, operator: Op, left: Scalar, right: ExprId) -> Lowered<Expr> {
        let ty = self.ty(id)?;
        Ok(match operator {
            Op::And | Op::Or => self.short_circuit(operator, left.into_value(), right, &ty)?,
            Op::Power => self.power(left.into_value(), right)?,
            Op::Equal
            | Op::NotEqual
            | Op::Less
            | Op::LessOrEqual
            | Op::Greater
            | Op::GreaterOrEqual => {
                let right = self.scalar(right)?;
                compare(left, operator, right)
            }
            _ => Expr { ty, ..left.into_value().operate(operator, self.value(right)?) },
        })
    }

    fn short_circuit(
        &mut self,
        operator: Op,
        left: Expr,
        right: ExprId,
        ty: &Type,
    ) -> Lowered<Expr> {
        let (mut steps, value) = self.nested(|this| this.value(right))?;
        if steps.is_empty() || self.has_known_effect(right) {
            self.block.append(&mut steps);
            return Ok(Expr { ty: ty.clone(), ..left.operate(operator, value) });
        }
        let holds = self.variable("holds", left.convert(ty));
        steps.extend(self.steps(|this| this.set(&holds, value.convert(ty))));
        self.branch(
            if operator == Op::And { holds.clone() } else { !holds.clone() },
            steps,
            Vec::new(),
        );
        Ok(holds)
    }

    /// gfortran writes out the exponents from -1 to 2, and calls a routine for the others.
    fn power(&mut self, base: Expr, exponent: ExprId) -> Lowered<Expr> {
        let one = Expr::number(1, &base.ty);
        Ok(match self.plan.integer(exponent) {
            Some(0) => one,
            Some(1) => base,
            Some(-1) if !base.ty.is_integer() => one.operate(Op::Divide, base),
            Some(2) if base.to_place().is_some() => base.clone() * base,
            Some(2) if matches!(base.ty, Type::Complex(_)) => {
                let base = self.share("base", base);
                base.clone() * base
            }
            Some(_) => base.operate(Op::Power, self.folded(|this| this.value(exponent))?),
            None => base.operate(Op::Power, self.value(exponent)?),
        })
    }

    /// One of two scalars; only that one is evaluated.
    pub(super) fn choose(
        &mut self,
        condition: Expr,
        then: impl FnOnce(&mut Self) -> Lowered<Scalar>,
        otherwise: impl FnOnce(&mut Self) -> Lowered<Scalar>,
    ) -> Lowered<Scalar> {
        match condition.to_logical() {
            Some(true) => return then(self),
            Some(false) => return otherwise(self),
            None => {}
        }
        let ((mut first_steps, first), (mut second_steps, second)) =
            (self.nested(then)?, self.nested(otherwise)?);
        let is_plain = first_steps.is_empty() && second_steps.is_empty();
        if let (Scalar::Value(first), Scalar::Value(second), true) = (&first, &second, is_plain) {
            return Ok(Scalar::Value(condition.select(first.clone(), second.clone())));
        }
        let Element { ty, length } = first.element();
        let is_fixed = length == second.element().length
            && length.as_ref().is_none_or(|it| it.to_integer().is_some());
        let (chosen, holder) = if is_fixed {
            (self.reserve("chosen", first.element(), &[]), None)
        } else {
            let ty = Type::Allocatable(Box::new(ty), 1);
            let holder = Place::Variable(self.temporary("chosen", ty.clone()));
            (super::declare::allocated(&holder, &ty), Some(holder))
        };
        for (steps, value) in [(&mut first_steps, first), (&mut second_steps, second)] {
            steps.extend(self.block_of(|this| {
                holder
                    .iter()
                    .for_each(|holder| this.allocate_holder(holder, &value.element(), &[]));
                this.copy(&chosen, &Operand::Scalar(value))
            })?);
        }
        self.emit(Stmt::If(vec![(condition, first_steps)], second_steps));
        self.element_of(&chosen, &[])
    }
}

pub(super) fn compare(left: Scalar, operator: Op, right: Scalar) -> Expr {
    match (left, right) {
        (Scalar::Text(left), Scalar::Text(right))
            if !(left.is_one_character() && right.is_one_character()) =>
        {
            Expr::new(
                ir::ExprKind::Compare(operator, Box::new(left.slice), Box::new(right.slice)),
                Type::LOGICAL,
            )
        }
        (left, right) => left.into_value().compare(operator, right.into_value()),
    }
}

/// As assignment converts, which with gfortran includes integers to and from logicals.
pub(super) fn converted(value: Expr, ty: &Type) -> Expr {
    match (&value.ty, ty) {
        (Type::Logical(_), Type::Integer(_)) => {
            value.select(Expr::number(1, ty), Expr::number(0, ty))
        }
        (Type::Integer(_), Type::Logical(_)) => value.is(Op::NotEqual, 0).convert(ty),
        _ => value.convert(ty),
    }
}

/// The value that variables of a type start with.
pub(super) fn zero(ty: &Type) -> Expr {
    match ty {
        Type::Logical(_) => Expr::constant(Constant::Logical(false), ty.clone()),
        Type::Struct(_) => Expr::constant(Constant::Default, ty.clone()),
        _ => Expr::number(0, ty),
    }
}
