//! The Rust target.
//!
//! [`prepare`] and [`borrowing`] prepare the whole program. Each procedure is then printed on its own
//! by [`function`], and [`files`] arranges the results. The text is indented but not wrapped, which
//! is left to `rustfmt`.

mod borrowing;
mod counters;
mod exports;
mod files;
mod function;
mod helpers;
mod imports;
mod items;
mod naming;
mod overlap;
mod prepare;
mod slicing;
mod syntax;
mod types;

use self::borrowing::Borrowing;
use self::naming::ItemNames;
use crate::ir::Program;
use crate::{File, Options, Roots};

pub(crate) fn file(mut program: Program, options: &Options) -> Vec<File> {
    prepare::program(&mut program);
    vec![files::single(&Context::new(&program, options))]
}

pub(crate) fn package(mut program: Program, name: &str, options: &Options) -> Vec<File> {
    prepare::program(&mut program);
    files::package(&Context::new(&program, options), name)
}

/// What is known of the whole program.
struct Context<'a> {
    program: &'a Program,
    names: ItemNames,
    borrowing: Borrowing,
    wrapping: bool,
    /// Whether the output is one function to paste, which does without the runtime if it can.
    is_snippet: bool,
}

impl<'a> Context<'a> {
    fn new(program: &'a Program, options: &Options) -> Context<'a> {
        Context {
            program,
            names: ItemNames::new(program),
            borrowing: Borrowing::new(program),
            wrapping: options.wrapping,
            is_snippet: matches!(options.roots, Roots::Expression(..)),
        }
    }
}
