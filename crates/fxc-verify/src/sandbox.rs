//! A temporary folder in which programs are built.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{env, fs, io};

use tempfile::TempDir;

use crate::rust_runtime::cargo_executable;
use crate::{Ending, Error, Program, Result, RustRuntime, Tool};

/// The flags under which emitted C builds without a warning.
#[doc(hidden)]
pub const STRICT_C: [&str; 3] = ["-Wall", "-Wextra", "-Werror"];

/// The flags for the address, leak and undefined-behaviour sanitizers.
#[doc(hidden)]
pub const SANITIZERS: [&str; 2] = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

/// A temporary folder in which programs are built. It is removed when dropped.
#[derive(Debug)]
pub struct Sandbox {
    folder: TempDir,
    time_limit: Duration,
    builds: AtomicUsize,
}

impl Sandbox {
    /// Makes the folder. Programs built in it may run for a minute.
    pub fn new() -> Result<Self> {
        let folder = tempfile::Builder::new().prefix("fxc-verify-").tempdir()?;
        Ok(Sandbox { folder, time_limit: Duration::from_secs(60), builds: AtomicUsize::new(0) })
    }

    /// Sets how long each run of a program may take.
    pub fn with_time_limit(self, time_limit: Duration) -> Self {
        Sandbox { time_limit, ..self }
    }

    /// The folder.
    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Writes a file at a path within the folder, and gives its full path.
    pub fn write(&self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<PathBuf> {
        let path = self.path().join(path);
        fs::create_dir_all(path.parent().unwrap_or(self.path()))?;
        fs::write(&path, contents)?;
        Ok(path)
    }

    /// Builds the reference: `gfortran -O0 -ffp-contract=off`. A module must precede its users.
    pub fn build_fortran(&self, sources: &[impl AsRef<Path>], flags: &[&str]) -> Result<Program> {
        self.build(Tool::Fortran, |command, folder| {
            command.args(["-O0", "-ffp-contract=off", "-J"]).arg(folder).args(flags);
            command.args(sources.iter().map(operand));
        })
    }

    /// Builds emitted C, whose headers are beside it.
    pub fn build_c(&self, sources: &[impl AsRef<Path>], flags: &[&str]) -> Result<Program> {
        self.build(Tool::C, |command, _| {
            command.args(["-std=c11", "-ffp-contract=off"]).args(flags);
            command.args(sources.iter().map(operand)).arg("-lm");
        })
    }

    /// Builds emitted Rust from its main file, without Cargo.
    #[doc(hidden)]
    pub fn build_rust(
        &self,
        main: &Path,
        runtime: &RustRuntime,
        flags: &[&str],
    ) -> Result<Program> {
        self.build(Tool::Rustc, |command, _| {
            command.args([
                "--edition=2024",
                "--crate-name=program",
                "-Coverflow-checks=off",
                "-Cstrip=debuginfo",
            ]);
            command.args(&runtime.rustc_arguments).args(flags).arg(operand(&main));
        })
    }

    /// Builds an emitted Cargo package that has a main program, with flags such as `--release`.
    pub fn build_package(&self, package: &Path, flags: &[&str]) -> Result<Program> {
        let executable = cargo_executable(package, &self.path().join("target"), flags)?;
        let executable =
            executable.ok_or_else(|| io::Error::other("there is no main program to run"))?;
        Ok(Program::new(executable, self.time_limit))
    }

    /// Whether the C compiler can build, and this system run, a program with [`SANITIZERS`].
    #[doc(hidden)]
    pub fn has_sanitizers(&self) -> Result<bool> {
        let source = self.write("sanitizers.c", "int main(void) { return 0; }\n")?;
        match self.build_c(&[source], &SANITIZERS) {
            Ok(program) => Ok(program.run(b"")?.ending == Ending::Status(0)),
            Err(Error::Refused(..)) => Ok(false),
            Err(error) => Err(error),
        }
    }

    fn build(&self, tool: Tool, configure: impl FnOnce(&mut Command, &Path)) -> Result<Program> {
        let folder =
            self.path().join(format!("build-{}", self.builds.fetch_add(1, Ordering::Relaxed)));
        fs::create_dir(&folder)?;
        let executable = folder.join("program").with_extension(env::consts::EXE_EXTENSION);
        tool.run(|command| {
            configure(command, &folder);
            command.arg("-o").arg(&executable)
        })?;
        Ok(Program::new(executable, self.time_limit))
    }
}

/// A path that a compiler cannot take for an option or a file of options.
fn operand(path: &impl AsRef<Path>) -> PathBuf {
    let path = path.as_ref();
    let is_ambiguous = matches!(path.as_os_str().as_encoded_bytes(), [b'-' | b'@', ..]);
    if is_ambiguous { Path::new(".").join(path) } else { path.to_owned() }
}
