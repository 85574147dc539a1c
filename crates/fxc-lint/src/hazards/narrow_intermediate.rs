//! `d = d + real(i)/3`

use fxc_sema::hir::{ExprId, ExprKind, Kind};
use fxc_sema::{Diagnostic, Fix, FixEffect};

use crate::Hazard;
use crate::context::Context;
use crate::kind_names::KindNames;
use crate::rounding::{Coupling, Loss, Widening, rounded, widenings};

pub(super) const HAZARD: Hazard = Hazard {
    name: "narrow-intermediate",
    summary: "An inexact result is computed in low precision and then widened.",
    what: "\
Finds an operation or function whose result is rounded to a low precision and then converted to a
more precise kind. That includes `real` and `cmplx` without a `kind` argument, which give default
precision even for double precision arguments. Results that are exact, such as `1.0/4` or `2*x`,
are fine, and so is a rounding that is asked for with `sngl` or a `kind`.",
    why: "\
An operation takes its precision from its operands, never from where its result goes. The digits
that are lost do not come back.",
    bad: "\
real(8) :: d
complex(8) :: z
z = cmplx(d, d)",
    good: "\
real(8) :: d
complex(8) :: z
z = cmplx(d, d, kind=8)",
    fix: "The fix adds the `kind` argument to `real` or `cmplx`. It is unsafe.",
    check,
};

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let names = KindNames::new(context);
    for Widening { kind, loss, coupling } in widenings(context) {
        match loss {
            Loss::DefaultKind(conversion) if matches!(coupling, Coupling::None) => {
                findings.push(default_kind(context, conversion, kind, &names))
            }
            Loss::DefaultKind(operation) | Loss::Operation(operation) => {
                findings.push(rounded(context, "result", operation, kind).with_note(format!(
                    "give an operand kind {kind}, so that the operation has it too"
                )));
            }
            Loss::Constants(_) => {}
        }
    }
}

fn default_kind(context: Context<'_>, id: ExprId, kind: Kind, names: &KindNames<'_>) -> Diagnostic {
    let finding = rounded(context, "result", id, kind);
    let ExprKind::Intrinsic { intrinsic, arguments } = context.expr(id).kind() else {
        return finding;
    };
    let name = intrinsic.name();
    let finding = finding
        .with_note(format!("`{name}` gives default precision unless it has a `kind` argument"));
    // A specific name such as `float` takes no kind.
    let is_generic =
        context.spelling(context.program.span(id)).is_some_and(|text| text.starts_with(name));
    let last =
        arguments.iter().flatten().max_by_key(|&&argument| context.expr(argument).range().end());
    match last.filter(|_| is_generic) {
        Some(&last) => {
            let argument = names.argument(kind, id);
            let edits = context.surround(last, "", &format!(", {argument}"));
            finding.with_fix(Fix::new(
                format!("add `{argument}`"),
                FixEffect::ChangesResults,
                edits,
            ))
        }
        None => finding,
    }
}
