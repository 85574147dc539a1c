//! The typed tree.
//!
//! A [`Program`] is a list of program units, each with its own arenas, so that units can be
//! analysed in parallel. An id names its unit too: `program[id]` works for any of them.

mod display;
mod expr;
mod io;
mod program;
mod query;
mod scope;
mod stmt;
mod symbol;
mod ty;
mod walk;

pub use self::{expr::*, io::*, program::*, scope::*, stmt::*, symbol::*, ty::*, walk::*};
pub use crate::intrinsics::Intrinsic;
pub use crate::value::{Real, Value};

/// A Fortran name, in lower case.
pub type Name = smol_str::SmolStr;
