//! What Fortran translated to Rust by fxc calls: intrinsics, strings and I/O that give gfortran's
//! results. Functions have their Fortran names.
//!
//! ```
//! use fxc_runtime as rt;
//!
//! let mut line = [b' '; 12];
//! let mut io = rt::Write::formatted(rt::Internal::new(12, 1), b"(i3, f9.3)");
//! io.item(rt::modulo(-7, 5));
//! io.item(rt::powi(1.5, 3));
//! io.finish_into(&mut line);
//! assert_eq!(&line, b"  3    3.375");
//! ```

#![forbid(unsafe_code)]

mod access;
mod allocatable;
mod arrays;
mod bits;
mod chars;
mod clock;
mod complex;
mod copied;
mod environment;
mod io;
mod number;
mod numeric;
mod program;
mod punning;
mod random;
mod sealed;
#[doc(hidden)]
pub mod sources;
mod string;

pub use num_complex::Complex;

pub use crate::access::*;
pub use crate::allocatable::*;
pub use crate::arrays::*;
pub use crate::bits::*;
pub use crate::chars::*;
pub use crate::clock::*;
pub use crate::complex::*;
pub use crate::copied::*;
pub use crate::environment::*;
pub use crate::io::*;
pub use crate::number::*;
pub use crate::numeric::*;
pub use crate::program::*;
pub use crate::punning::*;
pub use crate::random::*;
pub use crate::string::*;
