//! `cargo xtask bench`: times fxc and the code that it emits beside their peers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};

use self::measure::{Clock, Usage};
use crate::project_root;

mod checker;
mod generate;
mod kernels;
mod measure;
mod scaling;
mod sources;
mod table;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// What to measure [default: everything, on generated input and the bundled kernels].
    #[command(subcommand)]
    suite: Option<Suite>,
    /// The fxc to measure [default: a release build of this checkout].
    #[arg(long, global = true, value_name = "FILE")]
    fxc: Option<PathBuf>,
    /// How often to run each program; the fastest run counts.
    #[arg(long, global = true, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The time that is compared. CPU time suffers less on a busy machine.
    #[arg(long, global = true, value_enum, default_value_t = Clock::Wall)]
    clock: Clock,
}

#[derive(clap::Subcommand)]
enum Suite {
    /// `fxc check` and the emitters beside `gfortran -fsyntax-only` and Fortitude.
    Check(checker::Options),
    /// The cost of ten times the input, along seven axes.
    Scaling(scaling::Options),
    /// Emitted Rust and C beside gfortran and f2c.
    Kernels(kernels::Options),
    /// The time to build an emitted package in release mode, from nothing.
    Package(kernels::PackageOptions),
}

/// What the suites share.
struct Bench {
    fxc: PathBuf,
    runs: u32,
    clock: Clock,
}

impl Options {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        let fxc = match self.fxc {
            Some(fxc) => fxc.canonicalize().with_context(|| fxc.display().to_string())?,
            None => build_fxc()?,
        };
        let bench = Bench { fxc, runs: self.runs, clock: self.clock };
        let everything = || {
            vec![
                Suite::Check(Default::default()),
                Suite::Scaling(Default::default()),
                Suite::Kernels(Default::default()),
                Suite::Package(Default::default()),
            ]
        };
        self.suite.map_or_else(everything, |suite| vec![suite]).into_iter().try_for_each(|suite| {
            match suite {
                Suite::Check(options) => options.run(&bench),
                Suite::Scaling(options) => options.run(&bench),
                Suite::Kernels(options) => options.run(&bench),
                Suite::Package(options) => options.run(&bench),
            }
        })
    }
}

impl Bench {
    fn fxc(&self, command: &str) -> Command {
        let mut fxc = Command::new(&self.fxc);
        fxc.args([command, "--no-config"]);
        fxc
    }

    /// The fastest of the runs.
    fn fastest(&self, mut run: impl FnMut() -> anyhow::Result<Usage>) -> anyhow::Result<Usage> {
        let first = run()?;
        (1..self.runs).try_fold(first, |best, _| {
            let next = run()?;
            Ok(if self.seconds(next) < self.seconds(best) { next } else { best })
        })
    }

    fn seconds(&self, usage: Usage) -> f64 {
        usage.time(self.clock).as_secs_f64()
    }
}

fn target_folder() -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR").map_or(project_root().join("target"), PathBuf::from)
}

/// An empty folder under `target/bench`. What is written there stays, to be read and profiled.
fn work_folder(name: impl AsRef<Path>) -> anyhow::Result<PathBuf> {
    let folder = target_folder().join("bench").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder.canonicalize()?)
}

fn build_fxc() -> anyhow::Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package", "fxc-cli"]).current_dir(project_root());
    ensure!(cargo.status()?.success(), "fxc does not build");
    Ok(target_folder().join("release/fxc").canonicalize()?)
}
