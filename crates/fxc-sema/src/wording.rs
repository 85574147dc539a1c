//! Puts what analysis found wrong into words.

mod call;
mod constraint;
mod fault;
mod general;
mod rules;
mod statement;

use rayon::prelude::*;
use rowan::TextRange;

pub use self::rules::rules;
use crate::hir::{ExprId, Program, SourceId, Span};
use crate::problem::{Finding, Problem};
use crate::{Diagnostic, Rule};

/// Puts findings in order and into words.
pub(crate) fn diagnose(
    program: &Program,
    mut findings: Vec<(SourceId, Finding)>,
) -> Vec<Diagnostic> {
    findings.sort_by_key(|(source, finding)| (*source, finding.range.start()));
    // One warning says all there is to say about a missing module.
    let mut missing = rustc_hash::FxHashSet::default();
    findings.retain(|(_, finding)| match &finding.problem {
        Problem::MissingModule { name } => missing.insert(name.clone()),
        _ => true,
    });
    let word = |(source, finding): &(SourceId, Finding)| {
        Words { program, span: Span::new(*source, finding.range) }.problem(&finding.problem)
    };
    let mut diagnostics: Vec<Diagnostic> = match findings.len() {
        ..1000 => findings.iter().map(word).collect(),
        _ => findings.par_iter().map(word).collect(),
    };
    // The entities of one statement share its bounds, and so the mistakes in them.
    diagnostics.dedup();
    diagnostics
}

/// Makes diagnostics about one place.
#[derive(Clone, Copy)]
struct Words<'a> {
    program: &'a Program,
    span: Span,
}

impl Words<'_> {
    /// Another place in the same source.
    fn at(self, range: TextRange) -> Self {
        Words { span: Span::new(self.span.source, range), ..self }
    }

    fn say(self, rule: Rule, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(rule.name(), rule.severity(), self.span, message.into())
    }

    fn about(
        self,
        rule: Rule,
        message: impl Into<String>,
        exprs: impl IntoIterator<Item = ExprId>,
    ) -> Diagnostic {
        self.labelled(self.say(rule, message), exprs)
    }

    /// Labels each expression with what it is.
    fn labelled(
        self,
        diagnostic: Diagnostic,
        exprs: impl IntoIterator<Item = ExprId>,
    ) -> Diagnostic {
        exprs.into_iter().fold(diagnostic, |it, expr| self.label(it, expr, self.described(expr)))
    }

    fn label(self, diagnostic: Diagnostic, expr: ExprId, text: String) -> Diagnostic {
        match self.program.span(expr) {
            span if span == self.span => diagnostic.with_primary(text),
            span => diagnostic.with_label(span, text),
        }
    }

    fn described(self, expr: ExprId) -> String {
        self.program.describe(expr).to_string()
    }
}
