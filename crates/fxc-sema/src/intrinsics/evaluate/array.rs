//! The functions that construct, rearrange and multiply arrays.

use super::{Call, MATH_WORK, math};
use crate::fold::{Constant, Evaluator, Failure, Folded, Requirement};
use crate::hir::{BinaryOperator, Extent, Intrinsic, Shape, Type, Value};
use crate::value;

pub(super) fn fold(call: Call<'_>, evaluator: &mut Evaluator<'_>) -> Folded<Constant> {
    let first = call.constant(0)?;
    match call.intrinsic {
        Intrinsic::Cshift | Intrinsic::Eoshift => shift(call, first),
        Intrinsic::DotProduct | Intrinsic::Matmul => {
            product(call, evaluator, first, call.constant(1)?)
        }
        Intrinsic::Pack => pack(call, first),
        Intrinsic::Reshape => reshape(call, evaluator, first),
        Intrinsic::Transfer => transfer(call, evaluator, first),
        Intrinsic::Unpack => unpack(call, first),
        Intrinsic::Spread => {
            let dimension = call.dimension(first.shape.len() + 1)?.ok_or(Failure::NotConstant)?;
            let copies = count(call.integer(2)?);
            evaluator.reserve(first.elements().len().saturating_mul(copies), 0)?;
            let shape = [&first.shape[..dimension], &[copies], &first.shape[dimension..]].concat();
            Constant::tabulate(shape, |index| Ok(first.at(&without(index, dimension)).clone()))
        }
        Intrinsic::Transpose => match first.shape[..] {
            [rows, columns] => Constant::tabulate(vec![columns, rows], |index| {
                Ok(first.at(&[index[1], index[0]]).clone())
            }),
            _ => Err(Failure::NotConstant),
        },
        _ => {
            let lowest = call.integer(0)?;
            let orders = count((call.integer(1)? - lowest).saturating_add(1));
            evaluator.spend(orders.saturating_mul(MATH_WORK))?;
            Constant::tabulate(vec![orders], |index| {
                math::bessel(call, 2, lowest + index[0] as i128)
            })
        }
    }
}

/// An integer as a number of elements.
fn count(value: i128) -> usize {
    value.max(0).try_into().unwrap_or(usize::MAX)
}

fn without(index: &[usize], dimension: usize) -> Vec<usize> {
    [&index[..dimension], &index[dimension + 1..]].concat()
}

fn integers(constant: &Constant) -> Vec<i128> {
    constant.elements().iter().filter_map(Value::as_integer).collect()
}

fn is_true(value: &Value) -> bool {
    *value == Value::Logical(true)
}

fn shift(call: Call<'_>, array: &Constant) -> Folded<Constant> {
    let dimension = call.dimension(array.shape.len())?.unwrap_or(0);
    let extent = *array.shape.get(dimension).ok_or(Failure::NotConstant)? as i128;
    let is_circular = call.intrinsic == Intrinsic::Cshift;
    let (shifts, boundary) = (call.constant(1)?, call.optional(2).filter(|_| !is_circular));
    let slice = without(&array.shape, dimension);
    if boundary.into_iter().chain([shifts]).any(|it| !it.shape.is_empty() && it.shape != slice) {
        return Err(Failure::Nonconforming);
    }
    Constant::tabulate(array.shape.clone(), |index| {
        let others = without(index, dimension);
        let from = shifts
            .at(&others)
            .as_integer()
            .ok_or(Failure::NotConstant)?
            .saturating_add(index[dimension] as i128);
        if is_circular || (0..extent).contains(&from) {
            let mut source = index.to_vec();
            source[dimension] = from.rem_euclid(extent) as usize;
            return Ok(array.at(&source).clone());
        }
        match (boundary, array.at(index)) {
            (Some(boundary), _) => Ok(boundary.at(&others).clone()),
            (None, Value::Character(codes)) => {
                Ok(Value::Character(vec![value::BLANK; codes.len()].into()))
            }
            (None, _) => call.number(0),
        }
    })
}

fn product(
    call: Call<'_>,
    evaluator: &mut Evaluator<'_>,
    a: &Constant,
    b: &Constant,
) -> Folded<Constant> {
    let (Some((&inner, rows)), Some((&other, columns))) =
        (a.shape.split_last(), b.shape.split_first())
    else {
        return Err(Failure::NotConstant);
    };
    if inner != other {
        return Err(Failure::Nonconforming);
    }
    evaluator
        .spend(a.elements().len().saturating_mul(columns.iter().product()).saturating_mul(4))?;
    let (add, multiply) = match call.result.ty {
        Type::Logical(_) => (BinaryOperator::Or, BinaryOperator::And),
        _ => (BinaryOperator::Add, BinaryOperator::Multiply),
    };
    Constant::tabulate([rows, columns].concat(), |index| {
        let (row, column) = index.split_at(rows.len());
        (0..inner).try_fold(call.number(0)?, |sum, k| {
            let left = match a.at(&[row, &[k]].concat()) {
                &Value::Complex(re, im) if call.intrinsic == Intrinsic::DotProduct => {
                    Value::Complex(re, -im)
                }
                left => left.clone(),
            };
            call.apply(add, &sum, &call.apply(multiply, &left, b.at(&[&[k], column].concat()))?)
        })
    })
}

fn pack(call: Call<'_>, array: &Constant) -> Folded<Constant> {
    let mask = call.constant(1)?;
    Constant::common_shape([array, mask])?;
    let pairs = array.elements().iter().zip(mask.elements().iter().cycle());
    let mut packed: Vec<_> =
        pairs.filter(|(_, mask)| is_true(mask)).map(|(element, _)| element.clone()).collect();
    if let Some(vector) = call.optional(2) {
        let too_short = call.refusal(2, Requirement::AtLeastElements(packed.len() as i64));
        packed.extend_from_slice(vector.elements().get(packed.len()..).ok_or(too_short)?);
    }
    Ok(Constant::vector(packed))
}

fn unpack(call: Call<'_>, vector: &Constant) -> Folded<Constant> {
    let (mask, field) = (call.constant(1)?, call.constant(2)?);
    let needed = mask.elements().iter().filter(|mask| is_true(mask)).count();
    let mut next = vector.elements().iter();
    Constant::tabulate(Constant::common_shape([mask, field])?, |index| {
        let element = if is_true(mask.at(index)) { next.next() } else { Some(field.at(index)) };
        element.cloned().ok_or(call.refusal(0, Requirement::AtLeastElements(needed as i64)))
    })
}

fn reshape(call: Call<'_>, evaluator: &mut Evaluator<'_>, source: &Constant) -> Folded<Constant> {
    let shape: Vec<_> = integers(call.constant(1)?).into_iter().map(count).collect();
    let size = shape.iter().fold(1, |size: usize, &extent| size.saturating_mul(extent));
    evaluator.reserve(size, 0)?;
    let order = call.optional(3).map_or_else(|| (1..=shape.len() as i128).collect(), integers);
    let is_permutation =
        order.len() == shape.len() && (1..=shape.len() as i128).all(|dim| order.contains(&dim));
    call.require(3, is_permutation, Requirement::Permutation)?;
    let (source, pad) = (source.elements(), call.optional(2).map_or(&[][..], Constant::elements));
    call.require(
        0,
        source.len() >= size || !pad.is_empty(),
        Requirement::AtLeastElements(size as i64),
    )?;
    Constant::tabulate(shape.clone(), |index| {
        let dimensions = order.iter().rev().map(|&dim| dim as usize - 1);
        let at = dimensions.fold(0, |at, dimension| at * shape[dimension] + index[dimension]);
        Ok(source.get(at).unwrap_or_else(|| &pad[(at - source.len()) % pad.len()]).clone())
    })
}

fn transfer(call: Call<'_>, evaluator: &mut Evaluator<'_>, source: &Constant) -> Folded<Constant> {
    let (mold, from) = (call.expr(1)?, call.expr(0)?.ty);
    let length = mold.length().and_then(Extent::to_usize);
    let each = value::size_of(call.tree, mold.ty, length).ok_or(Failure::Unsupported)?;
    let source_length =
        source.elements().first().and_then(Value::as_character).map_or(0, <[u32]>::len);
    evaluator.reserve(source.elements().len(), source_length)?;
    let mut bytes =
        value::to_le_bytes(call.tree, &source.value, from).ok_or(Failure::Unsupported)?;
    let shape = match call.integer(2) {
        Ok(size) => vec![count(size)],
        Err(_) if mold.shape == Shape::Scalar => vec![],
        Err(_) => vec![if each == 0 { 0 } else { bytes.len().div_ceil(each) }],
    };
    let elements = shape.first().copied().unwrap_or(1);
    evaluator.reserve(elements, each)?;
    bytes.resize(elements * each, 0);
    Constant::tabulate(shape, |index| {
        let start = index.first().map_or(0, |at| at * each);
        value::from_le_bytes(call.tree, &bytes[start..start + each], mold.ty)
    })
}
