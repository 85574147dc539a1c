//! `fxc check --fix` and `--diff`

use std::path::Path;

use anyhow::Result;
use fxc_frontend::{Analysis, File, FixEffect, Rewrite, Rewritten, Severity};
use similar::TextDiff;

use crate::input::{Input, STDIN_NAME};
use crate::output::Transaction;
use crate::terminal::{Terminal, count};

/// One fix may overlap another, or uncover one, so fixing is repeated.
const MAX_PASSES: usize = 10;

/// The files that fixes change, in memory.
#[derive(Default)]
pub(super) struct Fixed {
    /// Each file as it was read, and as it is now.
    files: Vec<(File, Rewritten)>,
    fixes: usize,
}

impl Fixed {
    /// Makes the fixes, and leaves in `analysis` what is then still wrong.
    pub(super) fn new(
        input: &mut Input<'_>,
        analysis: &mut Analysis,
        may_change_results: bool,
    ) -> Result<Fixed> {
        let mut fixed = Fixed::default();
        for _ in 0..MAX_PASSES {
            let mut rewrite = Rewrite::new();
            let fixes = (analysis.diagnostics().iter().filter_map(|diagnostic| diagnostic.fix()))
                .filter(|fix| may_change_results || fix.effect() == FixEffect::KeepsResults)
                .filter(|fix| rewrite.add(fix.edits()))
                .count();
            let files = rewrite.finish();
            if files.is_empty() {
                break;
            }
            files.iter().for_each(|it| _ = input.project.overlay(it.file().path(), it.bytes()));
            let next = input.analyse()?;
            // An included file can be read in ways that its fix did not foresee.
            if errors(&next) > errors(analysis) {
                break;
            }
            *analysis = next;
            fixed.fixes += fixes;
            fixed.update(files);
        }
        Ok(fixed)
    }

    fn update(&mut self, files: Vec<Rewritten>) {
        for new in files {
            match self.files.binary_search_by(|(old, _)| old.path().cmp(new.file().path())) {
                Ok(index) => self.files[index].1 = new,
                Err(index) => self.files.insert(index, (new.file().clone(), new)),
            }
        }
    }

    pub(super) fn summary(&self) -> String {
        format!("{} in {}", count(self.fixes, "fix"), count(self.files.len(), "file"))
    }

    /// A unified diff, for `patch -p0`.
    pub(super) fn diff(&self) -> String {
        let diffs = self.files.iter().map(|(old, new)| {
            let diff = TextDiff::from_lines(old.text(), new.text());
            diff.unified_diff().header(old.name(), old.name()).to_string()
        });
        diffs.collect()
    }

    /// Replaces the files, all or none. A source from standard input goes to standard output.
    pub(super) fn write(&self, stdin: Option<&[u8]>, terminal: Terminal) -> Result<()> {
        let mut transaction = Transaction::default();
        let mut piped = None;
        for (old, new) in &self.files {
            if stdin.is_some() && old.path() == Path::new(STDIN_NAME) {
                piped = Some(new.bytes());
            } else {
                transaction.stage(old.path(), new.bytes())?;
            }
        }
        transaction.commit()?;
        piped.or(stdin).map_or(Ok(()), |bytes| terminal.print(bytes))
    }
}

fn errors(analysis: &Analysis) -> usize {
    analysis.diagnostics().iter().filter(|it| it.severity() == Severity::Error).count()
}
