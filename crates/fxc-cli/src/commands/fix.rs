//! `fxc check --fix` and `--diff`

use anyhow::Result;
use fxc_frontend::{Analysis, File, FixEffect, Rewrite, Rewritten, Severity};
use similar::TextDiff;

use crate::input::Input;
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

    /// A unified diff of the files' own bytes, for `patch -p0`.
    pub(super) fn diff(&self, input: &Input<'_>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        for (old, new) in &self.files {
            let (before, after) = (widened(&input.bytes_of(old)?), widened(new.bytes()));
            // `patch` ends a line only at a line feed.
            let [before, after] =
                [&before, &after].map(|it| it.split_inclusive('\n').collect::<Vec<_>>());
            let diff = TextDiff::configure().newline_terminated(true).diff_slices(&before, &after);
            let name = widened(old.path().as_os_str().as_encoded_bytes());
            let text = diff.unified_diff().header(&name, &name).to_string();
            bytes.extend(text.chars().map(|character| character as u8));
        }
        Ok(bytes)
    }

    /// Replaces the files, all or none. A source from standard input goes to standard output.
    pub(super) fn write(&self, input: &Input<'_>, terminal: Terminal) -> Result<()> {
        let mut transaction = Transaction::default();
        let mut piped = input.stdin.as_deref();
        for (old, new) in &self.files {
            if input.is_piped(old) {
                piped = Some(new.bytes());
            } else {
                transaction.stage(old.path(), new.bytes())?;
            }
        }
        transaction.commit()?;
        piped.map_or(Ok(()), |bytes| terminal.print(bytes))
    }
}

/// A character for each byte, whatever the encoding.
fn widened(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

fn errors(analysis: &Analysis) -> usize {
    analysis.diagnostics().iter().filter(|it| it.severity() == Severity::Error).count()
}
