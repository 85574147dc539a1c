//! The Bessel functions over a range of orders, by the recurrences that gfortran uses.

use fxc_sema::hir::{BinaryOperator as Op, Intrinsic};

use super::Reference;
use super::elemental::huge;
use crate::ir::{Expr, Type};
use crate::lower::operand::{Array, Element};
use crate::lower::{Body, Lowered};

impl<'a> Body<'a> {
    /// J runs down from the highest order and Y up from the lowest, the stable way for each.
    pub(super) fn bessel_sequence(&mut self, reference: Reference<'_>) -> Lowered<Array<'a>> {
        let lowest = self.shared_index("lowest", Some(reference.required(0)), Expr::index(0))?;
        let highest = self.shared_index("highest", Some(reference.required(1)), Expr::index(0))?;
        let x = self.value(reference.required(2)).map(|x| self.share("x", x))?;
        let (ty, count) = (x.ty.clone(), highest - lowest.clone() + Expr::index(1));
        let values =
            self.reserve_array("bessel", Element::of(ty.clone()), &[count.at_least_zero()]);
        let is_down = reference.intrinsic == Intrinsic::BesselJnSequence;
        self.repeat("i", values.size(), |this, done| {
            // The position that was reached this many steps ago.
            let position = |ago: i32| match done.clone() - Expr::index(ago) {
                step if is_down => values.size() - Expr::index(1) - step,
                step => step,
            };
            let order = |ago| (lowest.clone() + position(ago)).convert(&Type::INTEGER);
            let mut value = |ago| Ok(this.element(&values, &[position(ago)])?.into_value());
            let (target, last, before) = (value(0)?, value(1)?, value(2)?);
            let function = if is_down { Intrinsic::BesselJn } else { Intrinsic::BesselYn };
            let direct = Expr::math(function, vec![order(0), x.clone()], ty.clone());
            let factor =
                Expr::number(2, &ty).operate(Op::Divide, x.clone()) * order(1).convert(&ty);
            let has_overflowed = last.clone().compare(Op::Less, -huge(&ty));
            let next = has_overflowed.select(last.clone(), factor * last - before);
            let is_direct = done.clone().is(Op::Less, 2).or(x.clone().is(Op::Equal, 0));
            this.set(&target, is_direct.select(direct, next));
            Ok(())
        })?;
        Ok(values)
    }
}
