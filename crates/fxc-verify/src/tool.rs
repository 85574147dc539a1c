//! The compilers, and how to call them.

use std::ffi::OsString;
use std::process::Command;
use std::time::Duration;
use std::{env, fmt, io};

use crate::run::execute;
use crate::{Ending, Error, Result};

/// A whole library can take this long to build on a slow machine.
const BUILD_TIME_LIMIT: Duration = Duration::from_secs(3600);

/// A program that building needs. An environment variable can name another in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tool {
    /// `gfortran`, or `$FC`.
    Fortran,
    /// `cc`, or `$CC`.
    C,
    /// `rustc`, or `$RUSTC`.
    Rustc,
    /// `cargo`, or `$CARGO`.
    Cargo,
    /// `rustfmt`, or `$RUSTFMT`.
    Rustfmt,
}

impl Tool {
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Tool::Fortran => ("gfortran", "FC"),
            Tool::C => ("cc", "CC"),
            Tool::Rustc => ("rustc", "RUSTC"),
            Tool::Cargo => ("cargo", "CARGO"),
            Tool::Rustfmt => ("rustfmt", "RUSTFMT"),
        }
    }

    pub(crate) fn variable(self) -> &'static str {
        self.names().1
    }

    fn program(self) -> OsString {
        env::var_os(self.variable())
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| self.names().0.into())
    }

    /// Fails with [`Error::Missing`] unless the tool can be started.
    pub fn require(self) -> Result<()> {
        match self.run(|command| command.arg("--version")) {
            Ok(_) | Err(Error::Refused(..)) => Ok(()),
            Err(error) => Err(error),
        }
    }

    /// A command that starts the tool.
    pub fn command(self) -> Command {
        Command::new(self.program())
    }

    /// Runs the tool with the arguments that `configure` adds, and gives its standard output.
    pub fn run(self, configure: impl FnOnce(&mut Command) -> &mut Command) -> Result<Vec<u8>> {
        let mut command = self.command();
        let outcome = execute(configure(&mut command), b"", BUILD_TIME_LIMIT).map_err(|error| {
            if error.kind() == io::ErrorKind::NotFound {
                Error::Missing(self)
            } else {
                error.into()
            }
        })?;
        match outcome.ending {
            Ending::Status(0) => Ok(outcome.stdout),
            Ending::TimedOut(limit) => Err(Error::TimedOut(self, limit)),
            _ => {
                let text =
                    if outcome.stderr.is_empty() { &outcome.stdout } else { &outcome.stderr };
                Err(Error::Refused(self, String::from_utf8_lossy(text).into_owned()))
            }
        }
    }
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.program().display().fmt(f)
    }
}
