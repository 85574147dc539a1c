//! The C target.

use crate::{File, Options, ir};

pub(crate) fn files(_: &ir::Program, _: &Options) -> Vec<File> {
    Vec::new()
}
