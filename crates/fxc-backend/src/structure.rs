//! Structured control flow.

use crate::ir;

pub(crate) fn program(_: &mut ir::Program) {}
