//! The values of intrinsic functions. Each submodule folds the rows of the table that name it.

mod array;
mod bits;
mod inquiry;
mod math;
mod numeric;
mod reduction;
mod text;

use super::Intrinsic;
use super::rules::{Folder, Role};
use crate::fold::{Constant, Evaluator, Failure, Folded, Requirement, Tree};
use crate::hir::{BinaryOperator, Expr, ExprId, Kind, Real, Type, Value};
use crate::operators::kind_of;
use crate::value::arithmetic;

/// The work of one correctly rounded function, in operations on an element.
const MATH_WORK: usize = 256;

/// The value of `result`, which is a reference to `intrinsic`.
pub(crate) fn evaluate(
    evaluator: &mut Evaluator<'_>,
    intrinsic: Intrinsic,
    ids: &[Option<ExprId>],
    result: &Expr,
) -> Folded<Constant> {
    let folder = intrinsic.definition().folder;
    if folder == Folder::Nothing {
        return Err(Failure::NotConstant);
    }
    let mut values = Vec::with_capacity(ids.len());
    for (index, id) in ids.iter().enumerate() {
        values.push(match *id {
            // Inside an implied DO, a shape or length may be known only from the value.
            Some(id) if intrinsic.inquires(index) => evaluator.value_if_any(id),
            Some(id) => Some(evaluator.value(id)?),
            None => None,
        });
    }
    let call = Call { tree: evaluator.tree, intrinsic, ids, values: &values, result };
    call.check_limits()?;
    if folder == Folder::Inquiry {
        return inquiry::fold(call);
    }
    let each = match folder {
        Folder::Math => MATH_WORK,
        _ => 1 + call.string(0).map_or(0, <[u32]>::len) / 16,
    };
    evaluator.spend(
        values
            .iter()
            .flatten()
            .map(|value| value.elements().len())
            .sum::<usize>()
            .saturating_mul(each),
    )?;
    let scalar = match folder {
        Folder::Array => return array::fold(call, evaluator),
        Folder::Reduction => return reduction::fold(call),
        Folder::Text if intrinsic == Intrinsic::Repeat => return text::repeat(call, evaluator),
        Folder::Text => text::fold,
        Folder::Bits => bits::fold,
        Folder::Math => math::fold,
        _ => numeric::fold,
    };
    Constant::tabulate(Constant::common_shape(values.iter().flatten())?, |index| {
        let elements: Vec<_> =
            values.iter().map(|value| Some(value.as_ref()?.at(index).clone().into())).collect();
        scalar(Call { values: &elements, ..call })
    })
}

/// A reference to an intrinsic, with the values of its arguments.
#[derive(Clone, Copy)]
struct Call<'a> {
    tree: &'a dyn Tree,
    intrinsic: Intrinsic,
    ids: &'a [Option<ExprId>],
    /// Scalars, for an elemental function. One that is only inquired about may be missing.
    values: &'a [Option<Constant>],
    result: &'a Expr,
}

impl<'a> Call<'a> {
    fn check_limits(self) -> Folded<()> {
        for (index, value) in self.values.iter().enumerate() {
            let limit = self.intrinsic.dummy(index).rule.limit;
            let Some(value) = value.as_ref().filter(|_| limit != super::rules::Limit::None) else {
                continue;
            };
            for element in value.elements() {
                limit
                    .check(element, self.expr(0)?.ty)
                    .map_err(|requirement| self.refusal(index, requirement))?;
            }
        }
        Ok(())
    }

    fn refusal(self, index: usize, requirement: Requirement) -> Failure {
        Failure::Argument(self.intrinsic, index, requirement)
    }

    fn require(self, index: usize, meets: bool, requirement: Requirement) -> Folded<()> {
        if meets { Ok(()) } else { Err(self.refusal(index, requirement)) }
    }

    /// The kind of the result.
    fn kind(self) -> Kind {
        kind_of(self.result.ty).unwrap_or_default()
    }

    fn id(self, index: usize) -> Folded<ExprId> {
        self.ids.get(index).copied().flatten().ok_or(Failure::NotConstant)
    }

    fn expr(self, index: usize) -> Folded<&'a Expr> {
        self.id(index).map(|id| self.tree.expr(id))
    }

    fn optional(self, index: usize) -> Option<&'a Constant> {
        self.values.get(index)?.as_ref()
    }

    fn constant(self, index: usize) -> Folded<&'a Constant> {
        self.optional(index).ok_or(Failure::NotConstant)
    }

    fn value(self, index: usize) -> Folded<&'a Value> {
        Ok(&self.constant(index)?.value)
    }

    fn integer(self, index: usize) -> Folded<i128> {
        self.value(index)?.as_integer().ok_or(Failure::NotConstant)
    }

    fn real(self, index: usize) -> Folded<Real> {
        self.value(index)?.as_real().ok_or(Failure::NotConstant)
    }

    fn string(self, index: usize) -> Folded<&'a [u32]> {
        self.value(index)?.as_character().ok_or(Failure::NotConstant)
    }

    /// A logical argument, which is false if it is left out.
    fn flag(self, index: usize) -> bool {
        self.value(index) == Ok(&Value::Logical(true))
    }

    /// The `dim` argument, counted from 0, which must be one of `rank` dimensions.
    fn dimension(self, rank: usize) -> Folded<Option<usize>> {
        let Some(index) =
            self.intrinsic.position(Role::Dim).filter(|&index| self.id(index).is_ok())
        else {
            return Ok(None);
        };
        let dim = self.integer(index)?;
        self.require(
            index,
            (1..=rank as i128).contains(&dim),
            Requirement::Between(1, rank as i64),
        )?;
        Ok(Some(dim as usize - 1))
    }

    /// An integer of the result's kind.
    fn count(self, count: impl TryInto<i128>) -> Folded {
        Value::integer(count.try_into().map_err(|_| Failure::Overflow)?, self.kind())
    }

    /// A small whole number as a value of the result's type; 0 is also `.false.`.
    fn number(self, number: i128) -> Folded {
        Value::Integer(number).converted(Type::Integer(16), self.result.ty, None)
    }

    /// An intrinsic operation on values of the result's type.
    fn apply(self, operator: BinaryOperator, left: &Value, right: &Value) -> Folded {
        arithmetic::binary(operator, left, right, self.kind())
    }
}
