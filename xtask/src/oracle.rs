//! `cargo xtask oracle`: records what gfortran prints for each program in `test_data/programs`
//! and how it types each intrinsic operation, and compares its errors with those in `test_data/check`.

mod operators;
mod verdicts;

use std::fs;

use anyhow::{bail, ensure};
use fxc_verify::{Case, Directive, Sandbox, Tool, first_difference};
use rayon::prelude::*;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Compare gfortran's output with what is recorded, and change nothing.
    #[arg(long)]
    check: bool,
    /// Take only the programs whose names contain one of these.
    names: Vec<String>,
}

impl Options {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        Tool::Fortran.require()?;
        let mut cases = Case::find(&crate::project_root().join("test_data/programs"), &self.names)?;
        cases.retain(|case| case.directive(Directive::NoOracle).is_none());
        ensure!(!cases.is_empty(), "no program has such a name");
        let sandbox = Sandbox::new()?;
        let failures: Vec<_> = cases
            .par_iter()
            .filter_map(|case| {
                Some(format!("{}: {}", case.name(), self.consult(case, &sandbox).err()?))
            })
            .collect();
        ensure!(failures.is_empty(), "{}", failures.join("\n"));
        println!(
            "{} programs {}",
            cases.len(),
            if self.check { "agree with gfortran" } else { "recorded" }
        );
        if self.names.is_empty() {
            self.consult_on_semantics(&sandbox)?;
        }
        Ok(())
    }

    fn consult_on_semantics(&self, sandbox: &Sandbox) -> anyhow::Result<()> {
        println!("{} checked files agree with gfortran", verdicts::compare_all(sandbox)?);
        let (path, table) =
            (crate::project_root().join(operators::TABLE), operators::ask_gfortran(sandbox)?);
        if !self.check {
            fs::write(&path, &table)?;
        }
        ensure!(
            fs::read_to_string(&path)? == table,
            "gfortran no longer agrees with {}",
            operators::TABLE
        );
        println!("the table of operators agrees with gfortran");
        Ok(())
    }

    fn consult(&self, case: &Case, sandbox: &Sandbox) -> anyhow::Result<()> {
        let program = sandbox.build_fortran(&[case.path()], &case.flags(Directive::Gfortran))?;
        let outcome = program.run(&case.input()?)?;
        if !self.check {
            fs::write(case.output_path(), outcome.stdout())?;
        }
        if let Some(difference) = first_difference(&case.expected()?, &outcome, 0.0) {
            bail!(
                "{}\n{}",
                difference.describe("recorded", "gfortran"),
                String::from_utf8_lossy(outcome.stderr())
            );
        }
        Ok(())
    }
}
