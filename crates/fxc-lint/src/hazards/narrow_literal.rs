//! `d = d*0.1`

use fxc_sema::hir::{ExprId, ExprKind, Kind, Type};
use fxc_sema::{Diagnostic, Fix, FixEffect};

use crate::Hazard;
use crate::context::Context;
use crate::patterns::named;
use crate::rounding::{Loss, Widening, decimal, widenings};

pub(super) const HAZARD: Hazard = Hazard {
    name: "narrow-literal",
    summary: "An inexact constant of low precision is widened.",
    what: "\
Finds a real or complex literal, or a named constant, that its own kind cannot hold exactly and that
is then converted to a more precise kind: as an operand, in an assignment, initializer, DATA
statement, constructor or comparison, or by `real` or `dble`. Exact constants such as `0.5` are fine.",
    why: "\
A literal has its own kind, whatever stands around it. `0.1` is rounded to seven digits first, and
widening it gives 0.10000000149011612.",
    bad: "\
real(8) :: d
d = d*0.1",
    good: "\
real(8) :: d
d = d*0.1d0",
    fix: "The fix gives the literal the wider kind. It is unsafe.",
    check,
};

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    for Widening { kind, loss } in widenings(context) {
        if let Loss::Constants(constants) = loss {
            findings.extend(constants.into_iter().map(|constant| finding(context, constant, kind)));
        }
    }
}

fn finding(context: Context<'_>, id: ExprId, kind: Kind) -> Diagnostic {
    let (program, expr) = (context.program, context.expr(id));
    let wide =
        if let Type::Complex(_) = expr.ty() { Type::Complex(kind) } else { Type::Real(kind) };
    let message = format!(
        "this constant is rounded to {} before it becomes {}",
        expr.ty().display(program),
        wide.display(program)
    );
    let mut finding = context.warn(id, message);
    if let Some(value) = expr
        .value()
        .filter(|value| value.elements().len() == 1)
        .and_then(|value| value.convert(expr.ty(), wide, None))
    {
        finding = finding.with_primary(format!("the program gets {}", value.display(wide)));
    }
    if let Some(constant) = named(program, id) {
        return finding
            .with_label(program.symbol_span(constant), format!("declare it with kind {kind}"));
    }
    let text = matches!(expr.kind(), ExprKind::Literal)
        .then(|| context.spelling(program.span(id)))
        .flatten();
    match text.map(|text| with_kind(&text, kind)) {
        Some(text) => {
            let fix = Fix::new(
                format!("write `{text}`"),
                FixEffect::ChangesResults,
                vec![(program.span(id), text.clone())],
            );
            finding.with_note(format!("to keep its digits, write `{text}`")).with_fix(fix)
        }
        None => finding.with_note(format!("to keep its digits, give it kind {kind}")),
    }
}

/// A real or complex literal, rewritten with another kind.
fn with_kind(literal: &str, kind: Kind) -> String {
    if let Some((re, im)) = literal.trim_matches(['(', ')']).split_once(',') {
        return format!("({}, {})", with_kind(re, kind), with_kind(im, kind));
    }
    let number = decimal(literal);
    let is_real = !number.starts_with(char::is_alphabetic) && number.contains(['.', 'e']);
    match kind {
        _ if !is_real => literal.to_owned(),
        8 if number.contains('e') => number.replace('e', "d"),
        8 => number + "d0",
        _ => format!("{number}_{kind}"),
    }
}
