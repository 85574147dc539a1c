//! From the command line and `fxc.toml` to a project, and its analysis.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fxc_frontend::{Analysis, File, Project, Source};

use crate::args::{Form, InputOptions, Subject};
use crate::config::Config;

/// What diagnostics call standard input.
const STDIN_NAME: &str = "<stdin>";

/// What a command is to read.
pub(crate) struct Input<'a> {
    pub(crate) project: Project,
    pub(crate) config: Config,
    /// An expression and its declarations, in place of files.
    expression: Option<(&'a str, &'a [String])>,
    paths: Vec<PathBuf>,
    /// All that was piped in, if `-` is among the paths.
    pub(crate) stdin: Option<Vec<u8>>,
}

/// What no `PATH` means, when `fxc.toml` names none either.
#[derive(Clone, Copy)]
pub(crate) enum Fallback {
    CurrentFolder,
    Refuse,
}

impl<'a> Input<'a> {
    pub(crate) fn new(
        subject: &'a Subject,
        options: &InputOptions,
        fallback: Fallback,
    ) -> Result<Input<'a>> {
        match &subject.expression {
            Some(expression) => Input::of_expression(expression, &subject.declarations, options),
            None => Input::of_paths(&subject.paths, options, fallback),
        }
    }

    pub(crate) fn of_expression(
        expression: &'a str,
        declarations: &'a [String],
        options: &InputOptions,
    ) -> Result<Input<'a>> {
        let input = Input::configured(Config::load(options, &[])?);
        Ok(Input { expression: Some((expression, declarations)), ..input })
    }

    pub(crate) fn of_paths(
        paths: &[PathBuf],
        options: &InputOptions,
        fallback: Fallback,
    ) -> Result<Input<'a>> {
        let mut input = Input::configured(Config::load(options, paths)?);
        input.paths = match (paths, &input.config.paths[..], fallback) {
            ([], [], Fallback::CurrentFolder) => vec![".".into()],
            ([], [], Fallback::Refuse) => bail!("name a file or a folder; see `--help`"),
            ([], paths, _) | (paths, ..) => paths.to_vec(),
        };
        if input.paths.iter().any(|path| path == Path::new("-")) {
            input.stdin = Some(read_stdin()?);
        }
        for path in &input.paths {
            match &input.stdin {
                Some(bytes) if path == Path::new("-") => {
                    input.project.source(STDIN_NAME, &bytes[..])
                }
                _ => input.project.path(path),
            };
        }
        Ok(input)
    }

    fn configured(config: Config) -> Input<'a> {
        let project = project(&config);
        Input { project, config, expression: None, paths: Vec::new(), stdin: None }
    }

    pub(crate) fn analyse(&self) -> Result<Analysis> {
        if let Some((expression, declarations)) = self.expression {
            let declarations: Vec<_> = declarations.iter().map(String::as_str).collect();
            return Ok(self.project.analyse_expression(expression, &declarations));
        }
        let analysis = self.project.analyse()?;
        self.require_some(analysis.sources())?;
        Ok(analysis)
    }

    /// The sources, for their syntax alone.
    pub(crate) fn load(&self) -> Result<Vec<Source>> {
        let sources = self.project.load()?;
        self.require_some(&sources)?;
        Ok(sources)
    }

    /// Whether a file is what was piped in.
    pub(crate) fn is_piped(&self, file: &File) -> bool {
        self.stdin.is_some() && file.path() == Path::new(STDIN_NAME)
    }

    /// A file as it is before decoding.
    pub(crate) fn bytes_of(&self, file: &File) -> Result<Vec<u8>> {
        self.stdin
            .as_ref()
            .filter(|_| self.is_piped(file))
            .cloned()
            .map_or_else(|| read(file.path()), Ok)
    }

    /// A check of nothing must not pass for a clean one.
    fn require_some(&self, sources: &[Source]) -> Result<()> {
        let names: Vec<_> = self.paths.iter().map(|path| path.display().to_string()).collect();
        ensure!(
            !sources.is_empty(),
            "there is no Fortran file in {}, other than any that are hidden, ignored or excluded",
            names.join(", ")
        );
        Ok(())
    }
}

/// A project with these settings and no sources.
fn project(config: &Config) -> Project {
    let mut project = Project::new();
    config.exclude.iter().for_each(|path| _ = project.exclude(path));
    config.includes.iter().for_each(|folder| _ = project.include_dir(folder));
    config.defines.iter().for_each(|it| _ = project.define(&it.name, &it.value));
    if let Some(form) = config.form {
        project.form(match form {
            Form::Fixed => fxc_frontend::Form::Fixed,
            Form::Free => fxc_frontend::Form::Free,
        });
    }
    if let Some(columns) = config.line_length {
        project.line_length(columns);
    }
    if let Some(preprocess) = config.cpp {
        project.preprocess(preprocess);
    }
    project
}

/// Leaves an analysis to the end of the process, which frees it far sooner than dropping does.
pub(crate) fn until_exit(analysis: Analysis) -> &'static Analysis {
    Box::leak(Box::new(analysis))
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

pub(crate) fn read_stdin() -> Result<Vec<u8>> {
    const LIMIT: u64 = 1 << 30;
    let mut bytes = Vec::new();
    let size = io::stdin().take(LIMIT).read_to_end(&mut bytes);
    let size = size.context("cannot read standard input")?;
    ensure!((size as u64) < LIMIT, "standard input is larger than 1 GiB");
    Ok(bytes)
}
