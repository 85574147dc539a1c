//! The bytes of one type seen as another: EQUIVALENCE, COMMON, TRANSFER, and arguments of the
//! wrong type. In each function `S` is the type of the storage, and `T` the type that it is seen as.

use bytemuck::Pod;
use num_complex::Complex;

use crate::sealed::Sealed;
use crate::{Copied, Load, Scalar, Store};

/// The size of the largest intrinsic type.
const LARGEST: usize = 16;

/// An intrinsic type of some kind, as gfortran stores it.
pub trait Layout: Sealed {
    /// The Rust type of its values.
    type Value: Scalar;
    /// Its size in bytes.
    const SIZE: usize;

    /// Fills `SIZE` bytes.
    fn encode(value: Self::Value, bytes: &mut [u8]);
    /// Reads `SIZE` bytes.
    fn decode(bytes: &[u8]) -> Self::Value;
}

macro_rules! plain_layouts {
    ($($ty:ty),*) => {$(
        impl Layout for $ty {
            type Value = $ty;
            const SIZE: usize = size_of::<$ty>();

            #[inline]
            fn encode(value: $ty, bytes: &mut [u8]) {
                bytes.copy_from_slice(bytemuck::bytes_of(&value));
            }

            #[inline]
            fn decode(bytes: &[u8]) -> $ty {
                bytemuck::pod_read_unaligned(bytes)
            }
        }
    )*};
}

plain_layouts!(u8, u32, i8, i16, i32, i64, i128, f32, f64, Complex<f32>, Complex<f64>);

/// The layout of a logical of this kind, whose values are `bool`s.
#[derive(Debug)]
pub struct Logical<const KIND: usize>;

impl<const KIND: usize> Layout for Logical<KIND> {
    type Value = bool;
    const SIZE: usize = KIND;

    #[inline]
    fn encode(value: bool, bytes: &mut [u8]) {
        bytes.fill(0);
        bytes[if cfg!(target_endian = "big") { KIND - 1 } else { 0 }] = value.into();
    }

    #[inline]
    fn decode(bytes: &[u8]) -> bool {
        bytes.iter().any(|&byte| byte != 0)
    }
}

/// The elements of the storage that element `index` of the view lies in, and its first byte's
/// place among their bytes. Every size is a power of two, so they have at most `LARGEST` bytes.
#[inline]
fn covering<S: Layout, T: Layout, E>(storage: &[E], index: usize) -> (&[E], usize) {
    let start = index * T::SIZE;
    let first = start / S::SIZE;
    assert!(first < storage.len(), "element {index} is outside its storage");
    let end = storage.len().min(first + T::SIZE.div_ceil(S::SIZE));
    (&storage[first..end], start % S::SIZE)
}

#[inline]
fn bytes_of<S: Layout>(elements: &[impl Load<S::Value>]) -> [u8; LARGEST] {
    let mut bytes = [0; LARGEST];
    for (element, bytes) in elements.iter().zip(bytes.chunks_exact_mut(S::SIZE)) {
        S::encode(element.get(), bytes);
    }
    bytes
}

/// One element of the view.
#[inline]
pub fn load_as<S: Layout, T: Layout>(storage: &[impl Load<S::Value>], index: usize) -> T::Value {
    let (elements, start) = covering::<S, T, _>(storage, index);
    T::decode(&bytes_of::<S>(elements)[start..][..T::SIZE])
}

/// Defines one element of the view.
#[inline]
pub fn store_as<S: Layout, T: Layout>(
    mut storage: impl Store<S::Value>,
    index: usize,
    value: T::Value,
) {
    let (elements, start) = covering::<S, T, _>(storage.cells(), index);
    let mut bytes = bytes_of::<S>(elements);
    T::encode(value, &mut bytes[start..][..T::SIZE]);
    for (element, bytes) in elements.iter().zip(bytes.chunks_exact(S::SIZE)) {
        element.set(S::decode(bytes));
    }
}

/// A copy of all the elements of the view. Bytes that the last one lacks are zero.
pub fn copy_as<S: Layout, T: Layout>(storage: &[impl Load<S::Value>]) -> Vec<T::Value> {
    let len = (storage.len() * S::SIZE).div_ceil(T::SIZE);
    (0..len).map(|index| load_as::<S, T>(storage, index)).collect()
}

/// The view itself, where `T` needs no more alignment than `S`.
#[inline]
pub fn view_as<S: Pod, T: Pod>(storage: &[S]) -> &[T] {
    let bytes: &[u8] = bytemuck::cast_slice(storage);
    bytemuck::cast_slice(&bytes[..bytes.len() - bytes.len() % size_of::<T>()])
}

/// [`view_as`], for writing.
#[inline]
pub fn view_as_mut<S: Pod, T: Pod>(storage: &mut [S]) -> &mut [T] {
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(storage);
    let len = bytes.len() - bytes.len() % size_of::<T>();
    bytemuck::cast_slice_mut(&mut bytes[..len])
}

impl<V: Scalar> Copied<Vec<V>> {
    /// Stores what has been changed in a copy from [`copy_as`].
    pub fn store_as<S: Layout, T: Layout<Value = V>>(&self, mut storage: impl Store<S::Value>) {
        for (index, (&old, &new)) in self.old.iter().zip(&self.new).enumerate() {
            if !old.is_identical(new) {
                store_as::<S, T>(storage.cells(), index, new);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_view_may_be_misaligned() {
        let mut bytes = [0_i8; 9];
        store_as::<i8, f64>(&mut bytes[1..], 0, 1.5);
        assert_eq!(load_as::<i8, i64>(&bytes[1..], 0), 1.5_f64.to_bits() as i64);
    }

    #[test]
    fn only_changed_elements_go_back() {
        let mut storage = [7, 0];
        let mut copy = Copied::new(copy_as::<i32, Logical<4>>(&storage));
        copy[1] = true;
        copy.store_as::<i32, Logical<4>>(&mut storage);
        assert_eq!(storage, [7, 1]);
    }
}
