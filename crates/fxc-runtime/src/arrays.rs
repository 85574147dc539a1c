//! Parts of arrays as arguments. Fortran may name a part that lies outside its array, as long as it
//! uses no element of it, so these functions put off the panic until an element is used.

use std::cell::Cell;
use std::iter;

use crate::sealed::Sealed;
use crate::{Load, Store};

/// Sees elements as cells, so that overlapping parts of them can be passed to one call.
#[inline]
pub fn cells<T>(elements: &mut [T]) -> &[Cell<T>] {
    Cell::from_mut(elements).as_slice_of_cells()
}

/// The elements from `start` on; none if that is out of range.
#[inline]
pub fn tail<T>(elements: &[T], start: usize) -> &[T] {
    elements.get(start..).unwrap_or_default()
}

/// [`tail`], for writing.
#[inline]
pub fn tail_mut<T>(elements: &mut [T], start: usize) -> &mut [T] {
    elements.get_mut(start..).unwrap_or_default()
}

/// `len` elements from `start` on. An empty run may start anywhere.
#[inline]
#[track_caller]
pub fn run<T>(elements: &[T], start: usize, len: usize) -> &[T] {
    &tail(elements, start)[..len]
}

/// [`run`], for writing.
#[inline]
#[track_caller]
pub fn run_mut<T>(elements: &mut [T], start: usize, len: usize) -> &mut [T] {
    &mut tail_mut(elements, start)[..len]
}

/// `count` groups of `N` elements from `start` on, for a loop that was unrolled by hand.
#[inline]
#[track_caller]
pub fn chunks<T, const N: usize>(elements: &[T], start: usize, count: usize) -> &[[T; N]] {
    &tail(elements, start).as_chunks().0[..count]
}

/// [`chunks`], for writing.
#[inline]
#[track_caller]
pub fn chunks_mut<T, const N: usize>(
    elements: &mut [T],
    start: usize,
    count: usize,
) -> &mut [[T; N]] {
    &mut tail_mut(elements, start).as_chunks_mut().0[..count]
}

/// An integer of any kind, as a subscript, a stride or the limit of a loop.
pub trait Subscript: Sealed + Copy {
    #[doc(hidden)]
    fn signed(self) -> isize;
}

macro_rules! subscripts {
    ($($ty:ty)*) => {$(
        impl Subscript for $ty {
            #[inline(always)]
            fn signed(self) -> isize {
                self as isize
            }
        }
    )*};
}

subscripts!(i8 i16 i32 i64 i128 isize);

/// Where `a(i, j)` is, if `a` has this many rows and its subscripts start at 1.
#[inline(always)]
pub fn at(i: impl Subscript, j: impl Subscript, rows: impl Subscript) -> usize {
    (i.signed() - 1 + (j.signed() - 1) * rows.signed()) as usize
}

/// Where `a(i, j, k)` is, given how many elements a column and a plane have.
#[inline(always)]
pub fn at3(
    i: impl Subscript,
    j: impl Subscript,
    k: impl Subscript,
    column: impl Subscript,
    plane: impl Subscript,
) -> usize {
    at(at(i, j, column) as isize + 1, k, plane)
}

/// How many integers there are from `first` to `last`.
#[inline(always)]
pub fn count(first: impl Subscript, last: impl Subscript) -> usize {
    (last.signed() - first.signed() + 1).max(0) as usize
}

/// Assigns one array to another of the same size.
#[inline]
pub fn copy<T>(mut variable: impl Store<T>, values: &[impl Load<T>]) {
    variable.cells().iter().zip(values).for_each(|(cell, value)| cell.set(value.get()));
}

/// Assigns one value to every element.
#[inline]
pub fn fill_cells<T: Copy>(cells: &[Cell<T>], value: T) {
    cells.iter().for_each(|cell| cell.set(value));
}

/// The first `N` elements, as an array.
#[inline]
pub fn to_array<T, const N: usize>(elements: &[impl Load<T>]) -> [T; N] {
    std::array::from_fn(|index| elements[index].get())
}

/// [`to_array`], for elements of a derived type.
pub fn cloned<T: Clone, const N: usize>(elements: &[T]) -> [T; N] {
    std::array::from_fn(|index| elements[index].clone())
}

/// The elements of a list such as DATA's `100*0.0, 1.0`, from each count and value.
pub fn repeated<T: Clone, const N: usize>(runs: [(usize, T); N]) -> Vec<T> {
    runs.into_iter().flat_map(|(count, value)| iter::repeat_n(value, count)).collect()
}

/// Puts each element in a cell.
pub fn into_cells<T>(elements: impl IntoIterator<Item = T>) -> Vec<Cell<T>> {
    elements.into_iter().map(Cell::new).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn empty_parts_may_start_anywhere() {
        assert_eq!(tail(&[1, 2], 7), []);
        assert_eq!(run(&[1, 2], usize::MAX, 0), []);
        assert_eq!(tail(&[1, 2], at(0, 1, 2)), []);
    }

    #[test]
    #[should_panic(expected = "out of range")]
    fn a_run_with_elements_must_be_in_range() {
        run(&[1, 2], 1, 2);
    }
}
