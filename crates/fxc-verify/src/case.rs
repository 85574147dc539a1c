//! A folder of test programs, each with its recorded output.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::{Ending, Outcome, Result};

/// A test program `NAME.f90` (or `.f`, `.F90`, `.F`) with its output `NAME.out`, and perhaps its
/// input `NAME.in`. Comments of the form `! test: DIRECTIVE` say how to test it.
///
/// | directive | meaning |
/// | --- | --- |
/// | `rust-only`, `c-only` | the other target does not translate it |
/// | `exit N` | it ends with status `N` |
/// | `stderr TEXT` | a translation's standard error contains `TEXT` |
/// | `optimized` | it is also run with optimisation on |
/// | `fxc FLAGS`, `gfortran FLAGS` | more flags for that program |
/// | `no-oracle` | the output is fxc's own choice, so gfortran is not asked |
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Case {
    path: PathBuf,
    directives: Vec<(Directive, String)>,
}

/// The word after `! test:`. See [`Case`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Directive {
    RustOnly,
    COnly,
    Exit,
    Stderr,
    Optimized,
    Fxc,
    Gfortran,
    NoOracle,
}

impl Directive {
    fn parse(text: &str) -> Option<(Directive, String)> {
        let (word, argument) = text.split_once(' ').unwrap_or((text, ""));
        let directive = match word {
            "rust-only" => Directive::RustOnly,
            "c-only" => Directive::COnly,
            "exit" if argument.parse::<i32>().is_ok() => Directive::Exit,
            "stderr" => Directive::Stderr,
            "optimized" => Directive::Optimized,
            "fxc" => Directive::Fxc,
            "gfortran" => Directive::Gfortran,
            "no-oracle" => Directive::NoOracle,
            _ => return None,
        };
        Some((directive, argument.to_owned()))
    }
}

impl Case {
    /// The programs in `folder`, in order of name. If there are `filters`, a name must contain one.
    pub fn find(folder: &Path, filters: &[impl AsRef<str>]) -> Result<Vec<Case>> {
        let mut cases = Vec::new();
        for entry in fs::read_dir(folder)? {
            let case = Case { path: entry?.path(), directives: Vec::new() };
            let is_fortran = case
                .path
                .extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("f90") || it.eq_ignore_ascii_case("f"));
            if is_fortran
                && (filters.is_empty()
                    || filters.iter().any(|filter| case.name().contains(filter.as_ref())))
            {
                cases.push(case.with_directives()?);
            }
        }
        cases.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(cases)
    }

    fn with_directives(mut self) -> Result<Self> {
        let source = fs::read(&self.path)?;
        for text in
            String::from_utf8_lossy(&source).lines().filter_map(|line| line.strip_prefix("! test:"))
        {
            let unknown = || {
                io::Error::other(format!(
                    "{}: unknown directive `{}`",
                    self.path.display(),
                    text.trim()
                ))
            };
            self.directives.push(Directive::parse(text.trim()).ok_or_else(unknown)?);
        }
        Ok(self)
    }

    /// The source file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The file's name without its extension.
    pub fn name(&self) -> &str {
        self.path.file_stem().and_then(|name| name.to_str()).unwrap_or_default()
    }

    /// The text after a directive, if the program has it.
    pub fn directive(&self, directive: Directive) -> Option<&str> {
        self.directives.iter().find(|(found, _)| *found == directive).map(|(_, text)| &text[..])
    }

    /// The words after a directive.
    pub fn flags(&self, directive: Directive) -> Vec<&str> {
        self.directive(directive).unwrap_or_default().split_whitespace().collect()
    }

    /// The program's standard input.
    pub fn input(&self) -> Result<Vec<u8>> {
        let path = self.path.with_extension("in");
        Ok(if path.exists() { fs::read(path)? } else { Vec::new() })
    }

    /// The file that holds the recorded output.
    pub fn output_path(&self) -> PathBuf {
        self.path.with_extension("out")
    }

    /// What the program should do.
    pub fn expected(&self) -> Result<Outcome> {
        let path = self.output_path();
        let stdout = fs::read(&path)
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))?;
        let status = self.directive(Directive::Exit).and_then(|status| status.parse().ok());
        Ok(Outcome::new(stdout, Ending::Status(status.unwrap_or(0))))
    }
}
