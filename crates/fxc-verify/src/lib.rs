//! Builds and runs a Fortran program and its translations, and compares what they print.
//!
//! This crate takes files that are already emitted, and knows nothing of the translator.
//!
//! ```no_run
//! use fxc_verify::{Sandbox, first_difference};
//!
//! let sandbox = Sandbox::new()?;
//! let expected = sandbox.build_fortran(&["model.f90"], &[])?.run(b"")?;
//! let actual = sandbox.build_c(&["model.c"], &["-O2"])?.run(b"")?;
//! if let Some(difference) = first_difference(&expected, &actual, 0.0) {
//!     println!("{}", difference.describe("gfortran", "C"));
//! }
//! # Ok::<(), fxc_verify::Error>(())
//! ```

mod case;
mod compare;
mod error;
mod run;
mod rust_runtime;
mod sandbox;
mod tool;

pub use crate::case::{Case, Directive};
pub use crate::compare::{Difference, first_difference};
pub use crate::error::{Error, Result};
pub use crate::run::{Ending, Outcome, Program};
pub use crate::rust_runtime::RustRuntime;
pub use crate::sandbox::{SANITIZERS, STRICT_C, Sandbox};
pub use crate::tool::Tool;
