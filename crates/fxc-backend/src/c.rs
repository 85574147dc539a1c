//! The C target.

use crate::{File, Options, ir, tidy};

pub(crate) fn files(mut program: ir::Program, _: &Options) -> Vec<File> {
    tidy::program(&mut program);
    Vec::new()
}
