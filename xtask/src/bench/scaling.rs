//! Grows the input tenfold along one axis at a time, to show any cost that is not linear.

use anyhow::ensure;

use super::generate::{self, Files};
use super::measure::measure;
use super::table::Table;
use super::{Bench, work_folder};

#[derive(clap::Args, Default)]
pub(super) struct Options {
    /// Measure only the axes whose names contain this.
    filter: Option<String>,
    /// The fxc command to measure [default: check].
    #[arg(long)]
    command: Option<String>,
}

/// A name, the smaller size, and the input of a given size.
type Axis = (&'static str, usize, fn(usize) -> Files);

/// The sizes are large enough that starting the process does not hide the growth.
const AXES: [Axis; 7] = [
    ("files", 500, generate::project),
    ("procedures in a file", 1000, generate::procedures),
    ("statements in a procedure", 20_000, generate::statements),
    ("terms in an expression", 20_000, generate::terms),
    ("names in a module", 20_000, generate::names),
    ("depth of a USE chain", 2000, generate::use_chain),
    ("diagnostics", 5000, generate::diagnostics),
];

impl Options {
    pub(super) fn run(self, bench: &Bench) -> anyhow::Result<()> {
        let command = self.command.as_deref().unwrap_or("check");
        let mut table =
            Table::new(["", "sizes", "time, s", "time ratio", "peak, MB", "memory ratio"]);
        let filter = self.filter.unwrap_or_default();
        for (name, size, input) in AXES.into_iter().filter(|(name, ..)| name.contains(&filter)) {
            let run = |size: usize| {
                let folder = work_folder(format!("scaling/{}-{size}", name.replace(' ', "-")))?;
                let folder = generate::write(&folder, input(size))?;
                let usage = bench.fastest(|| measure(bench.fxc(command).arg(&folder)))?;
                let should_fail = name == "diagnostics";
                ensure!(usage.has_failed == should_fail, "wrong verdict on {}", folder.display());
                anyhow::Ok((bench.seconds(usage), usage.megabytes()))
            };
            let ((time, memory), (more_time, more_memory)) = (run(size)?, run(10 * size)?);
            table.push(
                name,
                [
                    format!("{size}, {}", 10 * size),
                    format!("{time:.3}, {more_time:.3}"),
                    format!("{:.1}", more_time / time),
                    format!("{memory:.0}, {more_memory:.0}"),
                    format!("{:.1}", more_memory / memory),
                ],
            );
        }
        println!("`fxc {command}` on ten times the input\n\n{table}");
        Ok(())
    }
}
