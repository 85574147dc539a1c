//! `if (i <= n .and. a(i) > 0)`

mod guard;
mod index;

use fxc_sema::Diagnostic;
use fxc_sema::hir::{BinaryOperator, ExprId, Program, Shape};
use rustc_hash::FxHashSet;

use self::guard::Guard;
use crate::Hazard;
use crate::context::Context;
use crate::patterns::{bare, binary};

pub(super) const HAZARD: Hazard = Hazard {
    name: "no-short-circuit",
    summary: "One operand of `.and.` or `.or.` is meant to guard another.",
    what: "\
Finds an operand of `.and.` or `.or.` that is only valid when another has a certain result: a
subscript that the other keeps in bounds, a variable that it tests with `present`, `allocated` or
`associated`, or a divisor that it compares with zero.",
    why: "\
Fortran may evaluate both operands, in either order. Code that relies on the first to stop the second
works with one compiler or optimisation level, and crashes with another.",
    bad: "\
integer :: i
real :: a(10)
if (i <= 10 .and. a(i) > 0) a(i) = 0",
    good: "\
integer :: i
real :: a(10)
if (i <= 10) then
  if (a(i) > 0) a(i) = 0
end if",
    fix: "There is no automatic fix.",
    check,
};

/// Bounds the work on a generated condition with thousands of operands.
const MAX_GUARDS: usize = 32;

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let program = context.program;
    let logical = |(id, expr): (ExprId, &fxc_sema::hir::Expr)| match binary(program, id)? {
        (operator @ (BinaryOperator::And | BinaryOperator::Or), ..)
            if *expr.shape() == Shape::Scalar =>
        {
            Some((id, operator))
        }
        _ => None,
    };
    let operations: Vec<_> = context.operations().filter_map(logical).collect();
    let mut links = FxHashSet::default();
    // An operation comes after its operands, so this meets the whole of a chain before its links.
    for (id, operator) in operations.into_iter().rev() {
        if !links.contains(&id) {
            let operands = flatten(program, id, operator, &mut links);
            check_chain(context, operator, &operands, findings);
        }
    }
}

fn flatten(
    program: &Program,
    chain: ExprId,
    operator: BinaryOperator,
    links: &mut FxHashSet<ExprId>,
) -> Vec<ExprId> {
    let (mut operands, mut pending) = (Vec::new(), vec![chain]);
    while let Some(id) = pending.pop() {
        match binary(program, bare(program, id)) {
            Some((own, left, right)) if own == operator => {
                links.insert(bare(program, id));
                pending.extend([right, left]);
            }
            _ => operands.push(id),
        }
    }
    operands
}

fn check_chain(
    context: Context<'_>,
    operator: BinaryOperator,
    operands: &[ExprId],
    findings: &mut Vec<Diagnostic>,
) {
    // The other operands matter only if this one is true for `.and.`, or false for `.or.`.
    let result = operator == BinaryOperator::And;
    let guards = operands
        .iter()
        .enumerate()
        .filter_map(|(at, &operand)| Some((at, Guard::of(context.program, operand, result)?)));
    for (at, guard) in guards.take(MAX_GUARDS) {
        // A guard is most likely meant for what follows it.
        let (test, others) = (operands[at], operands[at + 1..].iter().chain(&operands[..at]));
        let mut nodes = others.flat_map(|&operand| {
            context.program.subexpressions(operand).map(move |id| (operand, id))
        });
        let Some((guarded, risk)) =
            nodes.find_map(|(operand, id)| guard.protects(context, operand, id))
        else {
            continue;
        };
        let spelling = if result { ".and." } else { ".or." };
        let finding = context
            .warn(
                guarded,
                format!("`{spelling}` may evaluate this whatever the result of its other operand"),
            )
            .with_primary(risk)
            .with_label(context.program.span(test), "this does not guard it")
            .with_note("make the test in an IF statement of its own");
        findings.push(finding);
    }
}
