//! Development tasks, run as `cargo xtask TASK`.

use std::path::{Path, PathBuf};

use clap::Parser;

mod bench;
mod codegen;
mod difftest;
mod mutants;
mod oracle;
mod roundtrip;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Regenerate the checked-in generated files.
    Codegen(codegen::Options),
    /// Parse every Fortran file in some folders, and check that each prints back exactly.
    Roundtrip(roundtrip::Options),
    /// Record gfortran's verdicts and output beside the tests, or compare with what is recorded.
    Oracle(oracle::Options),
    /// Compare random expressions through gfortran and both back ends.
    Difftest(difftest::Options),
    /// Break one expression in each of some valid programs, and count what fxc reports.
    Mutants(mutants::Options),
    /// Time fxc and its output beside their peers.
    Bench(bench::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Codegen(options) => options.run(),
        Task::Roundtrip(options) => options.run(),
        Task::Oracle(options) => options.run(),
        Task::Difftest(options) => options.run(),
        Task::Mutants(options) => options.run(),
        Task::Bench(options) => options.run(),
    }
}

fn project_root() -> PathBuf {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask).to_owned()
}
