//! The bit intrinsics. Unlike Rust's operators, they may shift by an integer's whole width.

use crate::Integer;

/// `BTEST`.
#[inline]
pub fn btest<I: Integer>(i: I, pos: i32) -> bool {
    i.shift_right(pos) & I::ONE != I::ZERO
}

/// `IBSET`.
#[inline]
pub fn ibset<I: Integer>(i: I, pos: i32) -> I {
    i | I::ONE.shift_left(pos)
}

/// `IBCLR`.
#[inline]
pub fn ibclr<I: Integer>(i: I, pos: i32) -> I {
    i & !I::ONE.shift_left(pos)
}

/// `IBITS`.
#[inline]
pub fn ibits<I: Integer>(i: I, pos: i32, len: i32) -> I {
    i.shift_right(pos) & maskr(len)
}

/// `ISHFT`.
#[inline]
pub fn ishft<I: Integer>(i: I, shift: i32) -> I {
    if shift < 0 { i.shift_right(shift.wrapping_neg()) } else { i.shift_left(shift) }
}

/// `ISHFTC`: rotates the rightmost `size` bits.
#[inline]
pub fn ishftc<I: Integer>(i: I, shift: i32, size: i32) -> I {
    let left = if shift < 0 { shift + size } else { shift };
    let mask: I = maskr(size);
    let field = i & mask;
    merge_bits(field.shift_left(left) | field.shift_right(size - left), i, mask)
}

/// `SHIFTL`.
#[inline]
pub fn shiftl<I: Integer>(i: I, shift: i32) -> I {
    i.shift_left(shift)
}

/// `SHIFTR`.
#[inline]
pub fn shiftr<I: Integer>(i: I, shift: i32) -> I {
    i.shift_right(shift)
}

/// `SHIFTA`.
#[inline]
pub fn shifta<I: Integer>(i: I, shift: i32) -> I {
    i.shift_arithmetic(shift)
}

/// `DSHIFTL`.
#[inline]
pub fn dshiftl<I: Integer>(i: I, j: I, shift: i32) -> I {
    i.shift_left(shift) | j.shift_right(I::BITS - shift)
}

/// `DSHIFTR`.
#[inline]
pub fn dshiftr<I: Integer>(i: I, j: I, shift: i32) -> I {
    dshiftl(i, j, I::BITS - shift)
}

/// `MASKL`.
#[inline]
pub fn maskl<I: Integer>(count: i32) -> I {
    !(!I::ZERO).shift_right(count)
}

/// `MASKR`.
#[inline]
pub fn maskr<I: Integer>(count: i32) -> I {
    !(!I::ZERO).shift_left(count)
}

/// `MERGE_BITS`.
#[inline]
pub fn merge_bits<I: Integer>(i: I, j: I, mask: I) -> I {
    (i & mask) | (j & !mask)
}

/// `BGE`.
#[inline]
pub fn bge(i: impl Integer, j: impl Integer) -> bool {
    i.bits() >= j.bits()
}

/// `BGT`.
#[inline]
pub fn bgt(i: impl Integer, j: impl Integer) -> bool {
    i.bits() > j.bits()
}

/// `BLE`.
#[inline]
pub fn ble(i: impl Integer, j: impl Integer) -> bool {
    i.bits() <= j.bits()
}

/// `BLT`.
#[inline]
pub fn blt(i: impl Integer, j: impl Integer) -> bool {
    i.bits() < j.bits()
}

/// `LEADZ`.
#[inline]
pub fn leadz<I: Integer>(i: I) -> i32 {
    i.bits().leading_zeros() as i32 - (128 - I::BITS)
}

/// `TRAILZ`.
#[inline]
pub fn trailz<I: Integer>(i: I) -> i32 {
    I::BITS.min(i.bits().trailing_zeros() as i32)
}

/// `POPCNT`.
#[inline]
pub fn popcnt(i: impl Integer) -> i32 {
    i.bits().count_ones() as i32
}

/// `POPPAR`.
#[inline]
pub fn poppar(i: impl Integer) -> i32 {
    popcnt(i) & 1
}
