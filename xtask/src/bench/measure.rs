//! The time and the memory that a process takes.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use wait4::Wait4;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Clock {
    Wall,
    Cpu,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub(super) wall: Duration,
    /// User and system time, with that of child processes.
    pub(super) cpu: Duration,
    pub(super) peak_bytes: u64,
    pub(super) has_failed: bool,
}

impl Usage {
    pub(super) fn time(self, clock: Clock) -> Duration {
        match clock {
            Clock::Wall => self.wall,
            Clock::Cpu => self.cpu,
        }
    }

    pub(super) fn megabytes(self) -> f64 {
        self.peak_bytes as f64 / 1e6
    }

    /// The usage of one process and then another.
    pub(super) fn then(self, next: Usage) -> Usage {
        Usage {
            wall: self.wall + next.wall,
            cpu: self.cpu + next.cpu,
            peak_bytes: self.peak_bytes.max(next.peak_bytes),
            has_failed: self.has_failed || next.has_failed,
        }
    }
}

/// Runs a command and discards its output. Status 1 is how a checker reports errors in its input;
/// any other failure makes the time meaningless.
pub(super) fn measure(command: &mut Command) -> anyhow::Result<Usage> {
    let name = command.get_program().display().to_string();
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let start = Instant::now();
    let used = command.spawn().with_context(|| format!("starting {name}"))?.wait4()?;
    let wall = start.elapsed();
    ensure!(matches!(used.status.code(), Some(0 | 1)), "{name} ended with {}", used.status);
    Ok(Usage {
        wall,
        cpu: used.rusage.utime + used.rusage.stime,
        peak_bytes: used.rusage.maxrss,
        has_failed: !used.status.success(),
    })
}

/// Runs a command that must succeed, and gives its standard output.
pub(super) fn output(command: &mut Command) -> anyhow::Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("starting {name}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{name} ended with {}\n{errors}", output.status);
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
