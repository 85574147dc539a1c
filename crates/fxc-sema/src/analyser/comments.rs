//! Comments, which translation carries over.

use fxc_syntax::ast::{self, Statement};

use super::Analyser;
use super::decl::is_declaration;
use crate::hir::Comments;

impl Analyser<'_> {
    /// The comments before a statement and on its lines.
    pub(super) fn comments_on(&self, statement: &impl Statement) -> Comments {
        self.comments(|| [statement.comments_before(), statement.comments_after()].concat())
    }

    /// The comments on the lines of a statement.
    pub(super) fn comments_beside(&self, statement: &impl Statement) -> Comments {
        self.comments(|| statement.comments_after())
    }

    /// The comments around the first statement of a unit or procedure, whose next are `block`.
    pub(super) fn heading_comments(
        &self,
        header: &impl Statement,
        block: Option<&ast::Block>,
    ) -> Comments {
        self.comments(|| {
            let next = block.and_then(|block| block.stmts().next()).filter(is_declaration);
            let following = next.map(|next| next.comments_before()).unwrap_or_default();
            [header.comments_before(), header.comments_after(), following].concat()
        })
    }

    fn comments(&self, lines: impl FnOnce() -> Vec<String>) -> Comments {
        let lines = if self.store.options().keep_comments { lines() } else { Vec::new() };
        Comments((!lines.is_empty()).then(|| lines.join("\n").into()))
    }
}
