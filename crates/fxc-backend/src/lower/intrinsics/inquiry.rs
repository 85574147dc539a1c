//! The inquiry functions whose answers are not constant.

use fxc_sema::hir::{self, BinaryOperator as Op, ExprId, Intrinsic};

use super::{Reference, along};
use crate::ir::{Bound, Expr, ExprKind, Place};
use crate::lower::declare::is_allocated;
use crate::lower::operand::{Array, Operand};
use crate::lower::{Body, Lowered};

impl<'a> Body<'a> {
    pub(super) fn inquiry(&mut self, reference: Reference<'_>) -> Lowered<Operand<'a>> {
        use Intrinsic::*;
        let Reference { intrinsic, arguments, .. } = reference;
        let Some(&Some(subject)) = arguments.first() else {
            return Err(self.unknown_intrinsic(intrinsic));
        };
        let ty = self.ty(reference.id)?;
        let answer = match intrinsic {
            // A dummy argument of another entry is not there.
            Present => self
                .optional_parameter(subject)
                .map_or(Expr::logical(false), |_| self.is_given(subject)),
            Allocated => is_allocated(
                &self.holder(subject)?.ok_or_else(|| self.refusal_at(subject, "pointers"))?,
            ),
            Associated => return Err(self.refusal("pointers")),
            Len => self.designator(subject)?.element().width(),
            IsContiguous => self.is_contiguous(subject)?,
            StorageSize => self.element_bytes(subject)?.0 * Expr::index(8),
            Sizeof | CSizeof => {
                let (bytes, subject) = self.element_bytes(subject)?;
                bytes * Expr::product(subject.extents().iter().cloned())
            }
            Size if reference.named("dim").is_none() => {
                Expr::product(self.designator(subject)?.extents().iter().cloned())
            }
            Size | Shape | Lbound | Ubound => {
                let values = match self.designator(subject)? {
                    Operand::Array(array) => self.per_dimension(intrinsic, subject, &array),
                    Operand::Scalar(_) => Vec::new(),
                };
                let Some(dim) = reference.named("dim") else {
                    return self.vector(intrinsic.name(), &ty, values);
                };
                let one = along(&values, &self.dimension(Some(dim), values.len())?);
                self.is_given(dim).select(one, Expr::product(values))
            }
            _ => return Err(self.unknown_intrinsic(intrinsic)),
        };
        let answer = answer.convert(&ty);
        let may_change = self.precedes_effect(reference.id);
        Ok(if may_change { self.freeze(intrinsic.name(), answer) } else { answer }.into())
    }

    fn per_dimension(&self, intrinsic: Intrinsic, id: ExprId, array: &Array<'a>) -> Vec<Expr> {
        let is_open = self.declaration(id).is_some_and(hir::Object::is_assumed_size);
        let value = |(dimension, (lower, extent)): (usize, (&Expr, &Expr))| {
            // The bounds of an empty dimension are 1 and 0.
            let is_empty = Expr::logical(!(is_open && dimension + 1 == array.rank()))
                .and(extent.clone().is(Op::Equal, 0));
            let first = is_empty.select(Expr::index(1), lower.clone());
            match (intrinsic, held(lower, extent)) {
                (Intrinsic::Lbound, Some((holder, at))) => Expr::bound(Bound::Lbound, holder, at),
                (Intrinsic::Ubound, Some((holder, at))) => Expr::bound(Bound::Ubound, holder, at),
                (Intrinsic::Lbound, None) => first,
                (Intrinsic::Ubound, None) => first + extent.clone() - Expr::index(1),
                _ => extent.clone(),
            }
        };
        array.lowers.iter().zip(&array.extents).enumerate().map(value).collect()
    }

    fn is_contiguous(&mut self, id: ExprId) -> Lowered<Expr> {
        // An assumed-shape argument has been packed, and no longer tells how its actual lay.
        let object = |id| self.plan.object(self.program.base_object(id)?);
        let mut names = std::iter::successors(object(id), |it| object(it.selector()?));
        let is_packed = names.any(|it| {
            matches!(it.dimensions(), hir::Dimensions::AssumedShape(_))
                && !it.has(hir::Attribute::Contiguous)
        });
        let (Operand::Array(array), false) = (self.designator(id)?, is_packed) else {
            return Err(self.refusal_at(id, "`is_contiguous` of an assumed-shape argument"));
        };
        let Some(stored) = array.as_stored().filter(|_| array.run().is_none()) else {
            return Ok(Expr::logical(array.as_stored().is_some()));
        };
        let (mut holds, mut before) = (Expr::logical(true), array.element.width());
        for (axis, extent) in stored.axes.iter().zip(&array.extents) {
            let stride = stored.first.terms[axis.term].stride.clone() * axis.step.clone();
            holds = holds.and(stride.compare(Op::Equal, before.clone()));
            before = before * extent.clone();
        }
        Ok(holds)
    }

    fn element_bytes(&mut self, id: ExprId) -> Lowered<(Expr, Operand<'a>)> {
        let subject = self.designator(id)?;
        let size = self.size_of(&subject.element().ty)?;
        Ok((subject.element().width() * Expr::index(size), subject))
    }
}

/// The allocatable, and its dimension, that this lower bound and this extent are read from.
fn held(lower: &Expr, extent: &Expr) -> Option<(Place, usize)> {
    let ExprKind::Bound(Bound::Lower, holder, dimension) = &lower.kind else { return None };
    (*extent == Expr::bound(Bound::Extent, holder.clone(), *dimension))
        .then(|| (holder.clone(), *dimension))
}
