//! ALLOCATE and DEALLOCATE.

use fxc_sema::hir::{Allocate, Allocation, ExprId, Length, Object};

use super::assign::dimensions_of;
use super::declare::is_allocated;
use super::operand::{Dimension, Element, Operand, Scalar, Text};
use super::{Body, Lowered};
use crate::ir::{Block, Expr, Place, Stmt, Type};

/// How gfortran reports a failure.
struct Failure {
    stat: i128,
    errmsg: &'static str,
    /// Followed by the variable's name, when there is no STAT.
    fatal: &'static str,
}

const ALLOCATED: Failure = Failure {
    stat: 5014,
    errmsg: "Attempt to allocate an allocated object",
    fatal: "Attempting to allocate already allocated variable",
};

const UNALLOCATED: Failure = Failure {
    stat: 1,
    errmsg: "Attempt to DEALLOCATE an unallocated object",
    fatal: "Attempt to DEALLOCATE unallocated",
};

impl<'a> Body<'a> {
    pub(super) fn allocate(&mut self, statement: &Allocate) -> Lowered {
        let (stat, errmsg) = (statement.stat(), statement.errmsg());
        let model =
            match statement.source().or(statement.mold()).map(|it| self.operand(it)).transpose()? {
                Some(Operand::Scalar(scalar)) => {
                    Some(Operand::Scalar(self.share_scalar("source", scalar)))
                }
                Some(Operand::Array(array)) if statement.objects().len() > 1 => {
                    Some(Operand::Array(self.evaluated("source", array)?))
                }
                model => model,
            };
        let length = match statement.length() {
            Some(length) => Some(self.index(length)?.at_least_zero()),
            None => model.as_ref().and_then(|it| it.element().length),
        };
        self.give(stat, Scalar::Value(Expr::number(0, &Type::INTEGER)))?;
        for allocation in statement.objects() {
            let id = allocation.object();
            let object = self.designated(id)?;
            let (Some(holder), Some(declaration)) = (&object.holder, self.declaration(id)) else {
                return Err(self.refusal_at(id, "pointers"));
            };
            let length = match declaration.length() {
                Some(Length::Deferred) => length.clone(),
                _ => self.allocated_length(declaration)?,
            };
            let steps = self.block_of(|this| {
                let dimensions = this.allocation_bounds(allocation, model.as_ref())?;
                this.allocate_holder(
                    holder,
                    &Element { length, ..object.operand.element() },
                    &dimensions,
                );
                let Some(source) = model.as_ref().filter(|_| statement.source().is_some()) else {
                    return Ok(());
                };
                if !allocation.bounds().is_empty() {
                    this.conform(object.operand.extents(), source.extents());
                }
                this.copy(&object.operand, source)
            })?;
            self.unless(is_allocated(holder), &ALLOCATED, id, (stat, errmsg), steps)?;
        }
        Ok(())
    }

    fn allocation_bounds(
        &mut self,
        allocation: &Allocation,
        model: Option<&Operand<'a>>,
    ) -> Lowered<Vec<Dimension>> {
        if let (true, Some(Operand::Array(model))) = (allocation.bounds().is_empty(), model) {
            return Ok(dimensions_of(model));
        }
        let dimension = |&(lower, upper): &(Option<ExprId>, ExprId)| {
            let lower = self.shared_index("lower", lower, Expr::index(1))?;
            let extent = (self.index(upper)? - lower.clone() + Expr::index(1)).at_least_zero();
            Ok(Dimension::new(lower, extent))
        };
        allocation.bounds().iter().map(dimension).collect()
    }

    pub(super) fn deallocate(
        &mut self,
        objects: &[ExprId],
        stat: Option<ExprId>,
        errmsg: Option<ExprId>,
    ) -> Lowered {
        self.give(stat, Scalar::Value(Expr::number(0, &Type::INTEGER)))?;
        for &id in objects {
            let holder = self.holder(id)?.ok_or_else(|| self.refusal_at(id, "pointers"))?;
            self.unless(
                !is_allocated(&holder),
                &UNALLOCATED,
                id,
                (stat, errmsg),
                vec![Stmt::Deallocate(holder)],
            )?;
        }
        Ok(())
    }

    /// Runs `steps`, or reports the failure if its condition holds.
    fn unless(
        &mut self,
        condition: Expr,
        failure: &Failure,
        object: ExprId,
        (stat, errmsg): (Option<ExprId>, Option<ExprId>),
        steps: Block,
    ) -> Lowered {
        if stat.is_none() {
            self.fail_if(condition, format!("{} '{}'", failure.fatal, self.name_for(object)));
            self.block.extend(steps);
            return Ok(());
        }
        let report = self.block_of(|this| {
            this.give(stat, Scalar::Value(Expr::number(failure.stat, &Type::INTEGER)))?;
            this.give(errmsg, Scalar::Text(Text::of_bytes(failure.errmsg.as_bytes())))
        })?;
        self.branch(condition, report, steps);
        Ok(())
    }

    /// The allocatable that an expression names, if it names one.
    pub(super) fn holder(&mut self, id: ExprId) -> Lowered<Option<Place>> {
        match self.declaration(id) {
            Some(object) if object.has(fxc_sema::hir::Attribute::Allocatable) => {
                Ok(self.designated(id)?.holder)
            }
            _ => Ok(None),
        }
    }

    /// The length that an allocatable is declared with.
    pub(super) fn allocated_length(&self, object: &Object) -> Lowered<Option<Expr>> {
        let length = match object.length() {
            None => return Ok(None),
            Some(Length::Constant(length)) => Some(Expr::index(length.max(0))),
            Some(Length::Explicit(length)) => self.lengths.get(&length).cloned(),
            Some(Length::Assumed | Length::Deferred) => None,
        };
        length.map(Some).ok_or_else(|| {
            self.refusal("allocating a string whose length comes from a caller or a host")
        })
    }

    pub(super) fn allocate_holder(
        &mut self,
        holder: &Place,
        element: &Element,
        dimensions: &[Dimension],
    ) {
        let length = element.length.iter().map(|length| (Expr::index(1), length.clone()));
        let bounds = dimensions.iter().map(|it| (it.lower.clone(), it.extent.clone()));
        self.emit(Stmt::Allocate(holder.clone(), length.chain(bounds).collect()));
    }
}
