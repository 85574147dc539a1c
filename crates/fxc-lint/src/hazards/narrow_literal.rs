//! `d = d*0.1`

use fxc_sema::hir::{ExprId, ExprKind, Kind};
use fxc_sema::{Diagnostic, Fix, FixEffect};

use crate::Hazard;
use crate::context::Context;
use crate::kind_names::KindNames;
use crate::patterns::named;
use crate::rounding::{Coupling, Loss, Widening, decimal, rounded, widenings};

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
    fix: "The fix gives the literal the wider kind, by name if declarations have one. It is unsafe.",
    check,
};

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let names = KindNames::new(context);
    for Widening { kind, loss, coupling } in widenings(context) {
        let Loss::Constants(mut constants) = loss else { continue };
        constants.sort_by_key(|&id| context.expr(id).range().start());
        for (index, &id) in constants.iter().enumerate() {
            let literals = match &coupling {
                Coupling::None => std::slice::from_ref(&id),
                Coupling::Literals(all) if index == 0 => all,
                _ => &[],
            };
            let finding = finding(context, id, kind);
            findings.push(match fix(context, literals, kind, names.name(kind, id)) {
                Some(fix) => finding.with_fix(fix),
                None => finding.with_note(format!("to keep its digits, give it kind {kind}")),
            });
        }
    }
}

fn finding(context: Context<'_>, id: ExprId, kind: Kind) -> Diagnostic {
    let finding = rounded(context, "constant", id, kind);
    let Some(constant) = named(context.program, id) else { return finding };
    finding
        .with_label(context.program.symbol_span(constant), format!("declare it with kind {kind}"))
}

fn fix(context: Context<'_>, literals: &[ExprId], kind: Kind, name: Option<&str>) -> Option<Fix> {
    let edit = |&id: &ExprId| {
        let span = context.program.span(id);
        let text = context
            .spelling(span)
            .filter(|_| matches!(context.expr(id).kind(), ExprKind::Literal))?;
        Some((span, with_kind(&text, kind, name)))
    };
    let edits: Vec<_> = literals.iter().map(edit).collect::<Option<_>>()?;
    let title = match &edits[..] {
        [] => return None,
        [(_, text)] => format!("write `{text}`"),
        _ => format!("give these {} literals kind {kind}", edits.len()),
    };
    Some(Fix::new(title, FixEffect::ChangesResults, edits))
}

/// A real or complex literal, rewritten with another kind.
fn with_kind(literal: &str, kind: Kind, name: Option<&str>) -> String {
    if let Some((re, im)) = literal.trim_matches(['(', ')']).split_once(',') {
        return format!("({}, {})", with_kind(re, kind, name), with_kind(im, kind, name));
    }
    let number = decimal(literal);
    let is_real = !number.starts_with(char::is_alphabetic) && number.contains(['.', 'e']);
    match (kind, name) {
        _ if !is_real => literal.to_owned(),
        (_, Some(name)) => format!("{number}_{name}"),
        (8, _) if number.contains('e') => number.replace('e', "d"),
        (8, _) => number + "d0",
        _ => format!("{number}_{kind}"),
    }
}
