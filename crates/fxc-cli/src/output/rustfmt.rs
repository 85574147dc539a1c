//! Passes emitted Rust through `rustfmt`, with its default settings.

use std::fs::{self, File};
use std::io;
use std::process::{Command, Stdio};
use std::time::Duration;

use fxc_verify::Tool;
use indicatif::ProgressBar;
use rayon::prelude::*;
use tempfile::TempDir;
use wait_timeout::ChildExt;

use super::OutputFile;

/// Starting `rustfmt` costs as much as formatting a file of ordinary size.
const BATCH_SIZE: usize = 32;

/// Formats the Rust among `files`. A file that cannot be formatted keeps its text, and the error
/// is that of the first such file.
pub(crate) fn format(files: &mut [OutputFile], progress: &ProgressBar) -> io::Result<()> {
    // Given the name of a file, `rustfmt` looks for the files of its modules too.
    let (mut parents, mut leaves): (Vec<_>, Vec<_>) = files
        .iter_mut()
        .filter(|file| !file.is_runtime && (file.path.is_empty() || file.path.ends_with(".rs")))
        .map(|file| &mut file.text)
        .partition(|text| declares_module(text));
    progress.set_length((parents.len() + leaves.len()) as u64);
    let size = leaves.len().div_ceil(rayon::current_num_threads()).clamp(1, BATCH_SIZE);
    let results: Vec<_> = (parents.par_chunks_mut(1).chain(leaves.par_chunks_mut(size)))
        .with_max_len(1)
        .map(|batch| {
            let result = Rustfmt::new()?.format(batch);
            progress.inc(batch.len() as u64);
            result
        })
        .collect();
    results.into_iter().collect()
}

fn declares_module(text: &str) -> bool {
    text.lines().any(|line| line.ends_with(';') && line.split(' ').any(|word| word == "mod"))
}

struct Rustfmt {
    folder: TempDir,
}

impl Rustfmt {
    const SETTINGS: &'static str = "rustfmt.toml";

    fn new() -> io::Result<Rustfmt> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join(Self::SETTINGS), "")?;
        Ok(Rustfmt { folder })
    }

    fn format(&self, texts: &mut [&mut String]) -> io::Result<()> {
        if texts.len() > 1 && self.format_together(texts).is_ok() {
            return Ok(());
        }
        let results: Vec<_> = texts.iter_mut().map(|text| self.format_alone(text)).collect();
        results.into_iter().collect()
    }

    fn format_together(&self, texts: &mut [&mut String]) -> io::Result<()> {
        let paths: Vec<_> =
            (0..texts.len()).map(|index| self.folder.path().join(format!("{index}.rs"))).collect();
        paths.iter().zip(&*texts).try_for_each(|(path, text)| fs::write(path, text))?;
        let size = texts.iter().map(|text| text.len()).sum();
        run(self.command().args(&paths).stdin(Stdio::null()).stdout(Stdio::null()), size)?;
        for (path, text) in paths.iter().zip(texts) {
            **text = fs::read_to_string(path)?;
        }
        Ok(())
    }

    fn format_alone(&self, text: &mut String) -> io::Result<()> {
        let (input, output) = (self.folder.path().join("in"), self.folder.path().join("out"));
        fs::write(&input, &text)?;
        run(self.command().stdin(File::open(input)?).stdout(File::create(&output)?), text.len())?;
        let formatted = fs::read_to_string(output)?;
        if formatted.is_empty() && !text.is_empty() {
            return Err(io::Error::other("it printed nothing"));
        }
        *text = formatted;
        Ok(())
    }

    fn command(&self) -> Command {
        let mut command = Tool::Rustfmt.command();
        command.args(["--edition", "2024", "--config-path"]);
        command.arg(self.folder.path().join(Self::SETTINGS)).stderr(Stdio::null());
        command
    }
}

/// Runs `rustfmt` on `size` bytes, with a time limit: deep nesting can take it exponential time.
fn run(command: &mut Command, size: usize) -> io::Result<()> {
    const SLOWEST_BYTES_PER_SECOND: u64 = 20_000;
    let limit = Duration::from_secs(30 + size as u64 / SLOWEST_BYTES_PER_SECOND);
    let mut child = command.spawn()?;
    match child.wait_timeout(limit)? {
        Some(status) if status.success() => Ok(()),
        Some(status) => Err(io::Error::other(format!("it ended with {status}"))),
        None => {
            child.kill()?;
            child.wait()?;
            Err(io::Error::other(format!("it took more than {} s", limit.as_secs())))
        }
    }
}
