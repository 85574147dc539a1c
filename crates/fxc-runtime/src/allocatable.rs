//! Allocatable variables.

use std::cell::Cell;
use std::hint::black_box;
use std::ops::{Deref, DerefMut};

use crate::program::fatal;
use crate::{Merge, Store, cells};

/// An allocatable of this rank, which dereferences to its elements in array element order.
///
/// A scalar has rank 0 and one element. A character length counts as the first dimension.
#[derive(Debug, Clone, PartialEq)]
pub struct Allocatable<T, const RANK: usize> {
    elements: Vec<T>,
    /// The lower bound and the extent of each dimension, while it is allocated.
    bounds: Option<[(isize, isize); RANK]>,
}

impl<T, const RANK: usize> Allocatable<T, RANK> {
    /// One that is not allocated.
    pub const fn new() -> Self {
        Allocatable { elements: Vec::new(), bounds: None }
    }

    /// Replaces the contents with default elements, given each dimension's lower bound and extent.
    pub fn allocate(&mut self, bounds: [(isize, isize); RANK])
    where
        T: Clone + Default,
    {
        let extents = bounds.iter().map(|&(_, extent)| extent.max(0) as usize);
        let count = extents.fold(1, usize::saturating_mul);
        check_room::<T>(count);
        self.elements = vec![T::default(); count];
        self.bounds = Some(bounds);
    }

    /// Frees the contents, if there are any.
    pub fn deallocate(&mut self) {
        *self = Self::new();
    }

    /// Gives up the contents, as `MOVE_ALLOC` does.
    pub fn take(&mut self) -> Self {
        std::mem::take(self)
    }

    /// `ALLOCATED`.
    #[inline]
    pub fn is_allocated(&self) -> bool {
        self.bounds.is_some()
    }

    /// The lower bound of a dimension, counted from 0.
    #[inline]
    pub fn lower(&self, dimension: usize) -> isize {
        self.bounds.as_ref().map_or(1, |bounds| bounds[dimension].0)
    }

    /// The extent of a dimension, counted from 0. It is zero while nothing is allocated.
    #[inline]
    pub fn extent(&self, dimension: usize) -> isize {
        self.bounds.as_ref().map_or(0, |bounds| bounds[dimension].1)
    }

    /// `LBOUND` of a dimension, counted from 0: the lower bound, or 1 if the extent is zero.
    #[inline]
    pub fn lbound(&self, dimension: usize) -> isize {
        if self.extent(dimension) == 0 { 1 } else { self.lower(dimension) }
    }

    /// `UBOUND` of a dimension, counted from 0: the upper bound, or 0 if the extent is zero.
    #[inline]
    pub fn ubound(&self, dimension: usize) -> isize {
        self.lbound(dimension) + self.extent(dimension) - 1
    }
}

/// Stops the program with its output written, where `vec!` would abort it. Only `vec!` gets zeros
/// without touching them, so a large request is tried out first.
fn check_room<T>(count: usize) {
    const LARGE: usize = 1 << 28;
    if count.saturating_mul(size_of::<T>()) >= LARGE {
        let mut trial = Vec::<T>::new();
        if black_box(&mut trial).try_reserve_exact(count).is_err() {
            fatal(None, "Memory allocation failed");
        }
        black_box(trial);
    }
}

impl<T, const RANK: usize> Default for Allocatable<T, RANK> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> From<Vec<T>> for Allocatable<T, 1> {
    fn from(elements: Vec<T>) -> Self {
        Allocatable { bounds: Some([(1, elements.len() as isize)]), elements }
    }
}

impl<T, const RANK: usize> Deref for Allocatable<T, RANK> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.elements
    }
}

impl<T, const RANK: usize> DerefMut for Allocatable<T, RANK> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.elements
    }
}

impl<T: Copy, const RANK: usize> Store<T> for &mut Allocatable<T, RANK> {
    #[inline]
    fn cells(&mut self) -> &[Cell<T>] {
        cells(self)
    }
}

impl<T: Merge + Clone, const RANK: usize> Merge for Allocatable<T, RANK> {
    fn merge(&mut self, old: &Self, new: &Self) {
        if old.bounds == new.bounds {
            self.elements.merge(&old.elements, &new.elements);
        } else {
            self.clone_from(new);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_bounds_until_it_is_moved() {
        let mut from = Allocatable::<f64, 2>::new();
        from.allocate([(0, 2), (-1, 3)]);
        let to = from.take();
        assert_eq!((to.len(), to.lower(1), to.extent(1)), (6, -1, 3));
        assert_eq!((from.is_allocated(), from.extent(0)), (false, 0));
    }

    #[test]
    fn an_empty_dimension_runs_from_one_to_zero() {
        let mut array = Allocatable::<f64, 2>::new();
        array.allocate([(5, 0), (-1, 3)]);
        assert_eq!([0, 1].map(|it| (array.lbound(it), array.ubound(it))), [(1, 0), (-1, 1)]);
    }
}
