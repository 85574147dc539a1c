//! Statements in sequence, DO loops, and the constructs that declare names.

use fxc_sema::hir::{self, ExprId, ExprKind, Iteration, LoopControl, StmtKind, Storage, SymbolId};

use super::jump::ConstructKind;
use super::operand::{Operand, Scalar};
use super::plan::lines;
use super::{Body, Lowered};
use crate::ir::{Argument, Block, Expr, LabelId, LoopKind, Stmt, Stop, Type};

impl Body<'_> {
    /// A statement that is refused does not hide the refusals of those after it.
    pub(super) fn statements(&mut self, statements: &[hir::Stmt]) {
        for statement in statements {
            if let Some(label) = statement.label() {
                let label = self.statement_label(label);
                self.emit(Stmt::Label(label));
            }
            self.enter(statement);
            let lowered = self.action(statement);
            self.refusals.extend(lowered.err());
        }
    }

    pub(super) fn lower_block(&mut self, statements: &[hir::Stmt]) -> Lowered<Block> {
        self.block_of(|this| {
            this.statements(statements);
            Ok(())
        })
    }

    pub(super) fn enter(&mut self, statement: &hir::Stmt) {
        self.span = hir::Span::new(self.span.source(), statement.range());
        self.watch(statement.exprs(self.program));
        let comments = lines(statement.comments());
        if !comments.is_empty() {
            self.emit(Stmt::Comment(comments));
        }
    }

    pub(super) fn action(&mut self, statement: &hir::Stmt) -> Lowered {
        let name = statement.name();
        match statement.kind() {
            &StmtKind::Assign { target, value } => self.assignment(target, value),
            StmtKind::Call(call) => self.subroutine(call),
            StmtKind::Intrinsic { intrinsic, arguments } => {
                self.intrinsic_subroutine(*intrinsic, arguments)
            }
            StmtKind::If(branches) => self.leavable(name, |this| this.if_construct(branches)),
            StmtKind::SelectCase { selector, cases } => {
                self.leavable(name, |this| this.select_case(*selector, cases))
            }
            StmtKind::Do { control, body } => self.do_construct(name, control, body),
            StmtKind::Where(branches) => self.where_construct(branches, None),
            StmtKind::Forall { header, body } => self.forall(header, body),
            StmtKind::Associate { names, body } => self.leavable(name, |this| {
                names.iter().try_for_each(|&it| this.associate_name(it))?;
                this.statements(body);
                Ok(())
            }),
            StmtKind::Block { scope, body } => self.leavable(name, |this| {
                this.declare(*scope)?;
                this.statements(body);
                Ok(())
            }),
            &StmtKind::Return(alternate) => self.return_statement(alternate),
            &StmtKind::Stop { error, code, quiet, .. } => self.stop(error, code, quiet),
            StmtKind::Allocate(allocate) => self.allocate(allocate),
            StmtKind::Deallocate { objects, stat, errmsg, .. } => {
                self.deallocate(objects, *stat, *errmsg)
            }
            StmtKind::Io(io) => self.io(io),
            StmtKind::Continue => Ok(()),
            StmtKind::PointerAssign { .. } => Err(self.refusal("pointers")),
            StmtKind::SelectType { .. } => Err(self.refusal("polymorphism")),
            StmtKind::SelectRank { .. } => Err(self.refusal("assumed rank")),
            StmtKind::Other { keywords, .. } => Err(self.refusal(keywords.to_uppercase())),
            jump => self.jump(jump),
        }
    }

    fn do_construct(
        &mut self,
        name: Option<&hir::Name>,
        control: &Iteration,
        body: &[hir::Stmt],
    ) -> Lowered {
        let kind = if matches!(control, Iteration::Concurrent(_)) {
            ConstructKind::Concurrent
        } else {
            ConstructKind::Loop
        };
        let lowered = self.within(name, kind, |this, label| match control {
            Iteration::Counted(control) => this.counted_loop(label, control, |this| {
                this.statements(body);
                Ok(())
            }),
            &Iteration::While(condition) => this.while_loop(label, condition, body),
            Iteration::Concurrent(header) => this.do_concurrent(label, header, body),
            _ => {
                let body = this.lower_block(body)?;
                this.emit_loop(label, LoopKind::Forever, body);
                Ok(())
            }
        });
        lowered.map(drop)
    }

    pub(super) fn index_symbol(&self, control: &LoopControl) -> Lowered<SymbolId> {
        match *self.expr(control.variable()).kind() {
            ExprKind::Name(symbol) => Ok(symbol),
            _ => Err(self.refusal_at(control.variable(), "this loop variable")),
        }
    }

    pub(super) fn counted_loop(
        &mut self,
        label: LabelId,
        control: &LoopControl,
        lower: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        let (symbol, ty) = (self.index_symbol(control)?, self.ty(control.variable())?);
        let (first, last) = (self.value(control.first())?, self.value(control.last())?);
        let step = match control.step() {
            Some(step) => self.folded(|this| this.value(step))?,
            None => Expr::number(1, &ty),
        };
        if self.plan.object(symbol).is_some_and(|it| it.storage() == Storage::Index) {
            let variable = self.temporary(self.program[symbol].name(), ty.clone());
            self.rebind(symbol, self.load(variable).into());
        }
        let variable = self.variable_place(control.variable())?;
        let body = self.block_of(lower)?;
        let (first, last, step) = (first.convert(&ty), last.convert(&ty), step.convert(&ty));
        self.emit_loop(label, LoopKind::Do { variable, first, last, step }, body);
        Ok(())
    }

    fn while_loop(&mut self, label: LabelId, condition: ExprId, body: &[hir::Stmt]) -> Lowered {
        let (mut steps, condition) = self.nested(|this| this.value(condition))?;
        let kind = if steps.is_empty() {
            LoopKind::While(condition)
        } else {
            steps.push(Stmt::If(vec![(!condition, vec![Stmt::Break(label)])], Block::new()));
            LoopKind::Forever
        };
        steps.extend(self.lower_block(body)?);
        self.emit_loop(label, kind, steps);
        Ok(())
    }

    fn associate_name(&mut self, name: SymbolId) -> Lowered {
        let selector = self.plan.object(name).and_then(hir::Object::selector);
        let selector = selector.ok_or_else(|| self.refusal("this selector"))?;
        let operand = if self.is_variable(selector) && !self.has_vector_subscript(selector) {
            self.pinned(|this| this.designator(selector))?
        } else {
            match self.operand(selector)? {
                Operand::Scalar(Scalar::Value(value)) => {
                    self.bind(self.program[name].name(), value).into()
                }
                value => self.copy_of(self.program[name].name(), &value)?,
            }
        };
        self.rebind(name, operand);
        Ok(())
    }

    fn stop(&mut self, error: bool, code: Option<ExprId>, quiet: Option<ExprId>) -> Lowered {
        let code = code.map(|code| self.scalar(code)).transpose()?.map(|code| match code {
            Scalar::Value(number) => Argument::Value(number.convert(&Type::INTEGER)),
            Scalar::Text(text) => Argument::Slice(text.slice),
        });
        let status = match &code {
            Some(Argument::Value(number)) => number.clone(),
            _ => Expr::number(error.into(), &Type::INTEGER),
        };
        let is_quiet = quiet.map_or(Ok(Expr::logical(false)), |quiet| self.value(quiet))?;
        self.branch(
            is_quiet,
            vec![Stmt::Stop(Stop::Exit(status))],
            vec![Stmt::Stop(Stop::Announced { error, code })],
        );
        Ok(())
    }

    /// Where a scalar variable that is not a string is.
    pub(super) fn variable_place(&mut self, id: ExprId) -> Lowered<crate::ir::Place> {
        let place = match self.designator(id)? {
            Operand::Scalar(Scalar::Value(variable)) => variable.to_place().cloned(),
            _ => None,
        };
        place.ok_or_else(|| self.refusal_at(id, "this in place of a variable"))
    }

    /// Assigns to a variable, if one is given and present.
    pub(super) fn give(&mut self, variable: Option<ExprId>, value: Scalar) -> Lowered {
        let Some(id) = variable else { return Ok(()) };
        self.when(self.is_given(id), |this| {
            let target = this.designator(id)?;
            let value = match value {
                Scalar::Value(value) => Scalar::Value(value.convert(&target.element().ty)),
                text => text,
            };
            this.copy(&target, &Operand::Scalar(value))
        })
    }
}
