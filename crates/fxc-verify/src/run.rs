//! Runs a program with limits on its time and its output.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{fmt, fs};

use wait_timeout::ChildExt;

use crate::Result;

/// A program that prints more than this is taken to be in an endless loop.
const OUTPUT_LIMIT: u64 = 256 << 20;
const CHECK_INTERVAL: Duration = Duration::from_millis(100);

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It exited with this status.
    Status(i32),
    /// A signal killed it.
    Killed,
    /// It was stopped after this long.
    TimedOut(Duration),
    /// It was stopped because it printed too much.
    TooMuchOutput,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Ending::Status(status) => write!(f, "exited with status {status}"),
            Ending::Killed => write!(f, "was killed by a signal"),
            Ending::TimedOut(limit) => write!(f, "did not finish within {limit:?}"),
            Ending::TooMuchOutput => write!(f, "printed more than {} MiB", OUTPUT_LIMIT >> 20),
        }
    }
}

/// What a program did.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: Vec<u8>,
    pub(crate) ending: Ending,
}

impl Outcome {
    /// That of a program that prints `stdout` and nothing on standard error.
    pub fn new(stdout: impl Into<Vec<u8>>, ending: Ending) -> Outcome {
        Outcome { stdout: stdout.into(), stderr: Vec::new(), ending }
    }

    /// Its standard output.
    pub fn stdout(&self) -> &[u8] {
        &self.stdout
    }

    /// Its standard error.
    pub fn stderr(&self) -> &[u8] {
        &self.stderr
    }

    /// How it ended.
    pub fn ending(&self) -> Ending {
        self.ending
    }
}

/// An executable, which lasts as long as the [`Sandbox`](crate::Sandbox) that built it.
#[derive(Clone, Debug)]
pub struct Program {
    path: PathBuf,
    time_limit: Duration,
    files: Vec<PathBuf>,
}

impl Program {
    pub(crate) fn new(path: PathBuf, time_limit: Duration) -> Self {
        Program { path, time_limit, files: Vec::new() }
    }

    /// The executable file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Has each run start with a copy of these files in its folder.
    pub fn with_files(mut self, files: &[impl AsRef<Path>]) -> Self {
        self.files.extend(files.iter().map(|file| file.as_ref().to_owned()));
        self
    }

    /// Runs the program in a new temporary folder, with `input` as its standard input.
    pub fn run(&self, input: &[u8]) -> Result<Outcome> {
        let folder = tempfile::tempdir()?;
        for file in &self.files {
            fs::copy(file, folder.path().join(file.file_name().unwrap_or_default()))?;
        }
        Ok(execute(Command::new(&self.path).current_dir(&folder), input, self.time_limit)?)
    }
}

/// The streams are files, not pipes, so that neither side can block the other.
pub(crate) fn execute(
    command: &mut Command,
    input: &[u8],
    time_limit: Duration,
) -> io::Result<Outcome> {
    let (mut stdin, stdout, stderr) =
        (tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(input)?;
    stdin.rewind()?;
    let mut child =
        command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
    let ending = wait(&mut child, [&stdout, &stderr], time_limit);
    child.kill()?;
    child.wait()?;
    Ok(Outcome { stdout: contents(stdout)?, stderr: contents(stderr)?, ending: ending? })
}

fn wait(
    child: &mut Child,
    [stdout, stderr]: [&File; 2],
    time_limit: Duration,
) -> io::Result<Ending> {
    let start = Instant::now();
    loop {
        let status = child.wait_timeout(CHECK_INTERVAL.min(time_limit))?;
        if stdout.metadata()?.len().max(stderr.metadata()?.len()) > OUTPUT_LIMIT {
            return Ok(Ending::TooMuchOutput);
        }
        if let Some(status) = status {
            return Ok(status.code().map_or(Ending::Killed, Ending::Status));
        }
        if start.elapsed() >= time_limit {
            return Ok(Ending::TimedOut(time_limit));
        }
    }
}

fn contents(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(OUTPUT_LIMIT).read_to_end(&mut bytes)?;
    Ok(bytes)
}
