//! Arguments that are passed as a copy, because the procedure can reach the original in another
//! way. Only what the procedure changes in the copy is stored back.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};

use num_complex::Complex;

use crate::sealed::Sealed;

/// A value that can take over the changes that were made to a copy of it.
pub trait Merge {
    /// Stores each part of `new` whose bits differ from those in `old`.
    fn merge(&mut self, old: &Self, new: &Self);
}

/// A value of an intrinsic type.
pub trait Scalar: Sealed + Copy + Default {
    /// Whether the two have the same bits.
    fn is_identical(self, other: Self) -> bool;
}

macro_rules! scalars {
    ($($ty:ty),* => |$value:ident| $bits:expr) => {$(
        impl Scalar for $ty {
            #[inline]
            fn is_identical(self, other: Self) -> bool {
                let bits = |$value: Self| $bits;
                bits(self) == bits(other)
            }
        }
    )*};
}

scalars!(bool, u8, u32, i8, i16, i32, i64, i128, isize => |value| value);
scalars!(f32, f64 => |value| value.to_bits());
scalars!(Complex<f32>, Complex<f64> => |value| (value.re.to_bits(), value.im.to_bits()));

impl<T: Scalar> Merge for T {
    #[inline]
    fn merge(&mut self, old: &T, new: &T) {
        if !old.is_identical(*new) {
            *self = *new;
        }
    }
}

impl<T: Merge> Merge for [T] {
    fn merge(&mut self, old: &[T], new: &[T]) {
        for ((element, old), new) in self.iter_mut().zip(old).zip(new) {
            element.merge(old, new);
        }
    }
}

impl<T: Merge, const N: usize> Merge for [T; N] {
    fn merge(&mut self, old: &Self, new: &Self) {
        self[..].merge(old, new);
    }
}

/// Implements [`Merge`] for a struct, given all its fields.
#[macro_export]
macro_rules! merge_by_field {
    ($name:ident: $($field:ident),*) => {
        impl $crate::Merge for $name {
            fn merge(&mut self, _old: &Self, _new: &Self) {
                $($crate::Merge::merge(&mut self.$field, &_old.$field, &_new.$field);)*
            }
        }
    };
}

/// A copy that remembers what it was. It dereferences to its present value.
#[derive(Debug)]
pub struct Copied<T> {
    pub(crate) old: T,
    pub(crate) new: T,
}

impl<T: Clone> Copied<T> {
    /// Starts as `value`.
    #[inline]
    pub fn new(value: T) -> Self {
        Copied { old: value.clone(), new: value }
    }
}

impl<T: Scalar> Copied<T> {
    /// The value, if it has been changed.
    #[inline]
    pub fn changed(&self) -> Option<T> {
        (!self.old.is_identical(self.new)).then_some(self.new)
    }
}

impl<T> Copied<T> {
    /// Stores what has been changed.
    pub fn store<U: Merge + ?Sized>(&self, original: &mut U)
    where
        T: std::borrow::Borrow<U>,
    {
        original.merge(self.old.borrow(), self.new.borrow());
    }
}

impl<T: Scalar> Copied<Vec<T>> {
    /// [`store`](Self::store), for elements that are in cells.
    pub fn store_cells(&self, original: &[Cell<T>]) {
        for ((cell, old), &new) in original.iter().zip(&self.old).zip(&self.new) {
            if !old.is_identical(new) {
                cell.set(new);
            }
        }
    }
}

impl<T> Deref for Copied<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.new
    }
}

impl<T> DerefMut for Copied<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.new
    }
}

/// A copy of a cell's value, which goes back to the cell when it is dropped, if it has changed.
#[derive(Debug)]
pub struct Lent<'a, T: Scalar> {
    cell: &'a Cell<T>,
    copy: Copied<T>,
}

/// Lets a cell be passed where `&mut T` is wanted: `f(&mut lend(&cell))`.
#[inline]
pub fn lend<T: Scalar>(cell: &Cell<T>) -> Lent<'_, T> {
    Lent { cell, copy: Copied::new(cell.get()) }
}

impl<T: Scalar> Deref for Lent<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.copy
    }
}

impl<T: Scalar> DerefMut for Lent<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.copy
    }
}

impl<T: Scalar> Drop for Lent<'_, T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(value) = self.copy.changed() {
            self.cell.set(value);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unchanged_copy_leaves_the_original_alone() {
        let cell = Cell::new(f64::NAN);
        let lent = lend(&cell);
        cell.set(1.0);
        drop(lent);
        assert_eq!(cell.get(), 1.0);
    }

    #[test]
    fn changes_are_merged_by_their_bits() {
        let mut original = [0.0_f64, 0.0];
        let mut copy = Copied::new(original.to_vec());
        (copy[0], original[1]) = (-0.0, 2.0);
        copy.store(&mut original[..]);
        assert_eq!(original.map(f64::to_bits), [-0.0, 2.0].map(f64::to_bits));
    }
}
