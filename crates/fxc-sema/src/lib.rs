//! Scopes, types, shapes and constant values of Fortran programs.
//!
//! The result of analysis is a [`Program`](hir::Program): an owned, typed tree in which every
//! conversion is a node and every name, generic and operator is resolved.
//!
//! ```
//! use fxc_sema::hir::Type;
//! use fxc_syntax::{FileId, parse_declarations, parse_expr};
//!
//! let declarations = parse_declarations(FileId::new(0), "complex :: z").tree().green().into_owned();
//! let expression = parse_expr(FileId::new(1), "z + 1d0").tree().green().into_owned();
//! let (analysis, expr) = fxc_sema::analyse_expression(declarations, expression);
//! assert_eq!(analysis.program()[expr.unwrap()].ty(), Type::Complex(8));
//! ```

mod analyser;
mod designator;
mod diagnostic;
mod dump;
pub mod effects;
mod extent;
mod fold;
pub mod hir;
mod intrinsics;
mod operators;
mod problem;
mod project;
mod value;
mod wording;

pub use self::diagnostic::{Annotation, Diagnostic, Fix, FixEffect, Rule, Severity};
pub use self::dump::dump;
pub use self::project::{Analysis, Options, Source, analyse, analyse_expression};
pub use self::wording::rules;

/// Runs `recurse` on a new stack if this one is nearly used up.
fn with_stack<T>(recurse: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, recurse)
}
