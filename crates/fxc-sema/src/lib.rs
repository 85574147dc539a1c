//! Scopes, types, shapes and constant values of Fortran programs.
//!
//! The result of analysis is a [`Program`](hir::Program): an owned, typed tree in which every
//! conversion is a node and every name, generic and operator is resolved.

mod extent;
mod fold;
pub mod hir;
mod intrinsics;
mod operators;
mod value;
