//! Scopes, types, shapes and constant values of Fortran programs.
//!
//! The result of analysis is a [`Program`](hir::Program): an owned, typed tree in which every
//! conversion is a node and every name, generic and operator is resolved.

mod analyser;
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

pub use self::diagnostic::{Annotation, Diagnostic, Fix, FixEffect, Rule, Severity};
pub use self::dump::dump;
pub use self::problem::rules;
pub use self::project::{Analysis, Options, Source, analyse, analyse_expression};
