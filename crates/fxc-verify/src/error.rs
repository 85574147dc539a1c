//! Why a program could not be built or run.

use std::time::Duration;
use std::{fmt, io};

use crate::Tool;

/// The result of building or running.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a program could not be built or run.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The tool is not installed.
    Missing(Tool),
    /// The tool refused its input, with this text.
    Refused(Tool, String),
    /// The tool was stopped after this long.
    TimedOut(Tool, Duration),
    /// A file or a process could not be used.
    Io(io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Missing(tool) => {
                write!(
                    f,
                    "`{tool}` was not found; install it, or set {} to its path",
                    tool.variable()
                )
            }
            Error::Refused(tool, text) => write!(f, "`{tool}` failed:\n{}", text.trim_end()),
            Error::TimedOut(tool, limit) => write!(f, "`{tool}` did not finish within {limit:?}"),
            Error::Io(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Error::Io(error)
    }
}
