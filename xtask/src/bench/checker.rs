//! Times `fxc check` and the emitters beside other programs that read the same files.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::ensure;
use fxc_syntax::Form;
use rayon::prelude::*;

use super::measure::{Usage, measure, output};
use super::sources::{SourceFile, Sources};
use super::table::Table;
use super::{Bench, generate, work_folder};

/// How many files one call of gfortran is given, so that starting its driver hardly counts.
const BATCH: usize = 16;

#[derive(clap::Args, Default)]
pub(super) struct Options {
    /// Files, and folders to search for them [default: a generated project].
    paths: Vec<PathBuf>,
    /// Leave these out.
    #[arg(long, value_delimiter = ',')]
    without: Vec<Contender>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Contender {
    EmitRust,
    EmitC,
    Gfortran,
    /// `fortitude` or `$FORTITUDE`, if it is installed and the files are in free form.
    Fortitude,
}

impl Options {
    pub(super) fn run(mut self, bench: &Bench) -> anyhow::Result<()> {
        let work = work_folder("check")?;
        if self.paths.is_empty() {
            self.paths.push(generate::write(&work.join("project"), generate::project(1000))?);
        }
        // A child's peak memory starts from this process's, so fxc runs before the files are read.
        let check = bench.fastest(|| measure(bench.fxc("check").args(&self.paths)))?;
        let mut rows = vec![("fxc check", check)];
        let wants = |contender| !self.without.contains(&contender);
        for (contender, name, command) in [
            (Contender::EmitRust, "fxc emit-rust", "emit-rust"),
            (Contender::EmitC, "fxc emit-c", "emit-c"),
        ] {
            if wants(contender) {
                rows.push((name, bench.fastest(|| measure(bench.fxc(command).args(&self.paths)))?));
            }
        }
        let eval = bench.fastest(|| measure(bench.fxc("eval").arg("1+1")))?;

        let sources = Sources::read(&self.paths)?;
        let files = sources.closure(|_| true);
        ensure!(!files.is_empty(), "there are no Fortran files in these paths");
        if wants(Contender::Gfortran) {
            rows.push(("gfortran -fsyntax-only", gfortran(&files, &work)?));
        }
        let is_mostly_free = lines(&files, Form::Free) > lines(&files, Form::Fixed);
        if wants(Contender::Fortitude) && is_mostly_free {
            let fortitude = || Command::new(env::var_os("FORTITUDE").unwrap_or("fortitude".into()));
            if output(fortitude().arg("--version")).is_ok() {
                let mut command = fortitude();
                command.args(["check", "--select", "E001"]).args(&self.paths);
                rows.push((
                    "fortitude check --select E001",
                    bench.fastest(|| measure(&mut command))?,
                ));
            }
        }

        let total = lines(&files, Form::Free) + lines(&files, Form::Fixed);
        println!("{} files, {total} lines\n\n{}", files.len(), table(bench, &rows, check));
        println!("`fxc eval 1+1` takes {:.1} ms\n", bench.seconds(eval) * 1e3);
        Ok(())
    }
}

fn lines(files: &[&SourceFile], form: Form) -> usize {
    files.iter().filter(|file| file.form == form).map(|file| file.lines).sum()
}

fn table(bench: &Bench, rows: &[(&str, Usage)], check: Usage) -> Table {
    let mut table = Table::new(["", "wall, s", "CPU, s", "peak, MB", "times fxc check", "errors"]);
    for &(name, usage) in rows {
        table.push(
            name,
            [
                format!("{:.3}", usage.wall.as_secs_f64()),
                format!("{:.3}", usage.cpu.as_secs_f64()),
                format!("{:.0}", usage.megabytes()),
                format!("{:.1}", bench.seconds(usage) / bench.seconds(check)),
                if usage.has_failed { "some" } else { "none" }.to_owned(),
            ],
        );
    }
    table
}

/// One run, as it is long: the modules in order, then the other files on all cores.
fn gfortran(files: &[&SourceFile], work: &Path) -> anyhow::Result<Usage> {
    let run = |batch: &[&SourceFile]| {
        let mut gfortran = Command::new("gfortran");
        gfortran.args(["-fsyntax-only", "-J"]).arg(work);
        measure(gfortran.args(batch.iter().map(|file| &file.path)))
    };
    let (modules, others): (Vec<_>, Vec<_>) = files.iter().partition(|file| file.has_module);
    let start = Instant::now();
    let mut usages = modules.chunks(BATCH).map(run).collect::<anyhow::Result<Vec<_>>>()?;
    usages.extend(others.par_chunks(BATCH).map(run).collect::<anyhow::Result<Vec<_>>>()?);
    Ok(Usage { wall: start.elapsed(), ..usages.into_iter().fold(Usage::default(), Usage::then) })
}
