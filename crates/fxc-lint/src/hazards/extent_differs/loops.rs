//! Subscripts that the first or the last turn of a loop takes out of bounds.

use fxc_sema::Diagnostic;
use fxc_sema::hir::{
    Block, ExprId, ExprKind, Iteration, Linear, LoopControl, StmtKind, Subscript, SymbolId,
};

use super::bounds::checked_upper;
use super::may_change;
use crate::context::Context;
use crate::patterns::{declared_bounds, integer, named};

pub(super) fn check(context: Context<'_>, found: &mut Vec<(ExprId, Diagnostic)>) {
    for statement in context.statements() {
        if let StmtKind::Do { control: Iteration::Counted(control), body } = statement.kind() {
            check_loop(context, control, body, found);
        }
    }
}

fn check_loop(
    context: Context<'_>,
    control: &LoopControl,
    body: &Block,
    found: &mut Vec<(ExprId, Diagnostic)>,
) -> Option<()> {
    let program = context.program;
    let variable = named(program, control.variable())?;
    let step = control.step().map_or(Some(1), |step| integer(program, step))?;
    let limits = [control.first(), control.last()];
    let span = integer(program, limits[1])
        .zip(integer(program, limits[0]))
        .map(|(last, first)| last.cmp(&first));
    if step.unsigned_abs() != 1 || span == Some(0.cmp(&step)) {
        return None;
    }
    // Only assignments are sure to be passed, rather than leave the loop or guard what follows.
    let is_plain =
        body.iter().all(|it| matches!(it.kind(), StmtKind::Assign { .. } | StmtKind::Continue));
    let roots = body.iter().filter(|_| is_plain).flat_map(|statement| statement.exprs(program));
    let nodes: Vec<ExprId> = roots.flat_map(|root| program.subexpressions(root)).collect();
    if nodes.iter().any(|&id| matches!(program[id].kind(), ExprKind::Conditional { .. })) {
        return None;
    }
    for id in nodes {
        let ExprKind::Subscripted { base, subscripts } = program[id].kind() else { continue };
        for (dimension, subscript) in subscripts.iter().enumerate() {
            let Subscript::Index(index) = *subscript else { continue };
            let turn =
                |&limit: &ExprId| Turn { context, variable, limit }.check(*base, dimension, index);
            found.extend(limits.iter().find_map(turn).map(|finding| (index, finding)));
        }
    }
    Some(())
}

/// The turn of a loop in which its variable is at one of the limits.
struct Turn<'a> {
    context: Context<'a>,
    variable: SymbolId,
    limit: ExprId,
}

impl Turn<'_> {
    fn check(&self, array: ExprId, dimension: usize, index: ExprId) -> Option<Diagnostic> {
        let (context, program) = (self.context, self.context.program);
        let lower = declared_bounds(program, array).get(dimension)?.lower();
        let (subscript, at_limit) = (Linear::of(program, index)?, Linear::of(program, self.limit)?);
        let &(_, factor) = subscript.terms().iter().find(|term| term.0 == self.variable)?;
        let value = subscript.clone().plus_multiple(factor, &at_limit)?;
        let excess = |bound: Option<ExprId>| {
            let rest = match bound {
                Some(bound) if may_change(context, bound) => return None,
                Some(bound) => value.clone().plus_multiple(-1, &Linear::of(program, bound)?)?,
                None => value.clone(),
            };
            let is_fixed = rest.terms()[..] == [(self.variable, factor)];
            rest.constant().checked_sub(bound.is_none().into()).filter(|_| is_fixed)
        };
        let upper = checked_upper(program, array, dimension);
        let side = match (excess(lower), upper.and_then(|upper| excess(Some(upper)))) {
            (Some(..0), _) => "below the lower",
            (_, Some(1..)) => "above the upper",
            _ => return None,
        };
        let name = program[self.variable].name();
        let finding = context.warn(index, format!("this subscript goes {side} bound"));
        Some(finding.with_label(program.span(self.limit), format!("when `{name}` has this value")))
    }
}
