//! The Rust target.

use crate::{File, Options, ir};

pub(crate) fn file(_: ir::Program, _: &Options) -> Vec<File> {
    Vec::new()
}

pub(crate) fn package(_: ir::Program, _: &str, _: &Options) -> Vec<File> {
    Vec::new()
}
