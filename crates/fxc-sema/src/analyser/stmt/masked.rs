//! WHERE and FORALL, which assign to many elements at once.

use fxc_syntax::ast;
use rowan::TextRange;

use super::other;
use crate::analyser::Analyser;
use crate::analyser::expr::Expect;
use crate::extent;
use crate::hir::{Block, Branch, CallForm, ExprId, Shape, Stmt, StmtKind};
use crate::problem::StatementProblem;

impl Analyser<'_> {
    pub(super) fn where_statement(&mut self, node: &ast::WhereStmt) -> Option<StmtKind> {
        let condition = Some(self.expression(&node.mask()?));
        let body = self.inner_statement(node.body());
        Some(self.checked_where(vec![Branch { condition, body }]))
    }

    pub(super) fn where_construct(
        &mut self,
        node: &ast::WhereConstruct,
        range: TextRange,
    ) -> StmtKind {
        let branch = |branch: ast::WhereBranch| {
            let header = branch.header()?;
            if header.else_token().is_none() {
                let condition = Some(self.header_expr(header.mask(), range));
                return Some(Branch { condition, body: self.block(branch.block().as_ref()) });
            }
            let condition = header.mask().map(|mask| self.expression(&mask));
            Some(Branch { condition, body: self.branch_block(&header, branch.block()) })
        };
        let branches = node.branches().filter_map(branch).collect();
        self.checked_where(branches)
    }

    fn checked_where(&mut self, branches: Vec<Branch>) -> StmtKind {
        let mut first_mask = None;
        for branch in &branches {
            if let Some(mask) = branch.condition
                && self.is_mask(mask)
            {
                self.require_shape_of_mask(mask, *first_mask.get_or_insert(mask));
            }
            for statement in &branch.body {
                let array = match &statement.kind {
                    StmtKind::Assign { target, .. } => Some(*target),
                    StmtKind::Where(inner) => inner.first().and_then(|branch| branch.condition),
                    _ if is_allowed_anywhere(statement) => None,
                    _ => {
                        self.reject(statement.range, StatementProblem::NotAnAssignment("WHERE"));
                        None
                    }
                };
                if let Some((array, mask)) = array.zip(first_mask) {
                    self.require_shape_of_mask(array, mask);
                }
            }
        }
        StmtKind::Where(branches)
    }

    fn is_mask(&mut self, mask: ExprId) -> bool {
        if !self.require(mask, Expect::Logical) || !self.require(mask, Expect::Shaped) {
            return false;
        }
        if self[mask].shape == Shape::Scalar {
            self.reject_operand(mask, "the mask of a WHERE must be an array");
        }
        matches!(self[mask].shape, Shape::Array(_))
    }

    fn require_shape_of_mask(&mut self, array: ExprId, mask: ExprId) {
        let shape = &self[array].shape;
        if *shape == Shape::Scalar || extent::conform(shape, &self[mask].shape).is_none() {
            self.reject_expr(array, StatementProblem::MaskShape { array, mask });
        }
    }

    pub(super) fn forall(
        &mut self,
        header: Option<ast::ConcurrentHeader>,
        range: TextRange,
        body: impl FnOnce(&mut Self) -> Block,
    ) -> StmtKind {
        let (header, body) = self.concurrently(range, |this| {
            (header.map(|header| this.concurrent_header(&header)), body(this))
        });

        for statement in body.iter().filter(|statement| !is_allowed_anywhere(statement)) {
            if !matches!(statement.kind, StmtKind::PointerAssign { .. } | StmtKind::Forall { .. }) {
                self.reject(statement.range, StatementProblem::NotAnAssignment("FORALL"));
            }
        }
        match header {
            Some(header) => StmtKind::Forall { header: Box::new(header), body },
            None => other("forall", Vec::new(), body),
        }
    }
}

/// Whether both WHERE and FORALL can hold a statement, or it is already in error.
fn is_allowed_anywhere(statement: &Stmt) -> bool {
    match &statement.kind {
        StmtKind::Call(call) => call.form == CallForm::Assignment,
        StmtKind::Assign { .. }
        | StmtKind::Where(_)
        | StmtKind::Continue
        | StmtKind::Other { .. } => true,
        _ => false,
    }
}
