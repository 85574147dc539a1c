//! Reductions and searches, in array element order.

use std::cmp::Ordering;

use super::Call;
use crate::fold::{Constant, Failure, Folded, Indices};
use crate::hir::{BinaryOperator, Extent, Intrinsic, Real, Type, Value};
use crate::value::{Wide, arithmetic, huge_integer};

/// The elements that the mask lets through, each with its position, from 0, in the whole run.
type Run<'a> = Vec<(usize, &'a Value)>;

pub(super) fn fold(call: Call<'_>) -> Folded<Constant> {
    let array = call.constant(0)?;
    let mask_position = call.intrinsic.keywords().skip(1).position(|keyword| keyword == "mask");
    let mask = mask_position.and_then(|position| call.optional(position + 1));
    Constant::common_shape(mask.into_iter().chain([array]))?;
    let selected = |index: &[usize]| {
        mask.is_none_or(|mask| *mask.at(index) == Value::Logical(true)).then(|| array.at(index))
    };
    let is_search =
        matches!(call.intrinsic, Intrinsic::Findloc | Intrinsic::Maxloc | Intrinsic::Minloc);

    if let Some(dimension) = call.dimension(array.shape.len())? {
        let mut shape = array.shape.clone();
        let extent = shape.remove(dimension);
        return Constant::tabulate(shape, |index| {
            let element = |at| {
                Some((at, selected(&[&index[..dimension], &[at], &index[dimension..]].concat())?))
            };
            let run = (0..extent).filter_map(element).collect();
            if is_search {
                call.count(search(call, run).map_or(0, |at| at + 1))
            } else {
                reduce(call, run)
            }
        });
    }

    let (mut run, mut indices, mut position) = (Run::new(), Indices::new(&array.shape), 0);
    while let Some(index) = indices.advance() {
        run.extend(selected(index).map(|value| (position, value)));
        position += 1;
    }
    if !is_search {
        return reduce(call, run).map(Constant::from);
    }
    let mut rest = search(call, run);
    let subscript = |&extent: &usize| {
        let subscript = rest.map_or(0, |rest| rest % extent + 1);
        rest = rest.map(|rest| rest / extent);
        call.count(subscript)
    };
    array.shape.iter().map(subscript).collect::<Folded<_>>().map(Constant::vector)
}

fn search(call: Call<'_>, mut run: Run<'_>) -> Option<usize> {
    if call.flag(call.intrinsic.keywords().len() - 1) {
        run.reverse();
    }
    let found = match call.intrinsic {
        Intrinsic::Findloc => {
            let wanted = call.value(1).ok()?;
            run.into_iter()
                .find(|(_, value)| arithmetic::compare(value, wanted) == Some(Ordering::Equal))
        }
        Intrinsic::Maxloc => extreme(run, Ordering::Greater),
        _ => extreme(run, Ordering::Less),
    };
    found.map(|(position, _)| position)
}

/// The first of the largest or smallest elements. NaNs count only if there is nothing else.
fn extreme(run: Run<'_>, wanted: Ordering) -> Option<(usize, &Value)> {
    let is_nan = |value: &Value| value.as_real().is_some_and(Real::is_nan);
    run.into_iter().reduce(|best, next| {
        let is_better =
            arithmetic::compare(next.1, best.1).map_or(!is_nan(next.1), |order| order == wanted);
        if is_better { next } else { best }
    })
}

fn reduce(call: Call<'_>, run: Run<'_>) -> Folded {
    let mut values = run.iter().map(|&(_, value)| value);
    let trues = values.clone().filter(|value| **value == Value::Logical(true)).count();
    let integers = values.clone().filter_map(Value::as_integer);
    let chosen = |wanted| {
        extreme(run.clone(), wanted)
            .map_or_else(|| identity(call, wanted), |(_, value)| Ok(value.clone()))
    };
    match call.intrinsic {
        Intrinsic::All => Ok(Value::Logical(trues == run.len())),
        Intrinsic::Any => Ok(Value::Logical(trues > 0)),
        Intrinsic::Parity => Ok(Value::Logical(trues % 2 == 1)),
        Intrinsic::Count => call.count(trues),
        Intrinsic::Iall => call.count(integers.fold(-1, |all, bits| all & bits)),
        Intrinsic::Iany => call.count(integers.fold(0, |any, bits| any | bits)),
        Intrinsic::Iparity => call.count(integers.fold(0, |parity, bits| parity ^ bits)),
        Intrinsic::Maxval => chosen(Ordering::Greater),
        Intrinsic::Minval => chosen(Ordering::Less),
        Intrinsic::Sum => values
            .try_fold(call.number(0)?, |sum, value| call.apply(BinaryOperator::Add, &sum, value)),
        Intrinsic::Product => values.try_fold(call.number(1)?, |product, value| {
            call.apply(BinaryOperator::Multiply, &product, value)
        }),
        Intrinsic::Norm2 => norm2(call, values.filter_map(Value::as_real)),
        _ => Err(Failure::NotConstant),
    }
}

/// Rounds each square and sum to the precision of the kind, as gfortran does, but not to its range.
fn norm2(call: Call<'_>, values: impl Iterator<Item = Real> + Clone) -> Folded {
    let scale = values.clone().filter(|x| !x.is_zero()).map(Real::exponent).max().unwrap_or(0);
    let scaled = values.map(|x| x.scale((-scale).into()));
    let sum = scaled.fold(Real::zero(call.kind()), |sum, x| sum + x * x);
    let norm = Wide::new(sum).sqrt().round(call.kind())?.scale(scale.into());
    if norm.is_finite() { Ok(Value::Real(norm)) } else { Err(Failure::Overflow) }
}

/// The largest or smallest of no values at all.
fn identity(call: Call<'_>, wanted: Ordering) -> Folded {
    let is_lowest = wanted == Ordering::Greater;
    match call.result.ty {
        Type::Integer(kind) => {
            Ok(Value::Integer(if is_lowest { !huge_integer(kind) } else { huge_integer(kind) }))
        }
        Type::Real(kind) => Ok(Value::Real(Real::huge(kind).with_sign(is_lowest))),
        _ => {
            let length =
                call.result.length().and_then(Extent::to_usize).filter(|&length| length < 1 << 16);
            let code = if is_lowest { 0 } else { u32::MAX >> (32 - 8 * u32::from(call.kind())) };
            Ok(Value::Character(vec![code; length.ok_or(Failure::Unsupported)?].into()))
        }
    }
}
