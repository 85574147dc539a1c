//! A hazard's name, documentation and check.

use fxc_sema::{Diagnostic, Rule, Severity};

use crate::context::Context;

/// A kind of mistake that compilers let through.
pub struct Hazard {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) what: &'static str,
    pub(crate) why: &'static str,
    pub(crate) bad: &'static str,
    pub(crate) good: &'static str,
    /// What `--fix` does about it.
    pub(crate) fix: &'static str,
    pub(crate) check: fn(Context<'_>, &mut Vec<Diagnostic>),
}

impl Hazard {
    /// Its name, severity and summary.
    pub fn rule(&self) -> Rule {
        Rule::new(self.name, Severity::Warning, self.summary)
    }

    /// What it finds and why that matters, with examples, in Markdown.
    pub fn documentation(&self) -> String {
        let Hazard { what, why, bad, good, fix, .. } = self;
        format!(
            "{what}\n\n{why}\n\n```fortran\n{bad}\n```\n\nWrite instead:\n\n```fortran\n{good}\n```\n\n{fix}\n"
        )
    }
}
