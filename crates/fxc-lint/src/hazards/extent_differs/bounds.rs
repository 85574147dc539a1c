//! Subscripts and substring ranges that are sure to be out of bounds.

use fxc_sema::Diagnostic;
use fxc_sema::hir::{
    ExprId, ExprKind, Extent, Linear, Program, StmtKind, Storage, Subscript, Value, statements,
};
use rustc_hash::FxHashSet;

use super::may_change;
use crate::context::Context;
use crate::patterns::{declaration, declared_bounds, integer};

/// A declared bound.
#[derive(Clone, Copy)]
enum Bound {
    Constant(i128),
    Variable(ExprId),
}

pub(super) fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let mut outside = Vec::new();
    for (id, expr) in context.operations() {
        match *expr.kind() {
            ExprKind::Subscripted { base, ref subscripts } => {
                check_subscripts(context, base, subscripts, &mut outside)
            }
            ExprKind::Substring { base, first, last }
                if has_elements(context.expr(id).length()) =>
            {
                let length = context
                    .expr(base)
                    .length()
                    .and_then(Extent::constant)
                    .map(|length| Bound::Constant(length.into()));
                let limits = [first, last].into_iter().flatten();
                outside.extend(
                    limits.filter_map(|limit| {
                        check_index(context, limit, Bound::Constant(1), length)
                    }),
                );
            }
            _ => {}
        }
    }
    super::loops::check(context, &mut outside);
    if !outside.is_empty() {
        let dead = dead_expressions(context);
        findings.extend(
            outside
                .into_iter()
                .filter(|(index, _)| !dead.contains(index))
                .map(|(_, finding)| finding),
        );
    }
}

fn has_elements(extent: Option<&Extent>) -> bool {
    extent.and_then(Extent::constant).is_some_and(|count| count > 0)
}

fn check_subscripts(
    context: Context<'_>,
    base: ExprId,
    subscripts: &[Subscript],
    outside: &mut Vec<(ExprId, Diagnostic)>,
) {
    let program = context.program;
    let declared = declared_bounds(program, base);
    if declared.len() != subscripts.len() {
        return;
    }
    let bound = |id| integer(program, id).map_or(Bound::Variable(id), Bound::Constant);
    for (dimension, (subscript, bounds)) in subscripts.iter().zip(declared).enumerate() {
        let lower = bounds.lower().map_or(Bound::Constant(1), bound);
        let upper = checked_upper(program, base, dimension).map(bound);
        let reached = match *subscript {
            Subscript::Index(index) | Subscript::Vector(index) => [Some(index), None],
            Subscript::Triplet { first, last, stride } => {
                ends_reached(program, first, last, stride)
            }
            _ => return,
        };
        outside.extend(
            reached
                .into_iter()
                .flatten()
                .find_map(|index| check_index(context, index, lower, upper)),
        );
    }
}

/// The declared upper bound of one dimension of a whole array, if it is to be believed.
pub(super) fn checked_upper(program: &Program, array: ExprId, dimension: usize) -> Option<ExprId> {
    let declared = declared_bounds(program, array);
    let upper = declared.get(dimension)?.upper()?;
    // Before `*`, a dummy array of any size was declared with 1.
    let is_old_style = integer(program, upper) == Some(1)
        && dimension + 1 == declared.len()
        && declaration(program, array)?.storage() == Storage::Dummy;
    (!is_old_style).then_some(upper)
}

/// Those ends of a triplet that select an element, unless it happens to be empty at run time.
fn ends_reached(
    program: &Program,
    first: Option<ExprId>,
    last: Option<ExprId>,
    stride: Option<ExprId>,
) -> [Option<ExprId>; 2] {
    let value = |id: Option<ExprId>| integer(program, id?);
    let Some(stride) =
        stride.map_or(Some(1), |stride| integer(program, stride)).filter(|&stride| stride != 0)
    else {
        return [None, None];
    };
    match value(first).zip(value(last)).and_then(|(first, last)| last.checked_sub(first)) {
        Some(span) if span != 0 && (span < 0) != (stride < 0) => [None, None],
        Some(span) => [first, last.filter(|_| span.wrapping_rem(stride) == 0)],
        // `a(n+1:)` is an ordinary way to write an empty section.
        None if stride == 1 && first.is_none_or(|first| program[first].value().is_some()) => [
            first.filter(|_| value(first) < Some(1)),
            last.filter(|_| {
                value(last).is_none_or(|last| last > 0)
                    && first.is_none_or(|_| value(first) <= Some(1))
            }),
        ],
        None => [None, None],
    }
}

fn check_index(
    context: Context<'_>,
    index: ExprId,
    lower: Bound,
    upper: Option<Bound>,
) -> Option<(ExprId, Diagnostic)> {
    let (side, bound) = match (
        excesses(context, index, lower),
        upper.and_then(|upper| excesses(context, index, upper)),
    ) {
        (Some((least, _)), _) if least < 0 => ("below the lower", lower),
        (_, Some((_, most))) if most > 0 => ("above the upper", upper?),
        _ => return None,
    };
    let finding = context.warn(index, format!("this subscript is {side} bound"));
    let finding = match bound {
        Bound::Constant(value) => finding.with_primary(format!("the bound is {value}")),
        Bound::Variable(id) => finding.with_label(context.program.span(id), "the bound"),
    };
    Some((index, finding))
}

/// The least and the most by which the values of a subscript exceed a bound, if that is known.
fn excesses(context: Context<'_>, index: ExprId, bound: Bound) -> Option<(i128, i128)> {
    match bound {
        Bound::Constant(bound) => {
            let values =
                context.expr(index).value()?.elements().iter().filter_map(Value::as_integer);
            Some((values.clone().min()?.saturating_sub(bound), values.max()?.saturating_sub(bound)))
        }
        // A name on its own differs from no bound that is written with it.
        Bound::Variable(bound)
            if [index, bound]
                .iter()
                .all(|&id| matches!(context.expr(id).kind(), ExprKind::Name(_))) =>
        {
            None
        }
        Bound::Variable(bound) => {
            let excess = Linear::of(context.program, index)?
                .plus_multiple(-1, &Linear::of(context.program, bound)?)?;
            (excess.terms().is_empty() && !may_change(context, bound))
                .then(|| (i128::from(excess.constant()), i128::from(excess.constant())))
        }
    }
}

/// The expressions in the branches that constant conditions rule out.
fn dead_expressions(context: Context<'_>) -> FxHashSet<ExprId> {
    let program = context.program;
    let mut dead = FxHashSet::default();
    for statement in context.statements() {
        let StmtKind::If(branches) = statement.kind() else { continue };
        let mut is_settled = false;
        for branch in branches {
            let holds =
                branch.condition().and_then(|condition| program[condition].value()?.as_logical());
            if is_settled || holds == Some(false) {
                let roots =
                    statements(branch.body()).flat_map(|statement| statement.exprs(program));
                dead.extend(roots.flat_map(|root| program.subexpressions(root)));
            }
            is_settled |= holds == Some(true);
        }
    }
    dead
}
