//! WHERE.

use fxc_sema::hir::{self, Branch, StmtKind};

use super::operand::{Array, Element, Operand, Scalar};
use super::{Body, Lowered};
use crate::ir::{Expr, Type};

impl<'a> Body<'a> {
    /// A WHERE within the elements that `control` selects.
    pub(super) fn where_construct(
        &mut self,
        branches: &[Branch],
        control: Option<&Array<'a>>,
    ) -> Lowered {
        if let Some((mask, statement)) = lone_assignment(branches).filter(|_| control.is_none()) {
            self.watch([mask]);
            let mask = self.array(mask)?;
            return self.masked_statement(statement, &mask);
        }
        let mut pending = control.cloned();
        for (index, branch) in branches.iter().enumerate() {
            let selected = match branch.condition() {
                None => pending.take().ok_or_else(|| self.refusal("this ELSEWHERE"))?,
                Some(mask) => {
                    self.watch([mask]);
                    let mask = self.array(mask)?;
                    let selected = self.narrowed(pending.as_ref(), mask)?;
                    if index + 1 < branches.len() {
                        pending = Some(self.remainder(pending, selected.clone(), index > 0)?);
                    }
                    selected
                }
            };
            for statement in branch.body() {
                self.masked_statement(statement, &selected)?;
            }
        }
        Ok(())
    }

    /// A mask, evaluated now and only where `control` holds.
    fn narrowed(&mut self, control: Option<&Array<'a>>, mask: Array<'a>) -> Lowered<Array<'a>> {
        let selected = self.reserve_array("mask", mask.element.clone(), &mask.extents);
        let target = Operand::Array(selected.clone());
        control.iter().for_each(|control| drop(self.conform(&control.extents, &mask.extents)));
        self.element_stores(
            &target,
            &Operand::Array(mask),
            &selected.extents,
            control,
            &mut Body::store_now,
        )?;
        Ok(selected)
    }

    /// What is `pending` but not `selected`. A long chain of these is `stored`, to keep it flat.
    fn remainder(
        &mut self,
        pending: Option<Array<'a>>,
        selected: Array<'a>,
        stored: bool,
    ) -> Lowered<Array<'a>> {
        let rest = Array::computed(
            Element::of(Type::LOGICAL),
            selected.extents.clone(),
            move |this, position| {
                let is_left: Expr = !this.element(&selected, position)?.into_value();
                Ok(Scalar::Value(
                    this.mask_at(pending.as_ref(), position)?.and(is_left).convert(&Type::LOGICAL),
                ))
            },
        );
        if stored { self.copy_of_array("pending", &rest) } else { Ok(rest) }
    }

    fn masked_statement(&mut self, statement: &hir::Stmt, mask: &Array<'a>) -> Lowered {
        self.enter(statement);
        match statement.kind() {
            &StmtKind::Assign { target, value } => {
                let (target, value) = (self.designator(target)?, self.operand(value)?);
                self.assign(&target, value, Some(mask))
            }
            StmtKind::Call(call) => {
                let mask = self.evaluated("mask", mask.clone())?;
                self.elemental_subroutine(call, Some(&mask))
            }
            StmtKind::Where(branches) => self.where_construct(branches, Some(mask)),
            StmtKind::Continue => Ok(()),
            _ => Err(self.refusal("this statement inside WHERE")),
        }
    }
}

/// The mask and the statement of a WHERE that has one assignment and no ELSEWHERE.
pub(super) fn lone_assignment(branches: &[Branch]) -> Option<(hir::ExprId, &hir::Stmt)> {
    let [branch] = branches else { return None };
    let [statement] = &branch.body()[..] else { return None };
    matches!(statement.kind(), StmtKind::Assign { .. }).then_some((branch.condition()?, statement))
}
