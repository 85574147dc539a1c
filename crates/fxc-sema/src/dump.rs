//! The typed tree as indented text.

use crate::hir::{Program, SourceId};

/// The units of one source as indented text.
pub fn dump(_program: &Program, _source: SourceId) -> String {
    String::new()
}
