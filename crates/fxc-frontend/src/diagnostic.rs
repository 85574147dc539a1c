//! Diagnostics, placed in the files as the user wrote them.

use std::fmt;

use fxc_sema::hir::Span;

use crate::{Edit, Finding, FixEffect, Format, Location, Severity};

/// Something to tell the user about a place in a file. It displays as `fxc check` shows it.
///
/// ```
/// use fxc_frontend::{Analysis, Position, Severity};
///
/// let analysis = Analysis::of_text("a.f90", "print *, 1 + .true.\nend\n");
/// let [diagnostic] = analysis.diagnostics() else { panic!() };
/// assert_eq!(diagnostic.severity(), Severity::Error);
/// assert_eq!(diagnostic.location().start(), Position::new(1, 12));
/// assert!(diagnostic.to_string().contains("a.f90:1:12"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) rule: &'static str,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    /// The first is the primary one.
    pub(crate) labels: Vec<Label>,
    pub(crate) notes: Vec<String>,
    pub(crate) fix: Option<Fix>,
}

impl Diagnostic {
    /// Moves a finding from syntax trees to files. It has no fix yet.
    pub(crate) fn place(finding: &Finding, locate: impl Fn(Span) -> Location) -> Diagnostic {
        let labels = finding.labels().iter();
        Diagnostic {
            rule: finding.rule(),
            severity: finding.severity(),
            message: finding.message().to_owned(),
            labels: labels
                .map(|label| Label { location: locate(label.span()), text: label.text().clone() })
                .collect(),
            notes: finding.notes().to_vec(),
            fix: None,
        }
    }

    /// The name of its [rule](crate::rules).
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// How serious it is.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The primary place.
    pub fn location(&self) -> &Location {
        &self.labels[0].location
    }

    /// The primary place and then the secondary ones, with what is said of each.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Explanation and advice.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Edits that settle it, if there are any that can be made in the file.
    pub fn fix(&self) -> Option<&Fix> {
        self.fix.as_ref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Format::Human.render(std::slice::from_ref(self)).trim_end())
    }
}

/// A place that a [`Diagnostic`] points at.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Label {
    pub(crate) location: Location,
    pub(crate) text: String,
}

impl Label {
    /// The place.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What is said of it; may be empty.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Edits that settle a [`Diagnostic`], to be made all or none.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fix {
    pub(crate) title: String,
    pub(crate) effect: FixEffect,
    pub(crate) edits: Vec<Edit>,
}

impl Fix {
    /// What it does, as an imperative.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Whether the program then gives the same results.
    pub fn effect(&self) -> FixEffect {
        self.effect
    }

    /// The edits, for a [`Rewrite`](crate::Rewrite).
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}
