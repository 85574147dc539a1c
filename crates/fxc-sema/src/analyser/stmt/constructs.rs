//! IF, DO, BLOCK and the constructs of coarrays.

use fxc_syntax::SyntaxKind;
use fxc_syntax::ast;
use rowan::TextRange;

use super::other;
use crate::analyser::Analyser;
use crate::analyser::expr::Expect;
use crate::hir::{Block, Branch, Concurrent, ExprId, Iteration, StmtKind};
use crate::operators;

impl Analyser<'_> {
    /// A construct whose first statement is at `range`.
    pub(super) fn construct(&mut self, node: &ast::Stmt, range: TextRange) -> Option<StmtKind> {
        use ast::Stmt::*;

        Some(match node {
            IfConstruct(it) => self.if_construct(it, range),
            DoConstruct(it) => self.do_construct(it, range),
            SelectCaseConstruct(it) => self.select_case(it, range),
            SelectTypeConstruct(it) => self.select_type(it, range),
            SelectRankConstruct(it) => self.select_rank(it, range),
            AssociateConstruct(it) => self.associate(it, range),
            WhereConstruct(it) => self.where_construct(it, range),
            ForallConstruct(it) => {
                let header = it.header().and_then(|header| header.concurrent_header());
                self.forall(header, range, |this| this.block(it.block().as_ref()))
            }
            BlockConstruct(it) => {
                let block = it.block()?;
                self.in_construct(range, |this| {
                    this.block_specification(&block);
                    let body = this.statements(Some(&block), true);
                    this.settle_scope();
                    StmtKind::Block { scope: this.scope, body }
                })
            }
            CriticalConstruct(it) => {
                let specs = it.header()?.spec_list().into_iter().flat_map(|list| list.specs());
                other("critical", self.image_specifiers(specs), self.block(it.block().as_ref()))
            }
            ChangeTeamConstruct(it) => {
                let header = it.header()?;
                let mut operands = vec![self.header_expr(header.team(), range)];
                operands.extend(self.image_specifiers(header.specs()));
                let (_, body) = self.with_associations(header.associations(), range, it.block());
                other("change team", operands, body)
            }
            _ => return None,
        })
    }

    /// An expression that is only missing if its statement has a syntax error.
    pub(super) fn header_expr(&mut self, node: Option<ast::Expr>, range: TextRange) -> ExprId {
        match node {
            Some(node) => self.expression(&node),
            None => operators::unknown(self, &[], range),
        }
    }

    fn if_construct(&mut self, node: &ast::IfConstruct, range: TextRange) -> StmtKind {
        let branch = |branch: ast::IfBranch| {
            let header = branch.header()?;
            let condition = (!matches!(header, ast::IfBranchHeader::ElseStmt(_))).then(|| {
                let condition = self.header_expr(branch.condition(), range);
                self.require(condition, Expect::ScalarLogical);
                condition
            });
            let body = match header {
                ast::IfBranchHeader::IfThenStmt(_) => self.block(branch.block().as_ref()),
                _ => self.branch_block(&header, branch.block()),
            };
            Some(Branch { condition, body })
        };
        StmtKind::If(node.branches().filter_map(branch).collect())
    }

    fn do_construct(&mut self, node: &ast::DoConstruct, range: TextRange) -> StmtKind {
        let outer_variables = self.body.loop_variables.len();
        let header = node.header();
        let kind = match header.as_ref().and_then(|it| Some((it, it.concurrent_header()?))) {
            Some((statement, header)) => self.concurrently(range, |this| {
                let mut header = this.concurrent_header(&header);
                header.locals = this.localities(statement);
                let control = Iteration::Concurrent(Box::new(header));
                StmtKind::Do { control, body: this.loop_body(node) }
            }),
            None => {
                let control = header.and_then(|header| self.iteration(&header));
                StmtKind::Do {
                    control: control.unwrap_or(Iteration::Forever),
                    body: self.loop_body(node),
                }
            }
        };
        self.body.loop_variables.truncate(outer_variables);
        kind
    }

    /// Runs `analyse` in the scope of the indices of a FORALL or DO CONCURRENT.
    pub(super) fn concurrently<T>(
        &mut self,
        range: TextRange,
        analyse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (outer_variables, was_concurrent) =
            (self.body.loop_variables.len(), self.body.is_concurrent);
        let result = self.in_construct(range, analyse);
        self.body.loop_variables.truncate(outer_variables);
        self.body.is_concurrent = was_concurrent;
        result
    }

    fn loop_body(&mut self, node: &ast::DoConstruct) -> Block {
        let mut body = self.block(node.block().as_ref());
        body.extend(node.end().and_then(|end| self.end_marker(&end)));
        body
    }

    fn iteration(&mut self, header: &ast::DoStmt) -> Option<Iteration> {
        let Some(control) = header.loop_control() else {
            return Some(Iteration::While(
                self.expect(&header.condition()?, Expect::ScalarLogical),
            ));
        };
        let variable = self.named(&control.variable()?);
        self.require_definable(variable);
        let control = self.loop_control(variable, [control.start(), control.end(), control.step()]);
        self.body.loop_variables.extend(self.base_object(variable));
        control.map(Iteration::Counted)
    }

    /// Declares the indices in the current scope, and adds them to the loop variables.
    pub(super) fn concurrent_header(&mut self, node: &ast::ConcurrentHeader) -> Concurrent {
        let ty = node.type_spec().map(|spec| self.type_spec(&spec).0);
        let control = |control: ast::ConcurrentControl| {
            let variable = self.index_variable(&control.variable()?, ty);
            self.body.loop_variables.extend(self.base_object(variable));
            self.loop_control(variable, [control.start(), control.end(), control.step()])
        };
        let controls = node.controls().filter_map(control).collect();
        self.body.is_concurrent = true;
        let mask = node.mask().map(|mask| self.expect(&mask, Expect::ScalarLogical));
        Concurrent { controls, mask, locals: Vec::new() }
    }

    /// The variables of which each iteration has its own.
    fn localities(&mut self, node: &ast::DoStmt) -> Vec<ExprId> {
        let mut locals = Vec::new();
        for locality in node.localities() {
            let keyword = locality.keyword_token().map(|token| token.kind());
            for variable in locality.variables() {
                let variable = self.expression(&variable);
                if matches!(keyword, Some(SyntaxKind::LOCAL_KW | SyntaxKind::LOCAL_INIT_KW)) {
                    self.require_definable(variable);
                    locals.push(variable);
                }
            }
        }
        locals
    }
}
