//! The functions that tell of kinds, bounds, lengths and types.

use super::Call;
use crate::extent;
use crate::fold::{Constant, Failure, Folded};
use crate::hir::{Extent, Intrinsic, Kind, Real, Type, Value};
use crate::operators::kind_of;
use crate::value::{self, Model, bit_size, huge_integer, trimmed};

const INTEGER_KINDS: [Kind; 5] = [1, 2, 4, 8, 16];

pub(super) fn fold(call: Call<'_>) -> Folded<Constant> {
    match call.intrinsic {
        Intrinsic::Lbound | Intrinsic::Shape | Intrinsic::Ubound => bounds(call),
        _ => scalar(call).map(Constant::from),
    }
}

fn known<T>(property: Option<T>) -> Folded<T> {
    property.ok_or(Failure::NotConstant)
}

fn scalar(call: Call<'_>) -> Folded {
    use Intrinsic::*;

    match call.intrinsic {
        Null => Ok(Value::Null),
        NewLine => Ok(Value::string(b"\n")),
        Len => call.count(length(call)?),
        Rank => call.count(rank(call)?),
        Size => match call.dimension(rank(call)?)? {
            Some(dimension) => call.count(extent_of(call, dimension)?),
            None => call.count(size(call)?),
        },
        StorageSize => call.count(element_bytes(call)? as i128 * 8),
        CSizeof | Sizeof => call.count(known(element_bytes(call)?.checked_mul(size(call)?))?),
        ExtendsTypeOf | SameTypeAs => related_types(call),
        SelectedCharKind => call.count(character_kind(call.string(0)?)),
        SelectedIntKind => first_kind(call, integer_range),
        SelectedLogicalKind => first_kind(call, bit_size),
        IeeeSelectedRealKind | SelectedRealKind => call.count(real_kind(call)),
        IeeeSupportUnderflowControl => {
            Ok(Value::Logical(matches!(call.expr(0).map(|x| x.ty), Ok(Type::Real(4 | 8)))))
        }
        _ if call.intrinsic.definition().module.is_some() => Ok(Value::Logical(true)),
        _ => model(call, call.expr(0)?.ty),
    }
}

fn model(call: Call<'_>, ty: Type) -> Folded {
    let kind = known(kind_of(ty))?;
    let model = Model::of(kind);
    match (call.intrinsic, ty) {
        (Intrinsic::Kind, _) => call.count(kind),
        (Intrinsic::Radix, _) => call.count(2),
        (Intrinsic::BitSize, _) => call.count(bit_size(kind)),
        (Intrinsic::Digits, Type::Integer(_)) => call.count(bit_size(kind) - 1),
        (Intrinsic::Huge, Type::Integer(_)) => call.count(huge_integer(kind)),
        (Intrinsic::Range, Type::Integer(_)) => call.count(integer_range(kind)),
        (Intrinsic::Digits, _) => call.count(model.digits),
        (Intrinsic::Epsilon, _) => Ok(Value::Real(Real::power_of_two(1 - model.digits, kind))),
        (Intrinsic::Huge, _) => Ok(Value::Real(Real::huge(kind))),
        (Intrinsic::Maxexponent, _) => call.count(model.max_exponent),
        (Intrinsic::Minexponent, _) => call.count(model.min_exponent),
        (Intrinsic::Precision, _) => call.count(model.precision()),
        (Intrinsic::Range, _) => call.count(model.range()),
        (Intrinsic::Tiny, _) => Ok(Value::Real(Real::power_of_two(model.min_exponent - 1, kind))),
        _ => Err(Failure::NotConstant),
    }
}

fn integer_range(kind: Kind) -> u32 {
    huge_integer(kind).ilog10()
}

/// The first integer kind that has at least as much of something as the argument asks for.
fn first_kind(call: Call<'_>, amount: fn(Kind) -> u32) -> Folded {
    let wanted = call.integer(0)?;
    call.count(
        INTEGER_KINDS
            .into_iter()
            .find(|&kind| i128::from(amount(kind)) >= wanted)
            .map_or(-1, i32::from),
    )
}

fn character_kind(name: &[u32]) -> i32 {
    let name: String = trimmed(name).iter().filter_map(|&code| char::from_u32(code)).collect();
    match name.to_ascii_lowercase().as_str() {
        "ascii" | "default" => 1,
        "iso_10646" => 4,
        _ => -1,
    }
}

fn real_kind(call: Call<'_>) -> i32 {
    if call.integer(2).is_ok_and(|radix| radix != 2) {
        return -5;
    }
    let is_precise = |kind| i128::from(Model::of(kind).precision()) >= call.integer(0).unwrap_or(0);
    let is_wide = |kind| i128::from(Model::of(kind).range()) >= call.integer(1).unwrap_or(0);
    match Model::KINDS.into_iter().find(|&kind| is_precise(kind) && is_wide(kind)) {
        Some(kind) => kind.into(),
        None => -(i32::from(!is_precise(16)) + 2 * i32::from(!is_wide(16))),
    }
}

/// Compares the types of two objects that are not polymorphic.
fn related_types(call: Call<'_>) -> Folded {
    let (Type::Derived(a), Type::Derived(b)) = (call.expr(0)?.ty, call.expr(1)?.ty) else {
        return Err(Failure::NotConstant);
    };
    let generations = if call.intrinsic == Intrinsic::SameTypeAs { 1 } else { 1 << 10 };
    let ancestors = std::iter::successors(Some(a), |&ty| call.tree.derived_type(ty).parent);
    Ok(Value::Logical(ancestors.take(generations).any(|ty| ty == b)))
}

fn length(call: Call<'_>) -> Folded<usize> {
    let of_value = || Some(call.optional(0)?.elements().first()?.as_character()?.len());
    known(call.expr(0)?.length().and_then(Extent::to_usize).or_else(of_value))
}

fn rank(call: Call<'_>) -> Folded<usize> {
    known(call.expr(0)?.shape.rank())
}

fn extent_of(call: Call<'_>, dimension: usize) -> Folded<usize> {
    let declared =
        call.expr(0)?.shape.extents().and_then(|extents| extents.get(dimension)?.to_usize());
    known(declared.or_else(|| call.optional(0)?.shape.get(dimension).copied()))
}

fn size(call: Call<'_>) -> Folded<usize> {
    let of_value = || {
        call.optional(0).filter(|it| it.value != Value::Null).map(|array| array.elements().len())
    };
    known(call.expr(0)?.shape.size().to_usize().or_else(of_value))
}

fn element_bytes(call: Call<'_>) -> Folded<usize> {
    known(value::size_of(call.tree, call.expr(0)?.ty, length(call).ok()))
}

fn bounds(call: Call<'_>) -> Folded<Constant> {
    let rank = rank(call)?;
    match call.dimension(rank)? {
        Some(dimension) => bound(call, dimension).map(Constant::from),
        None => (0..rank)
            .map(|dimension| bound(call, dimension))
            .collect::<Folded<_>>()
            .map(Constant::vector),
    }
}

fn bound(call: Call<'_>, dimension: usize) -> Folded {
    let array = call.id(0)?;
    let extent = extent_of(call, dimension);
    // `p(:)%x` is a section, whatever the declaration of `x` says.
    let is_section =
        call.expr(0)?.kind.base().is_some_and(|base| call.tree.expr(base).shape.rank() != Some(0));
    let lower = match extent::declaration(call.tree, array) {
        Some(_) if !is_section && extent != Ok(0) => {
            known(extent::lower_bound(call.tree, array, dimension))
        }
        _ => Ok(1),
    };
    let is_last_assumed = extent::is_assumed_size(call.tree, array) && dimension + 1 == rank(call)?;
    match call.intrinsic {
        Intrinsic::Shape => call.count(extent?),
        Intrinsic::Ubound => call.count(i128::from(lower?) + extent? as i128 - 1),
        // The lower bound of an empty dimension is 1, so any other needs the extent to be known.
        _ if lower == Ok(1) || is_last_assumed => call.count(lower?),
        _ => extent.and_then(|_| call.count(lower?)),
    }
}
