//! Builds numerical programs with each compiler and through each back end, and times them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use clap::ValueEnum;

use super::measure::{measure, output};
use super::sources::Sources;
use super::table::Table;
use super::{Bench, target_folder, work_folder};
use crate::project_root;
use crate::roundtrip::fortran_files;

#[derive(clap::Args, Default)]
pub(super) struct Options {
    /// Run only the programs whose names contain one of these.
    filters: Vec<String>,
    /// A folder of main programs, each of which prints its results [default: the bundled ones].
    #[arg(long, value_name = "DIR")]
    programs: Option<PathBuf>,
    /// Take procedures from here, before the bundled ones.
    #[arg(long, value_name = "PATH")]
    library: Vec<PathBuf>,
    /// What to set beside `gfortran -O2` [default: all].
    #[arg(long, value_delimiter = ',')]
    with: Vec<Build>,
}

#[derive(clap::Args, Default)]
pub(super) struct PackageOptions {
    /// Files, and folders to search for them [default: the bundled kernels' library].
    paths: Vec<PathBuf>,
    /// Translate only these procedures and what they need.
    #[arg(long, value_name = "NAMES")]
    only: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Build {
    #[value(skip)]
    GfortranO2,
    Rust,
    C,
    GfortranO3,
    F2c,
}

fn bundled(folder: &str) -> PathBuf {
    project_root().join("xtask/kernels").join(folder)
}

impl Options {
    pub(super) fn run(self, bench: &Bench) -> anyhow::Result<()> {
        let folder = self.programs.unwrap_or_else(|| bundled("programs"));
        let folder = folder.canonicalize().with_context(|| folder.display().to_string())?;
        let mut programs = fortran_files(&[folder])?;
        let is_wanted = |name: &str| self.filters.iter().any(|filter| name.contains(filter));
        programs.retain(|path| self.filters.is_empty() || is_wanted(&stem(path)));
        ensure!(!programs.is_empty(), "there is no such program");
        let sources =
            Sources::read(&[&programs, &self.library, &[bundled("library")][..]].concat())?;
        let builds = if self.with.is_empty() { Build::value_variants() } else { &self.with };

        let headings = builds.iter().map(|build| build.name());
        let mut table = Table::new(["", "gfortran -O2, s"].into_iter().chain(headings));
        let mut columns = vec![Vec::new(); builds.len()];
        for program in &programs {
            let files = sources.closure(|file| file.path == *program);
            let files = files.iter().map(|file| file.path.as_path()).collect();
            let kernel = Kernel { bench, name: stem(program), files };
            let (seconds, ratios) = kernel.race(builds)?;
            columns.iter_mut().zip(&ratios).for_each(|(column, ratio)| column.push(*ratio));
            let cells = [format!("{seconds:.3}")].into_iter().chain(ratios.into_iter().map(cell));
            table.push(&kernel.name, cells);
        }
        let means = columns.iter().map(|column| cell(geometric_mean(column)));
        table.push("geometric mean", [String::new()].into_iter().chain(means));
        println!("Time relative to `gfortran -O2`\n\n{table}");

        let is_complete = |(build, column): (&Build, &Vec<Option<f64>>)| {
            !build.is_ours() || column.iter().all(Option::is_some)
        };
        ensure!(builds.iter().zip(&columns).all(is_complete), "some translations failed");
        Ok(())
    }
}

impl PackageOptions {
    pub(super) fn run(mut self, bench: &Bench) -> anyhow::Result<()> {
        if self.paths.is_empty() {
            self.paths.push(bundled("library"));
        }
        let work = work_folder("package")?;
        let (package, only) = (work.join("package"), self.only.map(|it| format!("--only={it}")));
        output(bench.fxc("emit-rust").args(&self.paths).args(only).arg("--crate").arg(&package))?;
        output(Command::new(env!("CARGO")).arg("fetch").current_dir(&package))?;
        let usage = measure(&mut cargo_build(&package, &work.join("target")))?;
        ensure!(!usage.has_failed, "{} does not build", package.display());
        println!("The package builds in release mode in {:.1} s\n", bench.seconds(usage));
        Ok(())
    }
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().display().to_string()
}

fn cell(ratio: Option<f64>) -> String {
    ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.2}"))
}

fn geometric_mean(ratios: &[Option<f64>]) -> Option<f64> {
    let logarithms: Vec<f64> = ratios.iter().flatten().map(|ratio| ratio.ln()).collect();
    let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
    (!logarithms.is_empty()).then(|| mean.exp())
}

fn cargo_build(package: &Path, target: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--quiet", "--target-dir"]).arg(target).current_dir(package);
    cargo
}

impl Build {
    fn name(self) -> &'static str {
        match self {
            Build::GfortranO2 => "gfortran -O2",
            Build::Rust => "fxc, Rust",
            Build::C => "fxc, cc -O2",
            Build::GfortranO3 => "gfortran -O3",
            Build::F2c => "f2c, cc -O2",
        }
    }

    fn is_ours(self) -> bool {
        matches!(self, Build::Rust | Build::C)
    }
}

struct Kernel<'a> {
    bench: &'a Bench,
    name: String,
    /// The program and what it needs, modules first.
    files: Vec<&'a Path>,
}

impl Kernel<'_> {
    /// The seconds of `gfortran -O2`, and each build's time relative to that, if it works.
    fn race(&self, builds: &[Build]) -> anyhow::Result<(f64, Vec<Option<f64>>)> {
        let work = work_folder(Path::new("kernels").join(&self.name))?;
        let reference = self.build(Build::GfortranO2, &work)?;
        let expected = output(&mut Command::new(&reference))?;
        let mut programs = vec![Some(reference)];
        for &build in builds {
            let program = self.build(build, &work).and_then(|program| {
                let actual = output(&mut Command::new(&program))?;
                ensure!(!build.is_ours() || actual == expected, "got\n{actual}not\n{expected}");
                Ok(program)
            });
            match &program {
                Err(error) if build.is_ours() => {
                    eprintln!("{}, {}: {error}", self.name, build.name())
                }
                _ => {}
            }
            programs.push(program.ok());
        }

        // The builds take turns, so that a slow spell of the machine is shared among them.
        let mut fastest = vec![None; programs.len()];
        for _ in 0..self.bench.runs {
            for (program, fastest) in programs.iter().zip(&mut fastest) {
                let Some(program) = program else { continue };
                let usage = measure(&mut Command::new(program))?;
                *fastest = Some(self.bench.seconds(usage).min(fastest.unwrap_or(f64::INFINITY)));
            }
        }
        let seconds = fastest[0].context("gfortran's build did not run")?;
        Ok((seconds, fastest[1..].iter().map(|time| Some((*time)? / seconds)).collect()))
    }

    fn build(&self, build: Build, work: &Path) -> anyhow::Result<PathBuf> {
        let program = work.join(build.name().replace(',', "").replace(' ', "_"));
        let compiler = |name: &str, level: &str| {
            let mut command = Command::new(name);
            command.args([level, "-ffp-contract=off", "-o"]).arg(&program).current_dir(work);
            command
        };
        match build {
            Build::GfortranO2 => output(compiler("gfortran", "-O2").args(&self.files))?,
            Build::GfortranO3 => output(compiler("gfortran", "-O3").args(&self.files))?,
            Build::C => {
                let source = work.join("emitted.c");
                output(self.bench.fxc("emit-c").args(&self.files).arg("-o").arg(&source))?;
                output(compiler("cc", "-O2").arg("-std=c11").arg(source).arg("-lm"))?
            }
            Build::F2c => {
                // Through pipes, since f2c names its output after the input, and names may recur.
                let mut sources = Vec::new();
                for (index, file) in self.files.iter().enumerate() {
                    let text = output(Command::new("f2c").arg("-a").stdin(fs::File::open(file)?))?;
                    sources.push(work.join(format!("f2c_{index}.c")));
                    fs::write(&sources[index], text)?;
                }
                output(compiler("cc", "-O2").args(sources).args(["-lf2c", "-lm"]))?
            }
            Build::Rust => {
                let package = work.join("kernel");
                output(self.bench.fxc("emit-rust").args(&self.files).arg("--crate").arg(&package))?;
                // One target folder, so that the dependencies are built once.
                let target = target_folder().join("bench").canonicalize()?.join("cargo");
                let report = output(cargo_build(&package, &target).arg("--message-format=json"))?;
                fs::copy(executable(&report).context("there is no main program")?, &program)?;
                report
            }
        };
        Ok(program)
    }
}

fn executable(cargo_report: &str) -> Option<String> {
    cargo_report.lines().find_map(|line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(str::to_owned)
    })
}
