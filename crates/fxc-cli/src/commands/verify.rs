//! `fxc verify`

mod reference;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, bail};
use fxc_backend::{Target, Translation};
use fxc_frontend::hir::{self, IoAction, StmtKind, Unit};
use fxc_frontend::{Analysis, Source};
use fxc_verify::{Ending, Error, Outcome, Program, Sandbox, Tool, first_difference};

use self::reference::Reference;
use crate::Status;
use crate::args::{Backend, Verify};
use crate::input::{Fallback, Input, read, read_stdin};
use crate::terminal::{Terminal, count};
use crate::translate::Translator;
use crate::translate::selection::main_programs;

/// How much is shown of what a failing reference says.
const REASON_LINES: usize = 3;

pub(super) fn run(args: &Verify, terminal: Terminal) -> Result<Status> {
    let mut input = Input::of_paths(&args.paths, &args.input, Fallback::Refuse)?;
    let Some(translator) = Translator::analyse(&mut input, args.only.as_slice(), terminal)? else {
        return Ok(Status::Errors);
    };
    let main = main_program(translator.analysis, args.only.as_deref())?;
    let backends = args.target.map_or(vec![Backend::Rust, Backend::C], |backend| vec![backend]);
    Tool::Fortran.require()?;
    backends.iter().try_for_each(|backend| backend.tool().require())?;
    args.files.iter().try_for_each(|path| read(path).map(drop))?;
    let trial = Trial {
        args,
        terminal,
        sandbox: Sandbox::new()?.with_time_limit(Duration::from_secs(args.timeout.into())),
        stdin: standard_input(args, translator.analysis)?,
    };
    let expected = trial.reference(translator.analysis, main, &input)?;
    if !matches!(expected.ending(), Ending::Status(_)) {
        terminal.say("There is no complete run to compare with; see `--timeout` and `--stdin`.");
        return Ok(Status::Errors);
    }
    let mut options = translator.options(args.wrapping);
    if let Some(name) = &args.only {
        options = options.only(vec![name.clone()]);
    }
    let mut agreements = Vec::new();
    for backend in backends {
        match translator.translate(&backend.target(), &options)? {
            Some(translation) => {
                agreements.push(trial.compare(backend, &translation, &expected)?)
            }
            None => {
                terminal.print(format!("{}: not translated, so not compared\n", backend.name()))?
            }
        }
    }
    Ok(Status::failing_if(agreements.is_empty() || agreements.contains(&false)))
}

impl Backend {
    fn name(self) -> &'static str {
        match self {
            Backend::Rust => "Rust",
            Backend::C => "C",
        }
    }

    fn tool(self) -> Tool {
        match self {
            Backend::Rust => Tool::Cargo,
            Backend::C => Tool::C,
        }
    }

    fn target(self) -> Target {
        match self {
            Backend::Rust => Target::RustPackage("program".to_owned()),
            Backend::C => Target::C,
        }
    }
}

/// The conditions that all three programs are built and run under.
struct Trial<'a> {
    args: &'a Verify,
    terminal: Terminal,
    sandbox: Sandbox,
    stdin: Vec<u8>,
}

impl Trial<'_> {
    /// Builds the sources with gfortran, runs the program, and says what it did.
    fn reference(&self, analysis: &Analysis, main: &Source, input: &Input<'_>) -> Result<Outcome> {
        let reference = Reference::new(analysis, main, input);
        for path in reference.old_modules() {
            self.terminal.say(format_args!(
                "warning: gfortran reads {} in place of that module's source; remove it if it is out of date",
                path.display()
            ));
        }
        let progress = self.terminal.progress("Building and running with gfortran");
        let outcome = self.run(reference.build(&self.sandbox, self.args.wrapping)?)?;
        drop(progress);
        let lines = count(String::from_utf8_lossy(outcome.stdout()).lines().count(), "line");
        self.terminal.print(format!("gfortran: printed {lines} and {}\n", outcome.ending()))?;
        if outcome.ending() != Ending::Status(0) {
            // Three programs that all fail to open a file agree, which is not what was asked.
            let stderr = String::from_utf8_lossy(outcome.stderr());
            let reason = stderr.lines().filter(|line| !line.is_empty()).take(REASON_LINES);
            reason.for_each(|line| self.terminal.say(format_args!("  {line}")));
        }
        Ok(outcome)
    }

    /// Says whether a translation does what is expected, and gives that answer.
    fn compare(&self, backend: Backend, code: &Translation, expected: &Outcome) -> Result<bool> {
        let name = backend.name();
        let progress = self.terminal.progress("Building and running the translation");
        let actual = match self.build(backend, code) {
            Err(error @ Error::Refused(..)) => {
                drop(progress);
                self.terminal.print(format!("{name}: does not build: {error}\n"))?;
                return Ok(false);
            }
            program => self.run(program?)?,
        };
        drop(progress);
        let difference = first_difference(expected, &actual, self.args.tolerance.unwrap_or(0.0));
        let verdict = match &difference {
            Some(difference) => {
                let stderr = String::from_utf8_lossy(actual.stderr());
                format!("differs: {}\n{stderr}", difference.describe("gfortran", name).trim_end())
            }
            None if actual.stdout() == expected.stdout() => "the same".to_owned(),
            None => "the same within the tolerance".to_owned(),
        };
        self.terminal.print(format!("{name}: {}\n", verdict.trim_end()))?;
        Ok(difference.is_none())
    }

    fn build(&self, backend: Backend, code: &Translation) -> fxc_verify::Result<Program> {
        const MAIN: &str = "main.c";
        let folder = self.sandbox.path().join(backend.name());
        for file in code.files() {
            let path = if file.path().is_empty() { MAIN } else { file.path() };
            self.sandbox.write(folder.join(path), file.text())?;
        }
        match backend {
            Backend::Rust => self.sandbox.build_package(&folder, &["--release"]),
            Backend::C => self.sandbox.build_c(&[folder.join(MAIN)], &["-O2"]),
        }
    }

    fn run(&self, program: Program) -> Result<Outcome> {
        Ok(program.with_files(&self.args.files).run(&self.stdin)?)
    }
}

/// The source of the main program that has this name, or of the only one.
fn main_program<'a>(analysis: &'a Analysis, name: Option<&str>) -> Result<&'a Source> {
    let is_chosen = |found: &str| name.is_none_or(|name| found == name);
    let mains = main_programs(analysis).filter(|(found, _)| is_chosen(found));
    let sources: Vec<_> = mains.map(|(_, source)| source).collect();
    match (&sources[..], name) {
        ([source], _) => Ok(source),
        ([], Some(name)) => bail!("no main program is named `{name}`"),
        ([], None) => bail!("there is no main program to run; add a file that has one"),
        _ => {
            let files: Vec<_> = sources.iter().map(|source| source.file().name()).collect();
            bail!(
                "there are several main programs, in {}; choose one with `--only NAME`, or leave out the others",
                files.join(", ")
            )
        }
    }
}

/// A pipe that nobody closes would hold fxc up, so it is read only for a program that reads.
fn standard_input(args: &Verify, analysis: &Analysis) -> Result<Vec<u8>> {
    let scopes = analysis.program().units().flat_map(Unit::scopes);
    let reads = (scopes.flat_map(|(_, scope)| hir::statements(scope.body())))
        .any(|stmt| matches!(stmt.kind(), StmtKind::Io(io) if io.action() == IoAction::Read));
    match &args.stdin {
        Some(path) if path != Path::new("-") => read(path),
        None if !reads || io::stdin().is_terminal() => Ok(Vec::new()),
        _ => read_stdin(),
    }
}
