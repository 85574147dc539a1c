//! How gfortran is made to read a program as fxc did.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use fxc_frontend::hir::ScopeKind;
use fxc_frontend::{Analysis, Form, Source};
use fxc_verify::{Program, Sandbox};

use crate::args;
use crate::input::Input;

/// What gfortran needs to accept the old code and the extensions that fxc accepts.
const LENIENT: [&str; 6] = [
    "-w",
    "-fallow-argument-mismatch",
    "-fallow-invalid-boz",
    "-fcray-pointer",
    "-fdollar-ok",
    "-ffree-line-length-none",
];

/// The extensions that gfortran knows, in lower case or in upper case.
const EXTENSIONS: [&str; 8] = ["f", "for", "ftn", "fpp", "f90", "f95", "f03", "f08"];

/// One main program and the sources that it needs.
pub(super) struct Reference<'a> {
    analysis: &'a Analysis,
    input: &'a Input<'a>,
    sources: Vec<&'a Source>,
}

impl<'a> Reference<'a> {
    pub(super) fn new(
        analysis: &'a Analysis,
        main: &Source,
        input: &'a Input<'a>,
    ) -> Reference<'a> {
        Reference { analysis, input, sources: analysis.build_order([main]) }
    }

    pub(super) fn build(&self, sandbox: &Sandbox, wrapping: bool) -> Result<Program> {
        let paths = self.sources.iter().map(|source| self.path_of(source, sandbox));
        let paths: Vec<_> = paths.collect::<Result<_>>()?;
        let flags = self.flags();
        let flags = flags.iter().map(String::as_str).chain(wrapping.then_some("-fwrapv"));
        Ok(sandbox.build_fortran(&paths, &LENIENT.into_iter().chain(flags).collect::<Vec<_>>())?)
    }

    /// The `.mod` files of an earlier build, which gfortran finds before those that it makes now.
    pub(super) fn old_modules(&self) -> BTreeSet<PathBuf> {
        let program = self.analysis.program();
        let units = self.sources.iter().flat_map(|source| program.units_in(source.id()));
        let modules =
            units.map(|unit| &program[unit.root()]).filter(|it| it.kind() == ScopeKind::Module);
        let mut folders = self.include_folders();
        folders.push(".".into());
        let paths = modules
            .flat_map(|it| folders.iter().map(|folder| folder.join(format!("{}.mod", it.name()))));
        paths.filter(|path| path.is_file()).collect()
    }

    /// The source's own path, or that of a copy with an extension that gfortran knows.
    fn path_of(&self, source: &Source, sandbox: &Sandbox) -> Result<PathBuf> {
        let path = source.file().path();
        let is_known = |it: &&str| {
            path.extension().is_some_and(|own| own == *it || *own == *it.to_uppercase())
        };
        if EXTENSIONS.iter().any(is_known) {
            return Ok(path.to_owned());
        }
        let extension = match (source.form(), source.is_preprocessed()) {
            (Form::Fixed, false) => "f",
            (Form::Fixed, true) => "F",
            (Form::Free, false) => "f90",
            (Form::Free, true) => "F90",
        };
        let name = format!("source-{}.{extension}", source.id().index());
        Ok(sandbox.write(name, self.input.bytes_of(source.file())?)?)
    }

    fn flags(&self) -> Vec<String> {
        let config = &self.input.config;
        let mut flags = Vec::new();
        flags.extend(config.form.map(|form| match form {
            args::Form::Fixed => "-ffixed-form".to_owned(),
            args::Form::Free => "-ffree-form".to_owned(),
        }));
        flags.extend(config.line_length.map(|columns| format!("-ffixed-line-length-{columns}")));
        flags.extend(config.cpp.map(|is_on| if is_on { "-cpp" } else { "-nocpp" }.to_owned()));
        flags.extend(config.defines.iter().map(|it| format!("-D{}={}", it.name, it.value)));
        flags.extend(self.include_folders().iter().map(|folder| format!("-I{}", folder.display())));
        flags
    }

    /// Those that were named, and then those of the inputs, where fxc also finds an included file.
    fn include_folders(&self) -> Vec<PathBuf> {
        let files = self.analysis.files();
        let mut folders: Vec<_> = files.iter().filter_map(|file| file.path().parent()).collect();
        folders.dedup();
        let folders = self.input.config.includes.iter().map(PathBuf::as_path).chain(folders);
        folders.map(|folder| Path::new(".").join(folder)).collect()
    }
}
