//! Renders diagnostics for people and for programs.

mod excerpt;
mod human;
mod sarif;

use codespan_reporting::term::termcolor::{Ansi, NoColor};

use crate::Diagnostic;
use crate::json::{self, diagnostic::diagnostic};

/// A way of writing diagnostics down.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Each with its source lines, labels and notes.
    Human,
    /// The same with ANSI colours.
    Coloured,
    /// One line each: `file:line:column: severity[rule]: message`.
    Short,
    /// One JSON array.
    Json,
    /// One SARIF 2.1.0 log.
    Sarif,
}

impl Format {
    /// The diagnostics in this format, in the order given.
    ///
    /// ```
    /// use fxc_frontend::{Analysis, Format};
    ///
    /// let analysis = Analysis::of_text("a.f90", "print *, 1 + .true.\nend\n");
    /// assert!(Format::Short.render(analysis.diagnostics()).starts_with("a.f90:1:12: error["));
    /// ```
    pub fn render(self, diagnostics: &[Diagnostic]) -> String {
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        match self {
            Format::Human => text(human::full(diagnostics, NoColor::new(Vec::new())).into_inner()),
            Format::Coloured => text(human::full(diagnostics, Ansi::new(Vec::new())).into_inner()),
            Format::Short => diagnostics.iter().map(human::short).collect(),
            Format::Json => json::array(diagnostics.iter().map(diagnostic)) + "\n",
            Format::Sarif => sarif::log(diagnostics) + "\n",
        }
    }
}
