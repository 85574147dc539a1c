//! Loops, labelled blocks and the jumps out of them.

use fxc_sema::hir::BinaryOperator::Subtract;

use super::Printer;
use super::steps::Hazard;
use crate::ir::visit::Root;
use crate::ir::*;
use crate::rust::borrowing::Mode;
use crate::rust::slicing;
use crate::rust::syntax::{Code, Precedence};
use crate::rust::types::Setting;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Construct {
    Loop,
    Block,
}

/// A loop or a block around the statement at hand.
pub(super) struct Enclosing {
    label: LabelId,
    name: String,
    construct: Construct,
    /// Whether a jump names it.
    is_named: bool,
}

impl Printer<'_> {
    /// Prints a body, and then the line that opens it, which can only now be known.
    pub(super) fn construct(
        &mut self,
        label: LabelId,
        construct: Construct,
        body: impl FnOnce(&mut Self),
        head: impl FnOnce(&Self) -> String,
    ) {
        let hint = &self.procedure.labels[label.0];
        let labels = self.labels.mark();
        let name = match hint.starts_with(|c: char| c.is_ascii_digit()) {
            true => self.labels.claim(&format!("l{hint}")),
            false => self.labels.claim(hint),
        };
        let line = self.lines.len();
        self.line("");
        self.enclosing.push(Enclosing { label, name, construct, is_named: false });
        body(self);
        let name =
            self.enclosing.pop().filter(|it| it.is_named).map(|it| format!("'{}: ", it.name));
        self.lines[line].text = format!("{}{}{{", name.unwrap_or_default(), head(self));
        self.labels.release(labels);
        self.line("}");
    }

    pub(super) fn labelled_block(&mut self, label: LabelId, block: &Block) {
        self.construct(label, Construct::Block, |this| this.block(block), |_| String::new());
    }

    pub(super) fn jump(&mut self, keyword: &str, label: LabelId) {
        let is_innermost = self
            .enclosing
            .last()
            .is_some_and(|it| it.label == label && it.construct == Construct::Loop);
        let target =
            self.enclosing.iter_mut().rfind(|it| it.label == label).expect("a jump leads outwards");
        target.is_named |= !is_innermost;
        let text = if is_innermost {
            format!("{keyword};")
        } else {
            format!("{keyword} '{};", target.name)
        };
        self.line(text);
    }

    pub(super) fn loop_statement(&mut self, it: &Loop) {
        let wrapped = self.wrapped(|this| {
            let head = match &it.kind {
                LoopKind::Forever => "loop ".to_owned(),
                LoopKind::While(condition) => format!("while {} ", this.value(condition)),
                LoopKind::Count(variable, count) => {
                    this.pin_if(count, "count", &Hazard::GUARDS);
                    let last = count.clone() - Expr::index(1);
                    return this.counted(it, *variable, &Expr::index(0), &last, 1);
                }
                LoopKind::For { variable, first, last, step } => {
                    this.pin_if(first, "first", &Hazard::GUARDS);
                    this.pin_if(last, "last", &Hazard::GUARDS);
                    return this.counted(it, *variable, first, last, *step);
                }
                LoopKind::Do { .. } => unreachable!("structuring leaves no DO"),
            };
            this.construct(it.label, Construct::Loop, |this| this.block(&it.body), |_| head);
        });
        wrapped.after.into_iter().for_each(|line| self.line(line));
    }

    fn counted(&mut self, it: &Loop, variable: VariableId, first: &Expr, last: &Expr, step: i128) {
        let is_optional =
            |root| matches!(root, Root::Variable(it) if self.bindings[it.0].is_optional);
        let is_guarded = |root| self.root_mode(root) == Mode::Guarded;
        let setting = slicing::Setting {
            caller: self.caller(),
            is_optional: &is_optional,
            is_guarded: &is_guarded,
        };
        if let LoopKind::Count(_, count) = &it.kind
            && let Some((target, source)) = slicing::bulk(&setting, variable, count, &it.body)
        {
            self.flush();
            return self.simple(|this| this.bulk(&target, &source));
        }
        let plan = slicing::plan(&setting, variable, [first, last], step, &it.body);
        let is_tight = plan.is_some();
        if let Some(plan) = plan.filter(|it| !it.runs.is_empty()) {
            return self.sliced(it, variable, [first, last], step, &plan);
        }
        let range = match &it.kind {
            LoopKind::Count(_, count) => format!("0..{}", self.count(variable, count)),
            _ => self.range(first, last, step, is_tight),
        };
        self.flush();
        self.forget_limits();
        self.bind(variable);
        let head = |this: &Self| format!("for {} in {range} ", this.loop_pattern(variable));
        self.construct(it.label, Construct::Loop, |this| this.block(&it.body), head);
    }

    /// The end of the range of a counter.
    fn count(&mut self, counter: VariableId, count: &Expr) -> Code {
        if self.counters.contains(counter) {
            // A counter that nothing uses takes its type from the literal.
            let is_large = count.to_integer() > Some(i32::MAX.into());
            let end = self.unsigned(count);
            return if is_large { Code::atom(format!("{end}_usize")) } else { end };
        }
        let is_pinned = self.pinned_value(count).is_some();
        self.expr(if is_pinned { count } else { count.unclamped() }, Setting::Untyped)
    }

    fn loop_pattern(&self, variable: VariableId) -> String {
        let binding = &self.bindings[variable.0];
        if binding.is_read || binding.is_mutated { binding.pattern() } else { "_".to_owned() }
    }

    fn range(&mut self, first: &Expr, last: &Expr, step: i128, is_tight: bool) -> String {
        let (low, high) = if step > 0 { (first, last) } else { (last, first) };
        // A half-open range makes a faster loop, which matters where the body is small.
        let end = successor(high).filter(|_| self.pinned_value(high).is_none());
        let end = end.or_else(|| {
            (is_tight && !self.context.wrapping).then(|| high.clone() + Expr::number(1, &high.ty))
        });
        let (low, end, dots) = match &end {
            Some(end) => (low, end, ".."),
            None => (low, high, "..="),
        };
        let (low, end) = self.pair(low, end, Setting::Untyped);
        let range = format!("{}{dots}{}", low.at(Precedence::Or), end.at(Precedence::Or));
        match step {
            1 => range,
            -1 => format!("({range}).rev()"),
            2.. => format!("({range}).step_by({step})"),
            _ => format!("({range}).rev().step_by({})", step.unsigned_abs()),
        }
    }

    /// The body may change what the limits were computed from.
    pub(super) fn forget_limits(&mut self) {
        self.pinned.clear();
    }
}

/// One more than an integer, where that is simpler than the integer.
fn successor(value: &Expr) -> Option<Expr> {
    let ExprKind::Binary(Subtract, left, right) = &value.kind else { return None };
    (right.to_integer() == Some(1)).then(|| (**left).clone())
}
