//! Reading and writing variables, whether they are plain or shared through `Cell`s.

use std::cell::Cell;

/// A `T` or a `Cell<T>`.
pub trait Load<T> {
    /// The value.
    fn get(&self) -> T;
}

impl<T: Copy> Load<T> for T {
    #[inline]
    fn get(&self) -> T {
        *self
    }
}

impl<T: Copy> Load<T> for Cell<T> {
    #[inline]
    fn get(&self) -> T {
        Cell::get(self)
    }
}

/// A scalar that can be defined: `&mut T` or `&Cell<T>`.
pub trait Place<T> {
    /// Defines the scalar.
    fn put(self, value: T);
}

impl<T: Copy> Place<T> for &mut T {
    #[inline]
    fn put(self, value: T) {
        *self = value;
    }
}

impl<T: Copy> Place<T> for &Cell<T> {
    #[inline]
    fn put(self, value: T) {
        self.set(value);
    }
}

/// A string or a run of elements that can be defined: `&mut [T]` or `&[Cell<T>]`.
pub trait Store<T> {
    /// The elements.
    fn cells(&mut self) -> &[Cell<T>];
}

impl<T: Copy> Store<T> for &mut [T] {
    #[inline]
    fn cells(&mut self) -> &[Cell<T>] {
        Cell::from_mut(&mut **self).as_slice_of_cells()
    }
}

impl<T: Copy, const N: usize> Store<T> for &mut [T; N] {
    #[inline]
    fn cells(&mut self) -> &[Cell<T>] {
        Cell::from_mut(&mut self[..]).as_slice_of_cells()
    }
}

impl<T: Copy> Store<T> for &mut Vec<T> {
    #[inline]
    fn cells(&mut self) -> &[Cell<T>] {
        Cell::from_mut(&mut self[..]).as_slice_of_cells()
    }
}

impl<T: Copy> Store<T> for &[Cell<T>] {
    #[inline]
    fn cells(&mut self) -> &[Cell<T>] {
        self
    }
}

impl<T: Copy, const N: usize> Store<T> for &[Cell<T>; N] {
    #[inline]
    fn cells(&mut self) -> &[Cell<T>] {
        &self[..]
    }
}

impl<T: Copy> Store<T> for &Vec<Cell<T>> {
    #[inline]
    fn cells(&mut self) -> &[Cell<T>] {
        self
    }
}

/// A copy of a string or a run of elements.
pub fn to_vec<T>(elements: &[impl Load<T>]) -> Vec<T> {
    elements.iter().map(Load::get).collect()
}
