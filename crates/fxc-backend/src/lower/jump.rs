//! EXIT, CYCLE, ENTRY and every form of GO TO.

use std::collections::BTreeSet;

use fxc_sema::hir::{self, BinaryOperator as Op, ExprId, Label, Name, StmtKind};
use indexmap::IndexMap;

use super::operand::Scalar;
use super::{Body, Lowered};
use crate::ir::{Block, Expr, LabelId, Stmt, Type};

/// A construct around the statement at hand.
pub(super) struct Construct {
    name: Option<Name>,
    kind: ConstructKind,
    label: LabelId,
    is_left: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ConstructKind {
    Loop,
    /// Its label is that of a block around one iteration.
    Concurrent,
    Other,
}

impl Body<'_> {
    /// Lowers a construct. Gives its label, if an EXIT or CYCLE uses it.
    pub(super) fn within(
        &mut self,
        name: Option<&Name>,
        kind: ConstructKind,
        lower: impl FnOnce(&mut Self, LabelId) -> Lowered,
    ) -> Lowered<Option<LabelId>> {
        let label = self.new_label(name.cloned().unwrap_or("outer".into()));
        self.constructs.push(Construct { name: name.cloned(), kind, label, is_left: false });
        let lowered = lower(self, label);
        let construct = self.constructs.pop().filter(|it| it.is_left);
        lowered.map(|()| construct.map(|it| it.label))
    }

    /// Lowers a construct that is no loop, which EXIT can leave by its name.
    pub(super) fn leavable(
        &mut self,
        name: Option<&Name>,
        lower: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        if name.is_none() {
            return lower(self);
        }
        match self.nested(|this| this.within(name, ConstructKind::Other, |this, _| lower(this)))? {
            (block, Some(label)) => self.emit(Stmt::Block(label, block)),
            (block, None) => self.block.extend(block),
        }
        Ok(())
    }

    pub(super) fn statement_label(&mut self, label: Label) -> LabelId {
        if let Some(&known) = self.statement_labels.get(&label) {
            return known;
        }
        let id = self.new_label(label.to_string());
        self.statement_labels.insert(label, id);
        id
    }

    pub(super) fn go_to(&mut self, label: Label) -> Block {
        vec![Stmt::GoTo(self.statement_label(label))]
    }

    pub(super) fn jump(&mut self, statement: &StmtKind) -> Lowered {
        match *statement {
            StmtKind::Exit(ref name) | StmtKind::Cycle(ref name) => {
                let is_meant = |it: &Construct| {
                    if name.is_some() { it.name == *name } else { it.kind != ConstructKind::Other }
                };
                let found = self
                    .constructs
                    .iter()
                    .rposition(is_meant)
                    .ok_or_else(|| self.refusal("this jump"))?;
                let construct = &mut self.constructs[found];
                construct.is_left = true;
                let repeats = matches!(statement, StmtKind::Cycle(_))
                    && construct.kind == ConstructKind::Loop;
                let jump = if repeats {
                    Stmt::Continue(construct.label)
                } else {
                    Stmt::Break(construct.label)
                };
                self.emit(jump);
            }
            StmtKind::GoTo(label) => {
                let jump = self.go_to(label);
                self.block.extend(jump);
            }
            StmtKind::ComputedGoTo { ref labels, selector } => {
                let selector = self.value(selector)?;
                let ty = if matches!(selector.ty, Type::Integer(4..)) {
                    selector.ty.clone()
                } else {
                    Type::INTEGER
                };
                self.jump_table(
                    selector.convert(&ty),
                    labels.iter().copied().zip(1..),
                    Block::new(),
                );
            }
            StmtKind::AssignLabel { label, variable } => {
                self.give(
                    Some(variable),
                    Scalar::Value(Expr::number(label.into(), &Type::INTEGER)),
                )?;
            }
            StmtKind::AssignedGoTo { variable, .. } => {
                let formats = self.program[self.scope].formats();
                let labels =
                    self.assigned_labels().into_iter().filter(|it| !formats.contains_key(it));
                let (selector, failure) =
                    (self.value(variable)?, self.failure("Assigned label is not a target label"));
                self.jump_table(selector, labels.map(|it| (it, it.into())), vec![failure]);
            }
            StmtKind::ArithmeticIf { value, labels } => self.arithmetic_if(value, labels)?,
            StmtKind::Entry(entry) => {
                self.block.extend(self.entry.filter(|it| it.0 == entry).map(|it| Stmt::Label(it.1)))
            }
            _ => return Err(self.refusal("this statement")),
        }
        Ok(())
    }

    /// The labels of all ASSIGN statements. A variable holds the label itself.
    pub(super) fn assigned_labels(&self) -> BTreeSet<Label> {
        let assigned = |statement: &hir::Stmt| match *statement.kind() {
            StmtKind::AssignLabel { label, .. } => Some(label),
            _ => None,
        };
        hir::statements(self.program[self.scope].body()).filter_map(assigned).collect()
    }

    /// Goes to the label that is paired with the selector's value.
    pub(super) fn jump_table(
        &mut self,
        selector: Expr,
        targets: impl Iterator<Item = (Label, i128)>,
        otherwise: Block,
    ) {
        let mut arms: IndexMap<Label, Vec<_>> = IndexMap::new();
        for (label, value) in targets {
            arms.entry(label).or_default().push(value..=value);
        }
        let arms = arms.into_iter().map(|(label, values)| (values, self.go_to(label))).collect();
        self.emit(Stmt::Switch(selector, arms, otherwise));
    }

    /// A NaN goes to the last label.
    fn arithmetic_if(&mut self, value: ExprId, [negative, zero, positive]: [Label; 3]) -> Lowered {
        let value = self.value(value)?;
        let tests = match () {
            () if negative == zero => vec![(Op::LessOrEqual, zero)],
            () if zero == positive => vec![(Op::Less, negative)],
            () if negative == positive => vec![(Op::Equal, zero)],
            () => vec![(Op::Less, negative), (Op::Equal, zero)],
        };
        let value = if tests.len() > 1 { self.share("value", value) } else { value };
        for (operator, label) in tests {
            let jump = self.go_to(label);
            self.emit(Stmt::If(vec![(value.clone().is(operator, 0), jump)], Block::new()));
        }
        let jump = self.go_to(positive);
        self.block.extend(jump);
        Ok(())
    }
}
