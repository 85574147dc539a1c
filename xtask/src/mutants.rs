//! `cargo xtask mutants`: breaks one expression of a valid program, many times over, and counts how
//! many of the results that gfortran refuses fxc reports on the same line.

mod mutation;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use fastrand::Rng;
use fxc_frontend::{Analysis, Diagnostic, Project, Severity};
use fxc_verify::Tool;
use rayon::prelude::*;

use self::mutation::{Mutant, Mutation};
use crate::roundtrip::fortran_files;

/// How many mutants are made for each one that is wanted, at most. gfortran accepts about half.
const ATTEMPTS: usize = 20;
const BATCH: usize = 64;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Files that each compile alone, and folders to search for them [default: test_data/programs]
    paths: Vec<PathBuf>,
    /// How many mutants that gfortran refuses to try.
    #[arg(long, default_value_t = 1000)]
    count: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Fail if fxc reports less than this share of them, in percent.
    #[arg(long, default_value_t = 98.0)]
    require: f64,
}

/// What became of a mutant that is not simply valid.
struct Trial {
    mutation: Mutation,
    verdict: Verdict,
}

enum Verdict {
    Reported(Severity),
    /// Only gfortran refuses it; with a description.
    Missed(String),
    /// Only fxc refuses it; with a description.
    Stricter(String),
}

/// The first error that gfortran reports.
struct Refusal {
    lines: Vec<u32>,
    message: String,
}

impl Options {
    pub(crate) fn run(mut self) -> anyhow::Result<()> {
        Tool::Fortran.require()?;
        if self.paths.is_empty() {
            self.paths.push(crate::project_root().join("test_data/programs"));
        }
        let files = fortran_files(&self.paths)?;
        ensure!(!files.is_empty(), "there are no Fortran files in these paths");
        let mut seeds = Rng::with_seed(self.seed);
        let mut tally = Tally::default();
        for _ in 0..(self.count * ATTEMPTS).div_ceil(BATCH) {
            let batch: Vec<u64> = (0..BATCH).map(|_| seeds.u64(..)).collect();
            let trials = batch.into_par_iter().map(|seed| trial(&files, Rng::with_seed(seed)));
            for trial in trials.collect::<anyhow::Result<Vec<_>>>()?.into_iter().flatten() {
                tally.add(trial);
                if tally.total().refused == self.count {
                    return tally.conclude(self.require);
                }
            }
        }
        anyhow::bail!("these files gave only {} invalid mutants", tally.total().refused)
    }
}

fn trial(files: &[PathBuf], mut rng: Rng) -> anyhow::Result<Option<Trial>> {
    let path = &files[rng.usize(..files.len())];
    let bytes = fs::read(path).with_context(|| format!("reading {}", path.display()))?;
    let original = analyse(path, &bytes)?;
    let mutation = Mutation::ALL[rng.usize(..Mutation::ALL.len())];
    let Some(mutant) = mutation.apply(&original, &mut rng).filter(|_| !original.has_errors())
    else {
        return Ok(None);
    };
    let analysis = analyse(path, &mutant.bytes)?;
    let is_new = |new: &&Diagnostic| {
        let is_same = |old: &Diagnostic| old.rule() == new.rule() && line(old) == line(new);
        new.severity() > Severity::Note && !original.diagnostics().iter().any(is_same)
    };
    let mut findings = analysis.diagnostics().iter().filter(is_new);
    let verdict = match gfortran(path, &mutant.bytes)? {
        Some(_) if gfortran(path, &bytes)?.is_some() => None,
        Some(refusal) => {
            let is_there = |at| at == mutant.line || refusal.lines.contains(&at);
            let severity = findings.filter(|it| is_there(line(it))).map(Diagnostic::severity).max();
            let missed = || Verdict::Missed(describe(path, &mutant, &refusal.message));
            Some(severity.map_or_else(missed, Verdict::Reported))
        }
        None => findings
            .find(|finding| finding.severity() == Severity::Error)
            .map(|error| Verdict::Stricter(describe(path, &mutant, error.message()))),
    };
    Ok(verdict.map(|verdict| Trial { mutation, verdict }))
}

fn analyse(path: &Path, bytes: &[u8]) -> anyhow::Result<Analysis> {
    Ok(Project::new().source(path, bytes).hazards(false).analyse()?)
}

fn line(diagnostic: &Diagnostic) -> u32 {
    diagnostic.location().start().line()
}

fn describe(path: &Path, mutant: &Mutant, message: &str) -> String {
    format!("{}:{}: {message}\n    {}", path.display(), mutant.line, mutant.text)
}

/// `None` if gfortran accepts these bytes in place of the file, or fails without saying where.
fn gfortran(path: &Path, bytes: &[u8]) -> anyhow::Result<Option<Refusal>> {
    let folder = tempfile::tempdir()?;
    let name = Path::new("mutant").with_extension(path.extension().unwrap_or_default());
    fs::write(folder.path().join(&name), bytes)?;
    let beside = path.canonicalize()?.with_file_name("");
    let output = Tool::Fortran
        .command()
        .current_dir(folder.path())
        .args(["-fsyntax-only", "-w", "-fdiagnostics-plain-output", "-I"])
        .args([&beside, &name])
        .env("LC_ALL", "C")
        .output()
        .context("running gfortran")?;
    let messages = String::from_utf8_lossy(&output.stderr);
    let errors = messages.lines().filter_map(|text| {
        let (place, message) = text.split_once("Error: ")?;
        Some((place.split(':').nth(1)?.parse::<u32>().ok()?, message))
    });
    let (lines, messages): (Vec<u32>, Vec<&str>) = errors.unzip();
    Ok(messages.first().map(|&message| Refusal { lines, message: message.to_owned() }))
}

#[derive(Default)]
struct Tally {
    counts: BTreeMap<Mutation, Counts>,
    stricter: usize,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    refused: usize,
    errors: usize,
    warnings: usize,
}

impl Tally {
    fn add(&mut self, trial: Trial) {
        let counts = self.counts.entry(trial.mutation).or_default();
        match trial.verdict {
            Verdict::Stricter(description) => {
                self.stricter += 1;
                return println!("only fxc: {description}");
            }
            Verdict::Missed(description) => println!("missed: {description}"),
            Verdict::Reported(Severity::Error) => counts.errors += 1,
            Verdict::Reported(_) => counts.warnings += 1,
        }
        counts.refused += 1;
    }

    fn total(&self) -> Counts {
        self.counts.values().fold(Counts::default(), |sum, it| Counts {
            refused: sum.refused + it.refused,
            errors: sum.errors + it.errors,
            warnings: sum.warnings + it.warnings,
        })
    }

    fn conclude(&self, required: f64) -> anyhow::Result<()> {
        let total = self.total();
        let rows = self.counts.iter().map(|(mutation, &counts)| (format!("{mutation:?}"), counts));
        println!("{:10} {:>8} {:>8} {:>8}", "", "mutants", "errors", "warnings");
        for (name, Counts { refused, errors, warnings }) in rows.chain([("All".into(), total)]) {
            println!("{name:10} {refused:8} {errors:8} {warnings:8}");
        }
        let share = 100.0 * (total.errors + total.warnings) as f64 / total.refused as f64;
        println!("fxc reports {share:.1}%, and refuses {} that gfortran accepts", self.stricter);
        ensure!(share >= required, "that is less than {required}%");
        Ok(())
    }
}
