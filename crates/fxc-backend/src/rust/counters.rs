//! Finds the loop counters that can be `usize`, so that the subscripts made of them need no casts.

use fxc_sema::hir::BinaryOperator::{Add, Multiply, Subtract};
use rustc_hash::FxHashSet;

use crate::ir::visit::{Usage, Visit, walk};
use crate::ir::*;

/// The counters that are only used in [unsigned](Counters::is_unsigned) offsets.
#[derive(Default)]
pub(super) struct Counters(FxHashSet<VariableId>);

impl Counters {
    pub(super) fn of(body: &Block) -> Counters {
        let mut counters = Counters::default();
        counters.block(body);
        // One that has to be signed takes with it those that it shares an offset with.
        while !counters.0.is_empty() {
            let mut uses = Uses { counters: &counters, signed: Vec::new() };
            uses.block(body);
            let signed = uses.signed;
            if signed.is_empty() {
                break;
            }
            for counter in signed {
                counters.0.remove(&counter);
            }
        }
        counters
    }

    pub(super) fn contains(&self, variable: VariableId) -> bool {
        self.0.contains(&variable)
    }

    /// Whether an offset is made of these counters and constants, and no part of it is negative.
    pub(super) fn is_unsigned(&self, offset: &Expr) -> bool {
        match &offset.kind {
            // It counts down through an array, and so stays inside it.
            ExprKind::Binary(Subtract, last, steps) => {
                last.to_integer().is_some_and(|it| it >= 0) && self.is_sum(steps)
            }
            _ => self.is_sum(offset),
        }
    }

    fn is_sum(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Constant(Constant::Integer(0..)) => true,
            ExprKind::Load(Place::Variable(variable)) => self.contains(*variable),
            ExprKind::Binary(Add | Multiply, left, right) => {
                self.is_sum(left) && self.is_sum(right)
            }
            _ => false,
        }
    }
}

/// Collects every counter.
impl Visit for Counters {
    fn stmt(&mut self, stmt: &Stmt) {
        if let Stmt::Loop(it) = stmt
            && let LoopKind::Count(counter, _) = it.kind
        {
            self.0.insert(counter);
        }
        walk::stmt(self, stmt);
    }

    fn expr(&mut self, _: &Expr) {}
}

struct Uses<'a> {
    counters: &'a Counters,
    /// The counters that are read outside unsigned offsets.
    signed: Vec<VariableId>,
}

impl Visit for Uses<'_> {
    fn offset(&mut self, offset: &Offset) {
        if !self.counters.is_unsigned(&offset.total()) {
            walk::offset(self, offset);
        }
    }

    fn variable(&mut self, variable: &VariableId, usage: Usage) {
        if usage != Usage::Define && self.counters.contains(*variable) {
            self.signed.push(*variable);
        }
    }
}
