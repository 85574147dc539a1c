//! Left-to-right evaluation in the presence of side effects.
//!
//! A call with an effect becomes a statement, and so runs before the expression around it. What
//! stands to its left, and could be changed by it, is therefore copied first.

use fxc_sema::hir::{self, ExprId, ExprKind, Storage, SymbolId};
use rustc_hash::FxHashMap;

use super::Body;

/// Where in the statement at hand the last call of each sort starts.
#[derive(Default)]
pub(super) struct Order {
    effect: Option<u32>,
    change_of_state: Option<u32>,
    writes: FxHashMap<SymbolId, u32>,
    /// Whether one of those variables may have another name.
    writes_alias: bool,
}

impl Body<'_> {
    /// Starts on expressions that are evaluated together.
    pub(super) fn watch(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        let mut order = Order::default();
        for id in exprs.into_iter().flat_map(|it| self.program.subexpressions(it)) {
            let ExprKind::Call(call) = self.expr(id).kind() else { continue };
            let Some(callee) = call.callee().symbol() else { continue };
            let start = u32::from(self.expr(id).range().start());
            if self.may_change_state(callee) {
                order.change_of_state = order.change_of_state.max(Some(start));
            }
            for (position, variable) in self.variables_passed(call) {
                if self.plan.effects.writes_argument(callee, position) {
                    let last = order.writes.entry(variable).or_default();
                    *last = start.max(*last);
                    order.writes_alias |= self.has_alias(variable);
                    order.effect = order.effect.max(Some(start));
                }
            }
        }
        order.effect = order.effect.max(order.change_of_state);
        self.order = order;
    }

    fn variables_passed(&self, call: &hir::Call) -> Vec<(usize, SymbolId)> {
        let variable = |(position, argument): (usize, &hir::Argument)| {
            let symbol = self.program.base_object(argument.expr()?)?;
            (self.plan.object(symbol)?.storage() != Storage::Constant).then_some((position, symbol))
        };
        call.arguments().iter().enumerate().filter_map(variable).collect()
    }

    pub(super) fn may_change_state(&self, procedure: SymbolId) -> bool {
        let summary = self.plan.effects.summary(procedure);
        summary.changes_state() || summary.is_opaque()
    }

    /// Whether a call with an effect stands to the right of an expression.
    pub(super) fn precedes_effect(&self, id: ExprId) -> bool {
        self.order.effect >= Some(self.expr(id).range().end().into())
    }

    /// Whether a call to the right of a designator may change its value.
    pub(super) fn is_disturbed(&self, designator: ExprId) -> bool {
        if !self.precedes_effect(designator) {
            return false;
        }
        let Some(symbol) = self.program.base_object(designator) else { return false };
        let Some(object) = self.plan.object(symbol) else { return false };
        let end = Some(u32::from(self.expr(designator).range().end()));
        match object.storage() {
            Storage::Constant | Storage::Index => false,
            _ if self.has_alias(symbol) || self.order.writes.get(&symbol).copied() >= end => true,
            _ if self.is_state(symbol) && self.order.change_of_state >= end => true,
            _ => self.order.writes_alias && self.plan.effects.is_written(symbol),
        }
    }

    /// Whether an expression uses a variable that may change when the `written` ones do, or state.
    pub(super) fn is_exposed(&self, id: ExprId, written: &[ExprId], changes_state: bool) -> bool {
        let written: Vec<SymbolId> =
            written.iter().filter_map(|&it| self.program.base_object(it)).collect();
        self.program.subexpressions(id).any(|it| match *self.expr(it).kind() {
            ExprKind::Name(symbol) => {
                let may_be = |&other: &SymbolId| {
                    other == symbol || self.has_alias(other) || self.has_alias(symbol)
                };
                written.iter().any(may_be)
                    || (changes_state && (self.is_state(symbol) || self.has_alias(symbol)))
            }
            _ => false,
        })
    }

    /// Whether a procedure can change a variable without being given it.
    fn is_state(&self, symbol: SymbolId) -> bool {
        self.plan.effects.is_written(symbol)
            && (!self.plan.is_on_stack(symbol) || self.plan.captured.contains(&symbol))
    }

    /// Whether a variable may have another name.
    fn has_alias(&self, symbol: SymbolId) -> bool {
        self.plan.object(symbol).is_some_and(|it| it.selector().is_some())
            || self.plan.equivalenced.contains(&symbol)
    }

    /// Whether evaluating an expression is known to have an effect, so that it must not be skipped.
    pub(super) fn has_known_effect(&self, id: ExprId) -> bool {
        let effects = self.plan.effects;
        self.program.subexpressions(id).any(|it| match self.expr(it).kind() {
            ExprKind::Intrinsic { intrinsic, .. } => !intrinsic.is_pure(),
            ExprKind::Call(call) => call.callee().symbol().is_some_and(|callee| {
                let mut variables = self.variables_passed(call).into_iter();
                effects.summary(callee).changes_state()
                    || variables
                        .any(|(position, _)| effects.is_known_to_write_argument(callee, position))
            }),
            _ => false,
        })
    }
}
