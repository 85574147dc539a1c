//! Standard output and standard error: colour, progress and closed pipes.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::time::Duration;

use anyhow::{Context, Result};
use clap::ColorChoice;
use fxc_frontend::{Diagnostic, Format};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Results go to standard output, and all that is said about them to standard error.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Terminal {
    color: ColorChoice,
}

impl Terminal {
    pub(crate) fn new(color: ColorChoice) -> Terminal {
        Terminal { color }
    }

    /// Writes to standard output. A reader that has had enough, such as `head`, is no error.
    pub(crate) fn print(self, bytes: impl AsRef<[u8]>) -> Result<()> {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            result => result.context("cannot write to standard output"),
        }
    }

    /// Writes a line to standard error.
    pub(crate) fn say(self, line: impl Display) {
        self.say_text(&format!("{line}\n"));
    }

    /// Writes to standard error, whose failure there is nowhere to report.
    pub(crate) fn say_text(self, text: &str) {
        _ = io::stderr().write_all(text.as_bytes());
    }

    /// Shows diagnostics on standard error.
    pub(crate) fn report(self, diagnostics: &[Diagnostic]) {
        self.say_text(&self.human_format(&io::stderr()).render(diagnostics));
    }

    /// The format for people, in colour if `stream` should have it.
    pub(crate) fn human_format(self, stream: &impl IsTerminal) -> Format {
        let is_coloured = match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                stream.is_terminal()
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
            }
        };
        if is_coloured { Format::Coloured } else { Format::Human }
    }

    /// A line on standard error that lasts until it is dropped, if that is a terminal.
    pub(crate) fn progress(self, activity: &'static str) -> ProgressBar {
        if !io::stderr().is_terminal() {
            return ProgressBar::hidden();
        }
        let style = ProgressStyle::with_template("{spinner} {msg} {count} {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner())
            .with_key(
                "count",
                |state: &indicatif::ProgressState, out: &mut dyn std::fmt::Write| {
                    _ = state.len().map(|total| write!(out, "{}/{total}", state.pos()));
                },
            );
        let bar = ProgressBar::no_length().with_style(style).with_message(activity);
        bar.enable_steady_tick(Duration::from_millis(100));
        bar.with_finish(ProgressFinish::AndClear)
    }
}

/// `1 error`, `2 errors`
pub(crate) fn count(number: usize, noun: &str) -> String {
    let ending = match number {
        1 => "",
        _ if noun.ends_with('x') => "es",
        _ => "s",
    };
    format!("{number} {noun}{ending}")
}
