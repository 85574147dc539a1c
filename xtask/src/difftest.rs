//! `cargo xtask difftest`: compares random expressions through gfortran and both back ends.
//!
//! An expression is generated from the top down. Each rule asks for operands of a type, a shape and
//! a range of values that keep its own result valid, so nothing overflows or leaves its bounds.

mod accuracy;
mod arrays;
mod case;
mod designator;
mod expr;
mod generator;
mod numeric;
mod runner;
mod shrink;
mod spec;
mod statement;
mod text;
mod variable;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::ensure;
use rayon::prelude::*;

use self::case::Case;
use self::generator::Profile;
use self::runner::{Build, Failure, Runner};

/// Starting a compiler costs as much as compiling dozens of expressions.
const BATCH_SIZE: usize = 250;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// How many expressions to compare.
    #[arg(long, default_value_t = 5000)]
    count: usize,
    /// The same seed gives the same expressions.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Use only scalars.
    #[arg(long)]
    scalar: bool,
    /// The builds to compare with gfortran's.
    #[arg(long, num_args = 0.., value_delimiter = ',', default_value = "c-o0,c-o2,rust-debug,rust-release")]
    builds: Vec<Build>,
    /// Stop after about this many failures.
    #[arg(long, default_value_t = 5)]
    failures: usize,
    /// The fxc to test, in place of a fresh debug build.
    #[arg(long)]
    fxc: Option<PathBuf>,
    /// Print the programs and run nothing.
    #[arg(long)]
    print: bool,
    /// Instead, measure the Rust runtime's mathematical functions on this many arguments each.
    #[arg(long)]
    accuracy: Option<usize>,
}

/// Counts of expressions.
#[derive(Default)]
struct Tally {
    agreed: AtomicUsize,
    constant: AtomicUsize,
    c_only: AtomicUsize,
    inexact: AtomicUsize,
    without_reference: AtomicUsize,
    failed: AtomicUsize,
}

fn add(counter: &AtomicUsize, condition: bool) {
    counter.fetch_add(condition.into(), Ordering::Relaxed);
}

impl Options {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        if let Some(count) = self.accuracy {
            return accuracy::report(count, self.seed);
        }
        let batches = 0..self.count.div_ceil(BATCH_SIZE);
        if self.print {
            batches.for_each(|batch| print!("{}", case::program(&self.batch(batch))));
            return Ok(());
        }
        let (runner, tally) = (Runner::new(self.fxc.clone(), &self.builds)?, Tally::default());
        batches
            .par_bridge()
            .try_for_each(|batch| self.compare(&self.batch(batch), &runner, &tally))?;
        let Tally { agreed, constant, c_only, inexact, without_reference, failed } = tally;
        println!("{agreed:?} expressions agree with gfortran");
        println!("  {constant:?} of them are constant expressions");
        println!("  {c_only:?} may have real kinds 10 and 16, and went only through C");
        println!("  {inexact:?} end in a function that is compared with a tolerance");
        println!("{without_reference:?} more were left out because gfortran failed on them");
        ensure!(failed.load(Ordering::Relaxed) == 0, "{failed:?} expressions do not agree");
        Ok(())
    }

    fn batch(&self, batch: usize) -> Vec<Case> {
        let numbers = batch * BATCH_SIZE..self.count.min((batch + 1) * BATCH_SIZE);
        let profile = |number| Profile {
            arrays: !self.scalar,
            constant: number % 5 == 4,
            wide: batch % 16 == 15,
        };
        numbers
            .map(|number| Case::generate(self.seed << 32 | number as u64, profile(number)))
            .collect()
    }

    fn compare(&self, cases: &[Case], runner: &Runner, tally: &Tally) -> anyhow::Result<()> {
        let allowance = || self.failures.saturating_sub(tally.failed.load(Ordering::Relaxed));
        if allowance() == 0 {
            return Ok(());
        }
        let (mut trials, refusals) = runner.references(cases)?;
        for Failure { index, report } in refusals {
            println!("gfortran failed on\n{}{report}\n", cases[index].procedure("test"));
            add(&tally.without_reference, true);
        }
        for &build in self.builds.iter().filter(|build| !(build.is_rust() && cases[0].profile.wide))
        {
            for failure in runner.failures(&trials, build, allowance())?.into_iter().rev() {
                add(&tally.failed, true);
                let (case, _) = trials.remove(failure.index);
                let (case, report) = shrink::shrink(case, failure.report, build, runner)?;
                println!("{}{report}\n", case.procedure("test"));
            }
            if allowance() == 0 {
                return Ok(());
            }
        }
        for (case, _) in &trials {
            add(&tally.agreed, true);
            add(&tally.constant, case.profile.constant);
            add(&tally.c_only, case.profile.wide);
            add(&tally.inexact, case.tolerance() > 0.0);
        }
        Ok(())
    }
}
