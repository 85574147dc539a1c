//! The `fxc` binary, end to end, in folders of the tests' own.

mod check;
mod config;
mod constructs;
mod emit;
mod fix;
mod folder;
mod query;
mod usage;
#[cfg(unix)]
mod verify;

/// One warning, `narrow-literal` at 2:5, whose fix changes results.
const WARNING: &str = "real(8) :: d\nd = 0.1\nprint *, d\nend\n";
/// One error, `syntax` on line 1.
const ERROR: &str = "x = 1 +* 2\nend\n";
/// A program that prints `42`.
const CLEAN: &str = "print '(i0)', 6*7\nend\n";
