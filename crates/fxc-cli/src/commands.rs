//! The subcommands, a file for each.

mod check;
mod dump;
mod emit;
mod fix;
mod query;
mod rule;
mod verify;

use anyhow::Result;
use clap::CommandFactory;

use crate::Status;
use crate::args::{Cli, Command};
use crate::terminal::Terminal;

/// An `Err` is bad usage, or a file or tool that cannot be used.
pub(crate) fn run(command: Command, terminal: Terminal) -> Result<Status> {
    match command {
        Command::Check(args) => check::run(&args, terminal),
        Command::Eval(args) => query::eval(&args, terminal),
        Command::Explain(args) => query::explain(&args, terminal),
        Command::EmitRust(args) => emit::rust(&args, terminal),
        Command::EmitC(args) => emit::c(&args, terminal),
        Command::Verify(args) => verify::run(&args, terminal),
        Command::Dump(args) => dump::run(&args, terminal),
        Command::Rule(args) => rule::run(&args, terminal),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "fxc", &mut script);
            terminal.print(script)?;
            Ok(Status::Success)
        }
    }
}
