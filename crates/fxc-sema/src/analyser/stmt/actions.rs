//! Statements that hold no block.

use fxc_syntax::ast::{self, ImageControlKind};

use super::labels::Labelled;
use super::other;
use crate::analyser::expr::Expect;
use crate::analyser::{Analyser, Ranged};
use crate::hir::{Block, Branch, ExprId, Name, Shape, StmtKind, Type};
use crate::problem::StatementProblem;

impl Analyser<'_> {
    /// `None` for a statement with a syntax error.
    pub(super) fn action(&mut self, node: &ast::Stmt) -> Option<StmtKind> {
        use ast::Stmt::*;

        Some(match node {
            AssignmentStmt(it) => self.assignment(it)?,
            PointerAssignmentStmt(it) => self.pointer_assignment(it)?,
            CallStmt(it) => self.call_statement(it)?,
            IfStmt(it) => {
                let condition = Some(self.expect(&it.condition()?, Expect::ScalarLogical));
                StmtKind::If(vec![Branch { condition, body: self.inner_statement(it.body()) }])
            }
            WhereStmt(it) => self.where_statement(it)?,
            ForallStmt(it) => self.forall(it.concurrent_header(), it.text_range(), |this| {
                this.inner_statement(it.body())
            }),
            IoStmt(it) => self.io_statement(it),
            AllocateStmt(it) => self.allocate(it),
            DeallocateStmt(it) => self.deallocate(it),
            NullifyStmt(it) => {
                let pointers = it.objects().map(|node| {
                    let pointer = self.part(&node);
                    self.require_pointer(pointer);
                    pointer
                });
                other("nullify", pointers.collect(), Block::new())
            }
            ContinueStmt(_) => StmtKind::Continue,
            CycleStmt(it) => StmtKind::Cycle(self.leave(node, it.name(), "CYCLE")),
            ExitStmt(it) => StmtKind::Exit(self.leave(node, it.name(), "EXIT")),
            GotoStmt(it) => StmtKind::GoTo(self.branch_target(&it.target()?)),
            ComputedGotoStmt(it) => StmtKind::ComputedGoTo {
                labels: it.targets().map(|label| self.branch_target(&label)).collect(),
                selector: self.expect(&it.index()?, Expect::ScalarInteger),
            },
            AssignStmt(it) => {
                let label = self.refer_to_label(&it.target()?, Labelled::Any);
                let variable = self.expect_variable(&it.variable()?, Expect::ScalarInteger);
                StmtKind::AssignLabel { label, variable }
            }
            AssignedGotoStmt(it) => {
                for label in it.targets() {
                    self.branch_target(&label);
                }
                let variable = self.expect(&it.variable()?, Expect::ScalarInteger);
                StmtKind::AssignedGoTo { variable }
            }
            ArithmeticIfStmt(it) => StmtKind::ArithmeticIf {
                value: self.expect(&it.value()?, Expect::ScalarNumber),
                labels: [it.negative()?, it.zero()?, it.positive()?]
                    .map(|label| self.branch_target(&label)),
            },
            ReturnStmt(it) => {
                if self.body.is_concurrent {
                    self.reject(it.text_range(), StatementProblem::LeavesConcurrent("RETURN"));
                }
                StmtKind::Return(it.alternate().map(|it| self.expect(&it, Expect::ScalarInteger)))
            }
            StopStmt(it) => self.stop(it),
            PauseStmt(it) => {
                self.reject_if_pure(it.text_range(), "PAUSE");
                other("pause", self.stop_code(it.code()).into_iter().collect(), Block::new())
            }
            ImageControlStmt(it) => self.image_control(it),
            EntryStmt(it) => StmtKind::Entry(*self.entries.get(&it.text_range().start())?),
            _ => return None,
        })
    }

    /// A variable that its statement defines.
    pub(super) fn expect_variable(&mut self, node: &ast::Expr, expected: Expect) -> ExprId {
        let variable = self.expression(node);
        if self.require(variable, expected) {
            self.require_definable(variable);
        }
        variable
    }

    /// Checks that an EXIT or CYCLE is inside what it names.
    fn leave(
        &mut self,
        node: &ast::Stmt,
        name: Option<ast::Name>,
        keyword: &'static str,
    ) -> Option<Name> {
        let range = name.as_ref().map_or(node.text_range(), Ranged::text_range);
        let name = name.map(|name| name.text());
        let needs_loop = name.is_none() || matches!(node, ast::Stmt::CycleStmt(_));
        let depth = self.body.constructs.iter().rposition(|construct| {
            (name.is_none() || construct.name == name) && (construct.is_loop || !needs_loop)
        });
        // CYCLE stays inside the loop that it names.
        let left = depth.map(|depth| depth + usize::from(matches!(node, ast::Stmt::CycleStmt(_))));
        if left.is_some_and(|left| self.body.constructs[left..].iter().any(|it| it.is_concurrent)) {
            self.reject(range, StatementProblem::LeavesConcurrent(keyword));
        }
        if depth.is_none() && !self.is_after_broken_statement() {
            self.reject(range, StatementProblem::NotInside { keyword, name: name.clone() });
        }
        name
    }

    /// Whether a statement that could not be read may have opened a construct.
    pub(super) fn is_after_broken_statement(&self) -> bool {
        self.enclosing_tables().any(|table| table.has_missing_include || !table.doubtful.is_empty())
    }

    fn stop(&mut self, node: &ast::StopStmt) -> StmtKind {
        let error = node.error_token().is_some();
        if !error {
            self.reject_if_pure(node.text_range(), "STOP");
        }
        let code = self.stop_code(node.code());
        let quiet = node.quiet().and_then(|quiet| quiet.expr());
        let quiet = quiet.map(|quiet| self.expect(&quiet, Expect::ScalarLogical));
        StmtKind::Stop { error, code, quiet }
    }

    fn stop_code(&mut self, node: Option<ast::Expr>) -> Option<ExprId> {
        let code = self.expression(&node?);
        if !matches!(self[code].ty, Type::Integer(_) | Type::Character(_))
            || matches!(self[code].shape, Shape::Array(_))
        {
            self.reject_operand(code, "a stop code must be a scalar integer or string");
        }
        Some(code)
    }

    fn image_control(&mut self, node: &ast::ImageControlStmt) -> StmtKind {
        let keywords = match node.kind() {
            ImageControlKind::EventPost => "event post",
            ImageControlKind::EventWait => "event wait",
            ImageControlKind::FailImage => "fail image",
            ImageControlKind::FormTeam => "form team",
            ImageControlKind::Lock => "lock",
            ImageControlKind::SyncAll => "sync all",
            ImageControlKind::SyncImages => "sync images",
            ImageControlKind::SyncMemory => "sync memory",
            ImageControlKind::SyncTeam => "sync team",
            _ => "unlock",
        };
        self.reject_if_pure(node.text_range(), "an image control statement");
        let specs = node.spec_list().into_iter().flat_map(|list| list.specs());
        other(keywords, self.image_specifiers(specs), Block::new())
    }

    pub(super) fn image_specifiers(
        &mut self,
        specs: impl Iterator<Item = ast::Spec>,
    ) -> Vec<ExprId> {
        let operand = |spec: ast::Spec| {
            let node = spec.expr()?;
            Some(match spec.keyword().map(|keyword| keyword.text()).as_deref() {
                Some("stat") => self.expect_variable(&node, Expect::ScalarInteger),
                Some("errmsg") => self.expect_variable(&node, Expect::ScalarCharacter),
                Some("acquired_lock") => self.expect_variable(&node, Expect::ScalarLogical),
                Some("until_count" | "new_index") => self.expect(&node, Expect::ScalarInteger),
                _ => self.expression(&node),
            })
        };
        specs.filter_map(operand).collect()
    }
}
