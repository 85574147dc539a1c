//! Storage for a string whose length is only known at run time.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};

use crate::Store;

/// The longest string that is held in place.
const SHORT: usize = 128;

/// An automatic string, or one that an expression needs. A short one takes no allocation.
///
/// ```
/// use fxc_runtime as rt;
///
/// let mut joined = rt::Chars::new(4);
/// rt::assign(&mut joined, b"ab");
/// assert_eq!(&joined[..], b"ab  ");
/// ```
#[derive(Debug, Clone)]
pub struct Chars {
    len: usize,
    short: [u8; SHORT],
    /// Holds the characters instead, once there have been too many.
    long: Option<Vec<u8>>,
}

impl Chars {
    /// A string of this many zeros.
    #[inline]
    pub fn new(len: usize) -> Chars {
        Chars { len, short: [0; SHORT], long: (len > SHORT).then(|| vec![0; len]) }
    }

    /// Cuts the string to a length, or extends it with `value`.
    pub fn resize(&mut self, len: usize, value: u8) {
        if self.long.is_none() && len <= SHORT {
            self.short[self.len.min(len)..len].fill(value);
        } else {
            self.long.get_or_insert_with(|| self.short[..self.len].to_vec()).resize(len, value);
        }
        self.len = len;
    }
}

impl Deref for Chars {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        self.long.as_deref().unwrap_or_else(|| &self.short[..self.len])
    }
}

impl DerefMut for Chars {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        self.long.as_deref_mut().unwrap_or_else(|| &mut self.short[..self.len])
    }
}

impl Store<u8> for &mut Chars {
    #[inline]
    fn cells(&mut self) -> &[Cell<u8>] {
        Cell::from_mut(&mut self[..]).as_slice_of_cells()
    }
}
