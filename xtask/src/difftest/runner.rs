//! Builds and runs programs of many cases, and finds the cases that go wrong.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Context;
use fxc_verify::{
    Ending, Error, Outcome, RustRuntime, SANITIZERS, STRICT_C, Sandbox, Tool, first_difference,
};

use super::case::{self, Case, SEPARATOR};

/// gfortran loops on a few expressions. Stopping only its driver would leave the compiler running.
const GFORTRAN_FLAGS: &[&str] =
    if cfg!(target_os = "linux") { &["-w", "-wrapper", "timeout,60"] } else { &["-w"] };

/// One way of building a translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Build {
    /// `cc -O0` with the sanitizers.
    #[value(name = "c-o0")]
    CPlain,
    /// `cc -O2`.
    #[value(name = "c-o2")]
    COptimized,
    /// `rustc` with overflow checks, and `rustfmt --check`.
    RustDebug,
    /// `rustc -O`.
    RustRelease,
}

impl Build {
    pub(super) fn is_rust(self) -> bool {
        matches!(self, Build::RustDebug | Build::RustRelease)
    }
}

/// A case, and what gfortran's build of it prints.
pub(super) type Trial = (Case, Outcome);

pub(super) struct Failure {
    pub(super) index: usize,
    pub(super) report: String,
}

/// What each case printed, or why the program as a whole failed.
type Attempt = Result<Vec<Outcome>, String>;

pub(super) struct Runner {
    fxc: PathBuf,
    runtime: Option<RustRuntime>,
    sanitizers: &'static [&'static str],
}

impl Runner {
    pub(super) fn new(fxc: Option<PathBuf>, builds: &[Build]) -> anyhow::Result<Self> {
        Tool::Fortran.require()?;
        let root = crate::project_root();
        let target = std::env::var_os("CARGO_TARGET_DIR")
            .map_or(root.join("target"), |target| root.join(target));
        if fxc.is_none() {
            Tool::Cargo
                .run(|cargo| cargo.current_dir(&root).args(["build", "--package", "fxc-cli"]))?;
        }
        let runtime =
            || RustRuntime::build(&root.join("crates/fxc-runtime"), &target.join("tmp/runtime"));
        Ok(Runner {
            fxc: fxc.unwrap_or(target.join("debug/fxc")),
            runtime: builds.iter().any(|build| build.is_rust()).then(runtime).transpose()?,
            sanitizers: if Sandbox::new()?.has_sanitizers()? { &SANITIZERS } else { &[] },
        })
    }

    /// The cases with gfortran's output, and those that it could not build or run.
    pub(super) fn references(&self, cases: &[Case]) -> anyhow::Result<(Vec<Trial>, Vec<Failure>)> {
        let (mut trials, mut refusals) = (Vec::new(), Vec::new());
        self.each_outcome(&cases.iter().collect::<Vec<_>>(), None, |index, outcome| {
            match outcome {
                Ok(outcome) => trials.push((cases[index].clone(), outcome)),
                Err(report) => refusals.push(Failure { index, report }),
            }
            true
        })?;
        Ok((trials, refusals))
    }

    /// The first trials, up to `limit` of them, in which `build` does not do as gfortran's did.
    pub(super) fn failures(
        &self,
        trials: &[Trial],
        build: Build,
        limit: usize,
    ) -> anyhow::Result<Vec<Failure>> {
        let mut failures = Vec::new();
        self.each_outcome(
            &trials.iter().map(|(case, _)| case).collect::<Vec<_>>(),
            Some(build),
            |index, outcome| {
                let (case, expected) = &trials[index];
                let report = outcome.map_or_else(
                    |reason| Some(format!("{build:?}: {reason}")),
                    |outcome| {
                        Some(
                            first_difference(expected, &outcome, case.tolerance())?
                                .describe("gfortran", &format!("{build:?}")),
                        )
                    },
                );
                failures.extend(report.map(|report| Failure { index, report }));
                failures.len() < limit
            },
        )?;
        Ok(failures)
    }

    /// Gives `visit` each case's outcome in order, for as long as it returns true. A program that
    /// fails as a whole is halved until the case to blame is alone.
    fn each_outcome(
        &self,
        cases: &[&Case],
        build: Option<Build>,
        mut visit: impl FnMut(usize, Result<Outcome, String>) -> bool,
    ) -> anyhow::Result<()> {
        let mut pending = vec![(0, cases.len())];
        while let Some((start, end)) = pending.pop().filter(|(start, end)| start < end) {
            let goes_on = match self.attempt(&cases[start..end], build)? {
                Ok(outcomes) => {
                    (start..).zip(outcomes).all(|(index, outcome)| visit(index, Ok(outcome)))
                }
                Err(reason) if end == start + 1 => {
                    visit(start, Err(reason.lines().take(16).collect::<Vec<_>>().join("\n")))
                }
                Err(_) => {
                    let middle = start.midpoint(end);
                    pending.extend([(middle, end), (start, middle)]);
                    true
                }
            };
            if !goes_on {
                break;
            }
        }
        Ok(())
    }

    /// Builds one program, with gfortran if there is no `build`, and runs it.
    fn attempt(&self, cases: &[&Case], build: Option<Build>) -> anyhow::Result<Attempt> {
        let sandbox = Sandbox::new()?;
        let source = sandbox.write("difftest.f90", case::program(cases.iter().copied()))?;
        let emitted =
            source.with_extension(if build.is_some_and(Build::is_rust) { "rs" } else { "c" });
        if let Some(build) = build
            && let Some(refusal) = self.translate(&source, build, &emitted)?
        {
            return Ok(Err(refusal));
        }
        let runtime = || self.runtime.as_ref().context("the Rust runtime was not built");
        let program = match build {
            None => sandbox.build_fortran(&[source], GFORTRAN_FLAGS),
            Some(Build::CPlain) => {
                sandbox.build_c(&[emitted], &[&STRICT_C, self.sanitizers].concat())
            }
            Some(Build::COptimized) => {
                sandbox.build_c(&[emitted], &[&STRICT_C[..], &["-O2"]].concat())
            }
            Some(Build::RustDebug) => Tool::Rustfmt
                .run(|rustfmt| rustfmt.args(["--check", "--edition=2024"]).arg(&emitted))
                .and(sandbox.build_rust(
                    &emitted,
                    runtime()?,
                    &["-Dwarnings", "-Coverflow-checks=on"],
                )),
            Some(Build::RustRelease) => {
                sandbox.build_rust(&emitted, runtime()?, &["-Copt-level=3", "-Ccodegen-units=1"])
            }
        };
        match program {
            Ok(program) => Ok(split(&program.run(b"")?, cases.len())),
            Err(error @ Error::Refused(..)) => Ok(Err(error.to_string())),
            Err(error) => Err(error.into()),
        }
    }

    /// Gives fxc's messages if it refuses the program.
    fn translate(
        &self,
        source: &Path,
        build: Build,
        emitted: &Path,
    ) -> anyhow::Result<Option<String>> {
        let mut fxc = Command::new(&self.fxc);
        fxc.arg(if build.is_rust() { "emit-rust" } else { "emit-c" })
            .arg(source)
            .arg("-o")
            .arg(emitted);
        let output = fxc.output().with_context(|| format!("cannot run {}", self.fxc.display()))?;
        Ok((!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned()))
    }
}

/// The part of a program's outcome that belongs to each of its `count` cases.
fn split(outcome: &Outcome, count: usize) -> Attempt {
    let text = String::from_utf8_lossy(outcome.stdout());
    let parts: Vec<_> = text.split_terminator(&format!("{SEPARATOR}\n")).collect();
    if outcome.ending() != Ending::Status(0) || parts.len() != count {
        return Err(format!(
            "the program {}\n{}",
            outcome.ending(),
            String::from_utf8_lossy(outcome.stderr())
        ));
    }
    Ok(parts.into_iter().map(|part| Outcome::new(part, outcome.ending())).collect())
}
