//! `x = 10**(-3)`

use fxc_sema::hir::{BinaryOperator, ExprId, ExprKind, Kind, Program, Type, UnaryOperator, Value};
use fxc_sema::{Diagnostic, Fix, FixEffect};
use rustc_hash::FxHashMap;

use crate::Hazard;
use crate::context::Context;
use crate::kind_names::KindNames;
use crate::patterns::{
    bare, binary, converted, floating_kind, has_integer_list, integer, integer_operations,
};

pub(super) const HAZARD: Hazard = Hazard {
    name: "integer-negative-power",
    summary: "An integer is raised to a negative power, which gives zero.",
    what: "\
Finds a power of an integer whose exponent is a negative constant, or is a negated variable when the
result is used as a real. A base of 1 or -1 is fine.",
    why: "An integer to an integer power is an integer: `10**(-3)` is `1/1000`, which is 0.",
    bad: "\
real :: tolerance
tolerance = 10**(-3)",
    good: "\
real :: tolerance
tolerance = 10.0**(-3)",
    fix: "Where the result is used as a real, the fix converts the base. It is unsafe.",
    check,
};

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let program = context.program;
    let suspects: Vec<_> =
        context.operations().filter_map(|(id, _)| suspect(program, id)).collect();
    if suspects.is_empty() {
        return;
    }
    let (real_uses, names) = (real_uses(context), KindNames::new(context));
    for Suspect { power, base, is_certain } in suspects {
        let kind = real_uses.get(&power);
        if !is_certain && kind.is_none() {
            continue;
        }
        let label =
            if is_certain { "this is 0" } else { "this is 0 whenever the exponent is negative" };
        let mut finding = context
            .warn(power, "an integer is raised to a negative power")
            .with_primary(label)
            .with_note("make the base real");
        if let Some(&(kind, _)) = kind.filter(|&&(_, root)| !has_integer_list(program, root)) {
            let closing = names.closing(kind, power);
            finding = finding.with_fix(Fix::new(
                "convert the base to real",
                FixEffect::ChangesResults,
                context.surround(base, "real(", &closing),
            ));
        }
        findings.push(finding);
    }
}

struct Suspect {
    power: ExprId,
    base: ExprId,
    /// Whether the exponent is known to be negative, and not merely written with a sign.
    is_certain: bool,
}

fn suspect(program: &Program, power: ExprId) -> Option<Suspect> {
    let (BinaryOperator::Power, base, exponent) = binary(program, power)? else { return None };
    if !matches!(program[power].ty(), Type::Integer(_))
        || matches!(integer(program, base), Some(1 | -1))
    {
        return None;
    }
    let is_negative = match program[exponent].value() {
        Some(value) => {
            value.elements().iter().filter_map(Value::as_integer).any(|exponent| exponent < 0)
        }
        None => matches!(
            program[bare(program, exponent)].kind(),
            ExprKind::Unary { operator: UnaryOperator::Minus, .. }
        ),
    };
    is_negative.then(|| Suspect { power, base, is_certain: program[exponent].value().is_some() })
}

/// The integer operations whose results go on to be real or complex, with that kind and the
/// expression that is converted.
fn real_uses(context: Context<'_>) -> FxHashMap<ExprId, (Kind, ExprId)> {
    let mut uses = FxHashMap::default();
    for (_, expr) in context.operations() {
        let Some(kind) = floating_kind(expr.ty()) else { continue };
        for operand in converted(expr) {
            integer_operations(context.program, operand, |id| {
                uses.insert(id, (kind, operand)).is_none()
            });
        }
    }
    uses
}
