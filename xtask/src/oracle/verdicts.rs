//! Whether gfortran refuses the lines of `test_data/check` that are marked as errors, and no others.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::ensure;
use fxc_verify::{Sandbox, Tool};

/// Marks a line that gfortran refuses. Within one file, it takes a mismatched call as an error.
const REFUSED: [&str; 2] = ["! error:", "! warning: external-mismatch"];
/// Marks a line on which gfortran is known to judge otherwise than fxc.
const DIFFERS: &str = "not gfortran";

/// Compares every file, and gives their number.
pub(super) fn compare_all(sandbox: &Sandbox) -> anyhow::Result<usize> {
    let mut count = 0;
    for entry in std::fs::read_dir(crate::project_root().join("test_data/check"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|it| it == "f90" || it == "f") {
            compare(&path, sandbox)?;
            count += 1;
        }
    }
    Ok(count)
}

fn compare(path: &Path, sandbox: &Sandbox) -> anyhow::Result<()> {
    let flags =
        ["-w", "-fsyntax-only", "-fcoarray=single", "-fmax-errors=0", "-fdiagnostics-plain-output"];
    let output =
        Tool::Fortran.command().args(flags).arg(path).current_dir(sandbox.path()).output()?;
    let messages = String::from_utf8_lossy(&output.stderr);
    let line_of =
        |message: &str| message.strip_prefix(path.to_str()?)?.split(':').nth(1)?.parse().ok();
    let refused: BTreeSet<usize> = messages.lines().filter_map(line_of).collect();
    let text = std::fs::read_to_string(path)?;
    let disagrees = |&(number, line): &(usize, &str)| {
        let is_marked = REFUSED.iter().any(|marker| line.contains(marker));
        !line.contains(DIFFERS) && is_marked != refused.contains(&number)
    };
    let lines: Vec<usize> = (1..).zip(text.lines()).filter(disagrees).map(|it| it.0).collect();
    ensure!(
        lines.is_empty(),
        "{}: gfortran judges lines {lines:?} otherwise\n{messages}",
        path.display()
    );
    Ok(())
}
