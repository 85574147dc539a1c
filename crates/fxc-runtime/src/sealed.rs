//! Keeps other crates from implementing the traits of intrinsic types, so that these can grow.

use crate::{Complex, Logical};

#[doc(hidden)]
pub trait Sealed {}

macro_rules! sealed {
    ($($ty:ty),*) => {$(
        impl Sealed for $ty {}
    )*};
}

sealed!(bool, u8, u32, i8, i16, i32, i64, i128, isize, f32, f64, Complex<f32>, Complex<f64>);

impl<const KIND: usize> Sealed for Logical<KIND> {}
