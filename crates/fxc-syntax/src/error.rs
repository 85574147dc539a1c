//! Syntax errors as data.

use std::fmt;

use rowan::TextRange;

/// A fault in the source. Ranges are in the expanded text: see [`SourceMap`](crate::SourceMap).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) kind: SyntaxErrorKind,
    pub(crate) range: TextRange,
    pub(crate) related: Option<(TextRange, &'static str)>,
}

/// What is wrong. `Display` gives the message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxErrorKind {
    /// No statement begins like this.
    UnknownStatement,
}

impl SyntaxError {
    /// What is wrong.
    pub fn kind(&self) -> &SyntaxErrorKind {
        &self.kind
    }

    /// Where.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// A second place that explains the first, with a label for it.
    pub fn related(&self) -> Option<(TextRange, &'static str)> {
        self.related
    }

    /// The diagnostic's rule: `syntax`, `preprocessor`, `source-form` or `limit`.
    pub fn rule(&self) -> &'static str {
        "syntax"
    }

    /// What to do about it.
    pub fn help(&self) -> Option<String> {
        None
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("this is not a Fortran statement")
    }
}

impl std::error::Error for SyntaxError {}
