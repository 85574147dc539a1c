//! Analysis of many sources as one project.

use rowan::GreenNode;

use crate::Diagnostic;
use crate::hir::{ExprId, Program, SourceId};

/// How sources are analysed.
#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    keep_comments: bool,
}

impl Options {
    /// Whether statements and declarations carry their comments, which translation wants.
    #[must_use]
    pub fn keep_comments(self, keep_comments: bool) -> Options {
        Options { keep_comments }
    }
}

/// What analysis gives.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Analysis {
    /// The typed tree.
    pub program: Program,
    /// What is wrong, in the order of the sources and of positions in them.
    pub diagnostics: Vec<Diagnostic>,
}

/// Analyses `count` sources as one project.
pub fn analyse(
    _count: usize,
    _tree: impl Fn(SourceId) -> Option<GreenNode> + Sync,
    _options: Options,
) -> Analysis {
    Analysis::default()
}

/// Analyses a lone expression.
pub fn analyse_expression(
    _declarations: GreenNode,
    _expression: GreenNode,
) -> (Analysis, Option<ExprId>) {
    (Analysis::default(), None)
}
