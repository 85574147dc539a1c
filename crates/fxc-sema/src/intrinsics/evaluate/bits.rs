//! The bit functions.

use super::Call;
use crate::fold::{Failure, Folded, Requirement};
use crate::hir::{Intrinsic, Value};
use crate::operators::kind_of;
use crate::value::{bit_size, wrap};

/// Shifts left, or right if `by` is negative. Bits that leave are lost.
fn shift(bits: u128, by: i128) -> u128 {
    let distance = by.unsigned_abs().min(128) as u32;
    if by < 0 { bits.unbounded_shr(distance) } else { bits.unbounded_shl(distance) }
}

/// So many low bits.
fn mask(count: i128) -> u128 {
    !shift(u128::MAX, count)
}

pub(super) fn fold(call: Call<'_>) -> Folded {
    let width = |index| {
        Ok(i128::from(bit_size(kind_of(call.expr(index)?.ty).ok_or(Failure::NotConstant)?)))
    };
    let unsigned = |index| Ok(call.integer(index)? as u128 & mask(width(index)?));
    let (i, size) = (unsigned(0)?, width(0)?);
    let holds = |holds| Ok(Value::Logical(holds));
    let bits = match call.intrinsic {
        Intrinsic::Bge => return holds(i >= unsigned(1)?),
        Intrinsic::Bgt => return holds(i > unsigned(1)?),
        Intrinsic::Ble => return holds(i <= unsigned(1)?),
        Intrinsic::Blt => return holds(i < unsigned(1)?),
        Intrinsic::Btest => return holds(i & shift(1, call.integer(1)?) != 0),
        Intrinsic::Dshiftl => {
            shift(i, call.integer(2)?) | shift(unsigned(1)?, call.integer(2)? - size)
        }
        Intrinsic::Dshiftr => {
            shift(i, size - call.integer(2)?) | shift(unsigned(1)?, -call.integer(2)?)
        }
        Intrinsic::Iand => i & unsigned(1)?,
        Intrinsic::Ibclr => i & !shift(1, call.integer(1)?),
        Intrinsic::Ibits => shift(i, -call.integer(1)?) & mask(call.integer(2)?),
        Intrinsic::Ibset => i | shift(1, call.integer(1)?),
        Intrinsic::Ieor => i ^ unsigned(1)?,
        Intrinsic::Ior => i | unsigned(1)?,
        Intrinsic::Ishft | Intrinsic::Shiftl => shift(i, call.integer(1)?),
        Intrinsic::Ishftc => rotate(call, i, call.integer(2).unwrap_or(size))?,
        Intrinsic::Leadz => u128::from(i.leading_zeros()) - (128 - size as u128),
        Intrinsic::Maskl | Intrinsic::Maskr => {
            let (count, size) = (call.integer(0)?, i128::from(bit_size(call.kind())));
            call.require(0, count <= size, Requirement::Between(0, size as i64))?;
            shift(mask(count), if call.intrinsic == Intrinsic::Maskl { size - count } else { 0 })
        }
        Intrinsic::MergeBits => i & unsigned(2)? | unsigned(1)? & !unsigned(2)?,
        Intrinsic::Not => !i,
        Intrinsic::Popcnt => i.count_ones().into(),
        Intrinsic::Poppar => (i.count_ones() % 2).into(),
        Intrinsic::Shifta => (call.integer(0)? >> call.integer(1)?.min(127)) as u128,
        Intrinsic::Shiftr => shift(i, -call.integer(1)?),
        Intrinsic::Trailz => u128::from(i.trailing_zeros()).min(size as u128),
        _ => return Err(Failure::NotConstant),
    };
    Ok(Value::Integer(wrap(bits as i128, call.kind())))
}

/// Rotates the low `size` bits of `i`.
fn rotate(call: Call<'_>, i: u128, size: i128) -> Folded<u128> {
    let by = call.integer(1)?;
    call.require(2, size > 0, Requirement::Positive)?;
    call.require(1, by.abs() <= size, Requirement::Between(-size as i64, size as i64))?;
    let (field, left) = (i & mask(size), by.rem_euclid(size));
    Ok(i & !mask(size) | (shift(field, left) | shift(field, left - size)) & mask(size))
}
