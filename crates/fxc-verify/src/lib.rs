//! Builds and runs a Fortran program and its translations, and compares what they print.
//!
//! This crate takes files that are already emitted, and knows nothing of the translator.
//!
//! ```
//! use fxc_verify::{Ending, Outcome, Sandbox, first_difference};
//!
//! let sandbox = Sandbox::new()?;
//! let source = sandbox.write("a.c", "#include <stdio.h>\nint main(void) { puts(\"0.3334\"); }\n")?;
//! let actual = sandbox.build_c(&[source], &["-O2"])?.run(b"")?;
//! // `Sandbox::build_fortran` makes the usual reference.
//! let expected = Outcome::new("0.3333\n", Ending::Status(0));
//! assert_eq!(first_difference(&expected, &actual, 1e-3), None);
//! let difference = first_difference(&expected, &actual, 0.0).unwrap();
//! assert!(difference.describe("expected", "C").starts_with("line 1 of the output differs"));
//! # Ok::<(), fxc_verify::Error>(())
//! ```

// What is hidden from the documentation serves fxc's own tests, and may change in any release.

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
