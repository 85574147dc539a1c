//! `label = 'ab' // 'cde'`

use fxc_sema::Diagnostic;
use fxc_sema::hir::{
    BinaryOperator, Expr, ExprId, ExprKind, Extent, Program, StmtKind, Type, Value,
};

use crate::context::Context;
use crate::patterns::{bare, binary};
use crate::{Hazard, data};

pub(super) const HAZARD: Hazard = Hazard {
    name: "truncated-string",
    summary: "A string is cut short to fit where it is put.",
    what: "\
Finds a constant, concatenation or substring that is longer than the variable, component or array
element that it is assigned to or initializes. Losing only blanks is fine. So is assigning one whole
variable to a shorter one, since its end is usually padding, and keeping the initial of a phrase, as in
`code(1:1) = 'Double precision'`.",
    why: "Assignment drops the characters that do not fit, and says nothing.",
    bad: "\
character(4) :: label
label = 'ab' // 'cde'",
    good: "\
character(5) :: label
label = 'ab' // 'cde'",
    fix: "There is no automatic fix.",
    check,
};

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let mut consider =
        |target: &Expr, value: ExprId| findings.extend(finding(context, target, value));
    for statement in context.statements() {
        if let StmtKind::Assign { target, value } = *statement.kind() {
            consider(context.expr(target), value);
        }
    }
    for (object, value) in data::initializations(context) {
        consider(context.expr(object), value);
    }
    // Initializers, components and the items of constructors are fitted by the node around them.
    for (_, expr) in context.operations() {
        if expr.length().is_some()
            && matches!(expr.kind(), ExprKind::Convert(_) | ExprKind::Array { .. })
        {
            expr.for_each_operand(|operand| consider(expr, operand));
        }
    }
}

fn finding(context: Context<'_>, target: &Expr, value: ExprId) -> Option<Diagnostic> {
    let room = target.length()?.constant()?;
    let expr = context.expr(value);
    if !matches!(expr.ty(), Type::Character(_)) {
        return None;
    }
    let needed = needed_length(context.program, value);
    // `s(1:1) = 'Double precision'` spells out what its letter stands for.
    let takes_initial = room == 1
        && matches!((target.kind(), expr.kind()), (ExprKind::Substring { .. }, ExprKind::Literal))
        && expr
            .value()
            .and_then(Value::as_character)
            .is_some_and(|text| text.contains(&u32::from(b' ')));
    if needed <= room || takes_initial {
        return None;
    }
    let label = match expr
        .value()
        .and_then(|value| value.convert(expr.ty(), expr.ty(), room.try_into().ok()))
    {
        Some(kept @ Value::Character(_)) if room <= 40 => {
            format!("only {} is kept", kept.display(expr.ty()))
        }
        _ => format!("only the first {room} are kept"),
    };
    let finding = context
        .warn(value, format!("a string of {needed} characters is cut to {room}"))
        .with_primary(label);
    Some(match target.range().contains_range(expr.range()) {
        true => finding,
        false => {
            finding.with_label(context.span(target.range()), format!("this has length {room}"))
        }
    })
}

/// The least length that holds all of a string that is known to matter.
fn needed_length(program: &Program, string: ExprId) -> i64 {
    let (mut offset, mut needed, mut pending) = (0i64, 0, vec![string]);
    while let Some(id) = pending.pop() {
        let piece = &program[bare(program, id)];
        if let Some((BinaryOperator::Concatenate, left, right)) = binary(program, bare(program, id))
        {
            pending.extend([right, left]);
            continue;
        }
        let length = piece.length().and_then(Extent::constant).unwrap_or(0);
        let significant = match (piece.value(), piece.kind()) {
            (Some(value), _) => value
                .elements()
                .iter()
                .filter_map(Value::as_character)
                .map(trimmed_length)
                .max()
                .unwrap_or(0),
            (None, ExprKind::Substring { last: Some(_), .. }) => length,
            // The end of a variable may be padding, but its start is not.
            (None, _) => length.min(1),
        };
        if significant > 0 {
            needed = offset.saturating_add(significant);
        }
        offset = offset.saturating_add(length);
    }
    needed
}

fn trimmed_length(codes: &[u32]) -> i64 {
    codes.iter().rposition(|&code| code != u32::from(b' ')).map_or(0, |last| last as i64 + 1)
}
