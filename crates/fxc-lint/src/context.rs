//! What a check is given: one unit, and the means to word a finding in it.

use fxc_sema::effects::Effects;
use fxc_sema::hir::{Expr, ExprId, ExprKind, Program, Span, Stmt, Unit, statements};
use fxc_sema::{Diagnostic, Severity};
use rowan::TextRange;

use crate::patterns::is_complex_literal;
use crate::{Hazard, Linter};

/// Text to put in place of a span.
pub(crate) type Edit = (Span, String);

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) linter: &'a Linter<'a>,
    pub(crate) program: &'a Program,
    pub(crate) unit: &'a Unit,
    pub(crate) hazard: &'a Hazard,
    pub(crate) operations: &'a [(ExprId, &'a Expr)],
}

/// The expressions of a unit that have parts, each after them. Most have none, so the checks share
/// one pass that leaves those out.
pub(crate) fn operations(unit: &Unit) -> Vec<(ExprId, &Expr)> {
    let has_parts = |expr: &Expr| {
        !matches!(expr.kind(), ExprKind::Name(_) | ExprKind::Literal) || is_complex_literal(expr)
    };
    unit.exprs().filter(|(_, expr)| has_parts(expr)).collect()
}

impl<'a> Context<'a> {
    pub(crate) fn effects(self) -> &'a Effects {
        &self.linter.effects
    }

    pub(crate) fn expr(self, id: ExprId) -> &'a Expr {
        &self.program[id]
    }

    /// See [`operations`].
    pub(crate) fn operations(self) -> impl Iterator<Item = (ExprId, &'a Expr)> {
        self.operations.iter().copied()
    }

    /// Every executable statement of the unit.
    pub(crate) fn statements(self) -> impl Iterator<Item = &'a Stmt> {
        self.unit.scopes().flat_map(|(_, scope)| statements(scope.body()))
    }

    pub(crate) fn span(self, range: TextRange) -> Span {
        Span::new(self.unit.source(), range)
    }

    /// The text of one token, in lower case and without blanks.
    pub(crate) fn spelling(self, span: Span) -> Option<String> {
        let text = (self.linter.spelling)(span)?.replace(' ', "").to_ascii_lowercase();
        // A token that is split over lines has the continuation in it.
        (!text.contains('\n')).then_some(text)
    }

    /// A finding about an expression.
    pub(crate) fn warn(self, id: ExprId, message: impl Into<String>) -> Diagnostic {
        self.warn_at(self.program.span(id), message)
    }

    pub(crate) fn warn_at(self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.hazard.name, Severity::Warning, span, message.into())
    }

    /// The edits that put text before and after an expression.
    pub(crate) fn surround(self, id: ExprId, before: &str, after: &str) -> Vec<Edit> {
        let range = self.expr(id).range();
        let insert = |offset, text: &str| (self.span(TextRange::empty(offset)), text.to_owned());
        let edits = [insert(range.start(), before), insert(range.end(), after)];
        edits.into_iter().filter(|(_, text)| !text.is_empty()).collect()
    }
}
