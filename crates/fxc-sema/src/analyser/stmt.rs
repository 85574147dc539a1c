//! Executable statements and constructs.

mod actions;
mod allocate;
mod associate;
mod case;
mod constructs;
mod data;
mod io;
mod labels;
mod masked;
mod specifiers;

use fxc_syntax::ast::{self, AstNode, Statement};
use rowan::TextRange;

use self::labels::{Labelled, Labels};
use super::decl::is_declaration;
use super::{Analyser, Ranged, with_stack};
use crate::hir::{Block, Comments, ExprId, Label, Name, ScopeKind, Stmt, StmtKind, SymbolId, Type};
use crate::problem::{Problem, StatementProblem};

/// What is known of the executable part that is being analysed.
#[derive(Default)]
pub(super) struct Body {
    /// The variables of the loops around the current statement.
    pub(super) loop_variables: Vec<SymbolId>,
    /// Whether the current statement is in a FORALL or DO CONCURRENT.
    pub(super) is_concurrent: bool,
    /// The constructs around the current statement, the outermost first.
    constructs: Vec<OpenConstruct>,
    labels: Labels,
    /// Whether an executable statement has been seen, after which there is no statement function.
    pub(super) has_begun: bool,
}

struct OpenConstruct {
    name: Option<Name>,
    is_loop: bool,
    is_concurrent: bool,
}

impl Analyser<'_> {
    /// Analyses all but the declarations of the current scope, whose last statement is `end`.
    pub(super) fn execution_part(
        &mut self,
        block: &ast::Block,
        end: Option<&ast::EndStmt>,
    ) -> Block {
        let outer = std::mem::take(&mut self.body);
        let mut body = self.statements(Some(block), true);
        body.extend(end.and_then(|end| self.end_marker(end)));
        self.check_label_references();
        self.body = outer;
        body
    }

    fn block(&mut self, block: Option<&ast::Block>) -> Block {
        self.statements(block, false)
    }

    /// A block that may begin with a specification part if it `has_declarations`.
    fn statements(&mut self, block: Option<&ast::Block>, mut has_declarations: bool) -> Block {
        let mut statements = Block::new();
        let is_executed = !matches!(
            self[self.scope].kind,
            ScopeKind::Module | ScopeKind::Submodule | ScopeKind::BlockData | ScopeKind::Interface
        );
        for node in block.into_iter().flat_map(ast::Block::stmts) {
            if !has_declarations && is_declaration(&node) && !self.is_after_broken_statement() {
                self.reject(node.text_range(), StatementProblem::LateDeclaration);
            }
            if self.nonexecutable(&node) {
                continue;
            }
            if !matches!(node, ast::Stmt::ErrorStmt(_) | ast::Stmt::EntryStmt(_)) {
                // With a module missing, a statement function may have been taken for an assignment.
                has_declarations &= matches!(node, ast::Stmt::AssignmentStmt(_))
                    && self.enclosing_tables().any(|table| table.uses_missing_module);
                if !is_executed {
                    self.reject(
                        construct_header(&node).unwrap_or(node.text_range()),
                        StatementProblem::NeverExecuted,
                    );
                }
            }
            with_stack(|| self.executable(&node, &mut statements));
        }
        statements.shrink_to_fit();
        statements
    }

    /// Deals with a statement if it is one that leaves nothing in its block.
    fn nonexecutable(&mut self, node: &ast::Stmt) -> bool {
        match node {
            ast::Stmt::FormatStmt(format) => {
                if let Some(label) = self.define_label(format, Labelled::Format) {
                    let scope = self.table().scoping_unit;
                    self[scope].formats.insert(label, format.text().into());
                }
                return true;
            }
            ast::Stmt::DataStmt(data) => self.data_statement(data),
            ast::Stmt::EquivalenceStmt(equivalence) => self.equivalence(equivalence),
            ast::Stmt::TypeDeclStmt(declaration) => self.slash_initializers(declaration),
            ast::Stmt::AssignmentStmt(assignment) => {
                if self.body.has_begun || !self.statement_function(assignment) {
                    return false;
                }
            }
            ast::Stmt::ErrorStmt(_) | ast::Stmt::EntryStmt(_) => return false,
            ast::Stmt::IncludeStmt(_) => {}
            _ if is_declaration(node) => {}
            _ => return false,
        }
        self.define_label(node, Labelled::Other);
        true
    }

    fn executable(&mut self, node: &ast::Stmt, block: &mut Block) {
        let is_broken = matches!(node, ast::Stmt::ErrorStmt(_));
        self.body.has_begun |= !is_broken && !matches!(node, ast::Stmt::EntryStmt(_));
        let label =
            self.define_label(node, if is_broken { Labelled::Any } else { Labelled::Target });
        let header = construct_header(node);
        let name = header.and_then(|_| node.construct_name()).map(|name| name.text());
        let range = header.unwrap_or_else(|| node.text_range());
        let kind = match header {
            Some(_) => {
                let is_loop = matches!(node, ast::Stmt::DoConstruct(_));
                let is_concurrent = matches!(node, ast::Stmt::DoConstruct(it) if it.header().is_some_and(|it| it.concurrent_header().is_some()));
                self.body.constructs.push(OpenConstruct {
                    name: name.clone(),
                    is_loop,
                    is_concurrent,
                });
                let kind = self.construct(node, range);
                self.body.constructs.pop();
                kind
            }
            None => self.action(node),
        };
        let kind = kind.unwrap_or_else(|| other("", Vec::new(), Block::new()));
        block.push(Stmt { kind, label, name, range, comments: self.comments_on(node) });
        if header.is_some() && !matches!(node, ast::Stmt::DoConstruct(_)) {
            let end = node.syntax().last_child().and_then(ast::EndStmt::cast);
            block.extend(end.and_then(|end| self.end_marker(&end)));
        }
    }

    /// The statement that an IF, WHERE or FORALL statement holds.
    fn inner_statement(&mut self, node: Option<ast::Stmt>) -> Block {
        let statement = node.and_then(|node| {
            let kind = self.action(&node)?;
            Some(plain(kind, None, node.text_range(), Comments::default()))
        });
        statement.into_iter().collect()
    }

    /// The block of a branch, after the comments on the statement that begins it.
    fn branch_block(&mut self, header: &impl Statement, block: Option<ast::Block>) -> Block {
        self.define_label(header, Labelled::Other);
        let mut statements = self.block(block.as_ref());
        let comments = self.comments_on(header);
        if comments.lines().next().is_some() {
            statements.insert(0, plain(StmtKind::Continue, None, header.text_range(), comments));
        }
        statements
    }

    /// A place for the label and the comments of an END statement, if it has any.
    fn end_marker(&mut self, end: &ast::EndStmt) -> Option<Stmt> {
        let (label, comments) = (self.define_label(end, Labelled::Target), self.comments_on(end));
        (label.is_some() || comments.lines().next().is_some())
            .then(|| plain(StmtKind::Continue, label, end.text_range(), comments))
    }

    fn reject(&mut self, range: TextRange, problem: StatementProblem) {
        self.report(range, Problem::Statement(problem));
    }

    /// Reports a problem with an expression, unless that is already in error.
    fn reject_expr(&mut self, expr: ExprId, problem: StatementProblem) {
        if self[expr].ty != Type::Unknown {
            self.reject(self[expr].range, problem);
        }
    }

    /// Reports that an expression is not what its statement `expected`.
    fn reject_operand(&mut self, operand: ExprId, expected: &'static str) {
        self.reject_expr(operand, StatementProblem::Operand { operand, expected });
    }

    fn reject_if_pure(&mut self, range: TextRange, what: &'static str) {
        if self.table().is_pure {
            self.reject(range, StatementProblem::Impure(what));
        }
    }
}

/// The range of the first statement, if `node` is a construct.
fn construct_header(node: &ast::Stmt) -> Option<TextRange> {
    use ast::Stmt::*;

    let first = || node.syntax().first_child();
    let header = match node {
        IfConstruct(_) | WhereConstruct(_) => first()?.first_child(),
        AssociateConstruct(_)
        | BlockConstruct(_)
        | ChangeTeamConstruct(_)
        | CriticalConstruct(_)
        | DoConstruct(_)
        | ForallConstruct(_)
        | SelectCaseConstruct(_)
        | SelectRankConstruct(_)
        | SelectTypeConstruct(_) => first(),
        _ => None,
    };
    header.map(|header| header.text_range())
}

fn plain(kind: StmtKind, label: Option<Label>, range: TextRange, comments: Comments) -> Stmt {
    Stmt { kind, label, name: None, range, comments }
}

fn other(keywords: &'static str, operands: Vec<ExprId>, body: Block) -> StmtKind {
    StmtKind::Other { keywords, operands, body }
}
