//! References to intrinsic procedures, by their class.

mod angles;
mod bessel;
mod elemental;
mod inquiry;
mod reduction;
mod strings;
mod subroutine;
mod transfer;
mod transform;

use fxc_sema::hir::{BinaryOperator as Op, ExprId, Intrinsic};

use super::operand::{Array, Element, Operand, Scalar};
use super::{Body, Lowered};
use crate::Remark;
use crate::ir::{Expr, Type};

/// A reference to an intrinsic function.
#[derive(Clone, Copy)]
struct Reference<'r> {
    id: ExprId,
    intrinsic: Intrinsic,
    arguments: &'r [Option<ExprId>],
}

impl Reference<'_> {
    /// The argument with this keyword, if the intrinsic has one and it is given.
    fn named(self, keyword: &str) -> Option<ExprId> {
        *self.arguments.get(self.intrinsic.keywords().position(|it| it == keyword)?)?
    }

    /// An argument that is not optional.
    fn required(self, position: usize) -> ExprId {
        self.arguments[position].expect("analysis has checked the arguments")
    }
}

impl<'a> Body<'a> {
    pub(super) fn intrinsic(
        &mut self,
        id: ExprId,
        intrinsic: Intrinsic,
        arguments: &[Option<ExprId>],
    ) -> Lowered<Operand<'a>> {
        use Intrinsic::*;
        let reference = Reference { id, intrinsic, arguments };
        match intrinsic {
            All | Any | Count | Findloc | Iall | Iany | Iparity | Maxloc | Maxval | Minloc
            | Minval | Norm2 | Parity | Product | Reduce | Sum => self.reduction(reference),
            BesselJnSequence | BesselYnSequence | Cshift | DotProduct | Eoshift | Matmul | Pack
            | Reshape | Spread | Transfer | Transpose | Unpack => self.transformation(reference),
            CommandArgumentCount | Etime | Second => {
                self.system_function(reference).map(Operand::from)
            }
            _ if intrinsic.is_inquiry() => self.inquiry(reference),
            _ if intrinsic.is_elemental() => {
                self.elemental_function(reference).map(Operand::Scalar)
            }
            Repeat | Trim | SelectedCharKind | SelectedIntKind | SelectedRealKind => {
                self.elemental_function(reference).map(Operand::Scalar)
            }
            _ => Err(self.unknown_intrinsic(intrinsic)),
        }
    }

    fn unknown_intrinsic(&self, intrinsic: Intrinsic) -> Remark {
        self.refusal(format!("the intrinsic `{}`", intrinsic.name()))
    }

    /// The value of an optional argument, which may itself be an absent dummy argument.
    fn value_or(&mut self, id: Option<ExprId>, default: Expr) -> Lowered<Expr> {
        let Some(id) = id else { return Ok(default) };
        let value = if default.ty == Type::Index {
            self.index(id)?
        } else {
            self.value(id)?.convert(&default.ty)
        };
        Ok(self.is_given(id).select(value, default))
    }

    /// The dimension that a DIM argument names, counted from zero.
    fn dimension(&mut self, dim: Option<ExprId>, rank: usize) -> Lowered<Expr> {
        let dim = self.value_or(dim, Expr::index(1))?;
        let dim = self.freeze("dim", dim);
        let is_outside = dim.clone().is(Op::Less, 1).or(dim.clone().is(Op::Greater, rank as i128));
        self.fail_if(is_outside, "Argument DIM is out of range");
        Ok(dim - Expr::index(1))
    }

    /// A MASK argument, with the shape of `array`.
    fn mask(&mut self, mask: Option<ExprId>, array: &Array<'a>) -> Lowered<Option<Array<'a>>> {
        let Some(id) = mask else { return Ok(None) };
        let is_given = self.is_given(id);
        let mask = match self.operand(id)? {
            Operand::Scalar(flag) if is_given.to_logical().is_some() => {
                Operand::Scalar(self.share_scalar("mask", flag))
            }
            mask => mask,
        };
        self.only_if(is_given.clone(), |this| drop(this.conform(&array.extents, mask.extents())));
        Ok(Some(Array::computed(
            Element::of(Type::LOGICAL),
            array.extents.clone(),
            move |this, position| {
                let holds = this.element_of(&mask, position)?.into_value();
                Ok(Scalar::Value((!is_given.clone()).or(holds)))
            },
        )))
    }
}

/// The value for one dimension, which may only be known at run time.
fn along(values: &[Expr], dimension: &Expr) -> Expr {
    let (last, others) = values.split_last().expect("an array has a dimension");
    let choose = |rest, (index, value): (usize, &Expr)| {
        dimension.clone().is(Op::Equal, index as i128).select(value.clone(), rest)
    };
    others.iter().enumerate().rfold(last.clone(), choose)
}

/// The values for all dimensions but one.
fn without(values: &[Expr], dimension: &Expr) -> Vec<Expr> {
    let choose = |(index, pair): (usize, &[Expr])| {
        dimension.clone().is(Op::Greater, index as i128).select(pair[0].clone(), pair[1].clone())
    };
    values.windows(2).enumerate().map(choose).collect()
}

/// The values with one more, for `dimension`.
fn with(values: &[Expr], dimension: &Expr, value: &Expr) -> Vec<Expr> {
    let choose = |index: usize| {
        let is = |operator| dimension.clone().is(operator, index as i128);
        let from_here = match index.checked_sub(1) {
            Some(before) => is(Op::Equal).select(value.clone(), values[before].clone()),
            None => value.clone(),
        };
        values
            .get(index)
            .map_or(from_here.clone(), |own| is(Op::Greater).select(own.clone(), from_here))
    };
    (0..=values.len()).map(choose).collect()
}
