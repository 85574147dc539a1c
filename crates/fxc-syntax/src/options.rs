//! How to read a file.

use std::path::Path;

/// The source form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Form {
    /// Labels in columns 1 to 5, a continuation mark in 6, and blanks that mean nothing.
    Fixed,
    /// The form of Fortran 90 and later.
    #[default]
    Free,
}

/// How to read a file. The default is free form, not preprocessed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParseOptions {
    pub(crate) form: Form,
    pub(crate) line_length: Option<u32>,
    pub(crate) preprocess: bool,
    pub(crate) defines: Vec<(String, String)>,
}

impl ParseOptions {
    /// The form and preprocessing that the file's extension implies, or `None` if it is not one of
    /// Fortran's.
    pub fn for_path(path: &Path) -> Option<ParseOptions> {
        let extension = path.extension()?.to_str()?;
        let form = match extension.to_ascii_lowercase().as_str() {
            "f" | "for" | "ftn" | "f77" | "fpp" => Form::Fixed,
            "f90" | "f95" | "f03" | "f08" | "f18" | "f23" => Form::Free,
            _ => return None,
        };
        let preprocess = extension.starts_with('F') || extension == "fpp";
        Some(ParseOptions { form, preprocess, ..ParseOptions::default() })
    }

    /// Sets the source form.
    pub fn with_form(self, form: Form) -> Self {
        ParseOptions { form, ..self }
    }

    /// Sets the last column of fixed form, 72 by default; 0 means no limit. Free form has none.
    pub fn with_line_length(self, columns: u32) -> Self {
        ParseOptions { line_length: Some(columns), ..self }
    }

    /// Turns the C preprocessor on or off.
    pub fn with_preprocessing(self, preprocess: bool) -> Self {
        ParseOptions { preprocess, ..self }
    }

    /// Defines a macro as `-D name=value` does; a plain `-D name` has the value `1`.
    pub fn with_define(mut self, name: &str, value: &str) -> Self {
        self.defines.push((name.to_owned(), value.to_owned()));
        self
    }

    /// The source form.
    pub fn form(&self) -> Form {
        self.form
    }

    /// Whether the C preprocessor is on.
    pub fn is_preprocessed(&self) -> bool {
        self.preprocess
    }

    /// The last column that is read, or `None` if there is no limit.
    pub fn line_length(&self) -> Option<u32> {
        let columns = self.line_length.unwrap_or(72);
        (self.form == Form::Fixed && columns != 0).then_some(columns)
    }
}
