//! IF and SELECT CASE.

use std::ops::RangeInclusive;

use fxc_sema::hir::{BinaryOperator as Op, Branch, Case, CaseValue, ExprId};

use super::operand::Scalar;
use super::scalar::compare;
use super::{Body, Lowered};
use crate::ir::{Block, Expr, Stmt, Type};

impl Body<'_> {
    pub(super) fn if_construct(&mut self, branches: &[Branch]) -> Lowered {
        // A condition that needs statements starts a new IF, inside the ELSE of the one before.
        let mut groups: Vec<(Block, Vec<(Expr, Block)>)> = Vec::new();
        let mut otherwise = Block::new();
        for branch in branches {
            let Some(condition) = branch.condition() else {
                otherwise = self.lower_block(branch.body())?;
                continue;
            };
            self.span = self.program.span(condition);
            self.watch([condition]);
            let (steps, condition) = self.nested(|this| this.value(condition))?;
            let arm = (condition, self.lower_block(branch.body())?);
            match groups.last_mut() {
                Some((_, arms)) if steps.is_empty() => arms.push(arm),
                _ => groups.push((steps, vec![arm])),
            }
        }
        for (mut steps, arms) in groups.into_iter().rev() {
            steps.push(Stmt::If(arms, otherwise));
            otherwise = steps;
        }
        self.block.extend(otherwise);
        Ok(())
    }

    pub(super) fn select_case(&mut self, selector: ExprId, cases: &[Case]) -> Lowered {
        let selector = self.scalar(selector)?;
        let (defaults, cases): (Vec<&Case>, Vec<&Case>) =
            cases.iter().partition(|case| case.values().is_empty());
        let default =
            |this: &mut Self| this.lower_block(defaults.first().map_or(&[], |case| case.body()));
        if let Scalar::Value(selector @ Expr { ty: Type::Integer(_), .. }) = &selector {
            let mut arms = Vec::new();
            for case in cases {
                let ranges: Vec<_> = case
                    .values()
                    .iter()
                    .filter_map(|it| self.case_range(*it, &selector.ty))
                    .collect();
                let body = self.lower_block(case.body())?;
                arms.extend((!ranges.is_empty()).then_some((ranges, body)));
            }
            let otherwise = default(self)?;
            self.emit(Stmt::Switch(selector.clone(), arms, otherwise));
            return Ok(());
        }
        let selector = self.share_scalar("selector", selector);
        let mut arms = Vec::new();
        for case in cases {
            let mut matches = Expr::logical(false);
            for (count, &value) in case.values().iter().enumerate() {
                if count % 16 == 15 {
                    matches = self.bind("matches", matches);
                }
                matches = matches.or(self.case_test(&selector, value)?);
            }
            arms.push((matches, self.lower_block(case.body())?));
        }
        let otherwise = default(self)?;
        match arms.is_empty() {
            true => self.block.extend(otherwise),
            false => self.emit(Stmt::If(arms, otherwise)),
        }
        Ok(())
    }

    /// The integers of this type that a case value selects, if there are any.
    fn case_range(&self, value: CaseValue, ty: &Type) -> Option<RangeInclusive<i128>> {
        let (low, high) = match value {
            CaseValue::Single(value) => (Some(value), Some(value)),
            CaseValue::Range(low, high) => (low, high),
        };
        let (least, most) = ty.limits();
        let limit = |id: Option<ExprId>, default| {
            id.and_then(|it| self.plan.integer(it)).unwrap_or(default)
        };
        Some(limit(low, i128::MIN).max(least)..=limit(high, most).min(most))
            .filter(|it| !it.is_empty())
    }

    fn case_test(&mut self, selector: &Scalar, value: CaseValue) -> Lowered<Expr> {
        let mut test = |operator, limit: Option<ExprId>| {
            let Some(limit) = limit else { return Ok(Expr::logical(true)) };
            Ok(match (selector.clone(), self.folded(|this| this.scalar(limit))?) {
                (Scalar::Value(flag), Scalar::Value(limit)) if limit.to_logical() == Some(true) => {
                    flag
                }
                (Scalar::Value(flag), Scalar::Value(_)) => !flag,
                (selector, limit) => compare(selector, operator, limit),
            })
        };
        match value {
            CaseValue::Single(value) => test(Op::Equal, Some(value)),
            CaseValue::Range(low, high) => {
                Ok(test(Op::GreaterOrEqual, low)?.and(test(Op::LessOrEqual, high)?))
            }
        }
    }
}
