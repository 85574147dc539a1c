//! The `fxc` binary: arguments, printing and exit statuses.

mod args;
mod commands;
mod config;
mod input;
mod output;
mod terminal;
mod translate;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use crate::args::Cli;
use crate::terminal::Terminal;

/// Analysis makes many small allocations on every thread, which the system's allocator is slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Room for the deepest nesting that the parser accepts. Only what is used takes memory.
const STACK_SIZE: usize = 64 << 20;

/// How a command ends when its usage is right and its input can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Status {
    Success,
    /// There are errors in the Fortran.
    Errors,
}

impl Status {
    fn failing_if(has_errors: bool) -> Status {
        if has_errors { Status::Errors } else { Status::Success }
    }
}

fn main() -> ExitCode {
    let Cli { command, color, threads } = Cli::from_environment();
    let terminal = Terminal::new(color);
    let threads = if command.is_small() { 1 } else { threads.map_or(0, NonZeroUsize::get) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_SIZE).build();
    let result =
        pool.map_err(Into::into).and_then(|pool| pool.install(|| commands::run(command, terminal)));
    match result {
        Ok(Status::Success) => ExitCode::SUCCESS,
        Ok(Status::Errors) => ExitCode::from(1),
        Err(error) => {
            terminal.say(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}
