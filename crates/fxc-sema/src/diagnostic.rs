//! A finding as it is shown: a rule, a message, labelled places, notes and perhaps a fix.

use derive_getters::Getters;

use crate::hir::Span;

/// How serious a finding is, least first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Worth knowing.
    Note,
    /// Accepted, but likely to be a mistake.
    Warning,
    /// Not valid Fortran.
    Error,
}

impl Severity {
    /// `note`, `warning` or `error`.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

/// A class of findings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Getters)]
pub struct Rule {
    #[getter(skip)]
    name: &'static str,
    /// How serious its findings are.
    #[getter(copy)]
    severity: Severity,
    #[getter(skip)]
    summary: &'static str,
}

impl Rule {
    /// A rule with this name, severity and summary.
    pub const fn new(name: &'static str, severity: Severity, summary: &'static str) -> Rule {
        Rule { name, severity, summary }
    }

    /// Its stable name, in kebab case.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// One sentence on what it finds.
    pub fn summary(&self) -> &'static str {
        self.summary
    }
}

/// A finding, in words.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    rule: &'static str,
    severity: Severity,
    message: String,
    /// The first is the primary one.
    labels: Vec<Annotation>,
    notes: Vec<String>,
    fix: Option<Fix>,
}

impl Diagnostic {
    /// A finding of `rule` whose primary place is `span`.
    pub fn new(rule: &'static str, severity: Severity, span: Span, message: String) -> Diagnostic {
        let labels = vec![Annotation { span, text: String::new() }];
        Diagnostic { rule, severity, message, labels, notes: Vec::new(), fix: None }
    }

    /// Sets the text beside the primary place.
    #[must_use]
    pub fn with_primary(mut self, text: impl Into<String>) -> Diagnostic {
        self.labels[0].text = text.into();
        self
    }

    /// Adds a secondary place.
    #[must_use]
    pub fn with_label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.labels.push(Annotation { span, text: text.into() });
        self
    }

    /// Adds a line of explanation or advice.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    /// Offers a fix.
    #[must_use]
    pub fn with_fix(mut self, fix: Fix) -> Diagnostic {
        self.fix = Some(fix);
        self
    }

    /// The name of its rule.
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
    pub fn span(&self) -> Span {
        self.labels[0].span
    }

    /// The primary place and then the secondary ones, with their texts.
    pub fn labels(&self) -> &[Annotation] {
        &self.labels
    }

    /// Explanation and advice.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// An edit that would settle it.
    pub fn fix(&self) -> Option<&Fix> {
        self.fix.as_ref()
    }
}

/// A place that a diagnostic points at.
#[derive(Debug, Clone, PartialEq, Eq, Getters)]
pub struct Annotation {
    /// The place.
    #[getter(copy)]
    span: Span,
    /// What is said of it; may be empty.
    text: String,
}

/// Edits that settle a finding.
#[derive(Debug, Clone, PartialEq, Eq, Getters)]
pub struct Fix {
    /// What it does, as an imperative.
    title: String,
    /// Whether the program then gives the same results.
    #[getter(copy)]
    effect: FixEffect,
    /// Each place, with the text to put there. They do not overlap.
    edits: Vec<(Span, String)>,
}

impl Fix {
    /// A fix that makes these edits.
    pub fn new(title: impl Into<String>, effect: FixEffect, edits: Vec<(Span, String)>) -> Fix {
        Fix { title: title.into(), effect, edits }
    }
}

/// What a fix does to the results of a program.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FixEffect {
    /// They stay the same.
    KeepsResults,
    /// They may change, so the fix is made only on request.
    ChangesResults,
}
