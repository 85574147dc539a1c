//! `x = x**(1/3)`, `x = i/n*x`

use fxc_sema::hir::{BinaryOperator, ExprId, Linear, Program};
use fxc_sema::{Diagnostic, Fix, FixEffect};

use crate::Hazard;
use crate::context::Context;
use crate::kind_names::KindNames;
use crate::patterns::{
    bare, binary, converted, floating_kind, has_integer_list, integer, integer_operations, same,
};

pub(super) const HAZARD: Hazard = Hazard {
    name: "integer-division",
    summary: "A quotient of integers that may be truncated is used as a real.",
    what: "\
Finds a division of integers whose result is then converted to real or complex, and a truncated
constant quotient that is the exponent of a real. A quotient that is known to be whole, such as
`6/3` or `n*(n+1)/2`, is fine, and so is rounding down to a multiple, as in `n/2*2`.",
    why: "\
Dividing two integers drops the remainder, wherever the result goes: `1/3` is 0, so `x**(1/3)` is 1.
Where that is meant, say so with `int(i/n)`.",
    bad: "\
real :: x
x = x**(1/3)",
    good: "\
real :: x
x = x**(1.0/3)",
    fix: "The fix converts the dividend to real. It is unsafe.",
    check,
};

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let (program, names) = (context.program, KindNames::new(context));
    for (id, expr) in context.operations() {
        let Some(kind) = floating_kind(expr.ty()) else { continue };
        let mut report = |root: ExprId, is_exponent: bool| {
            let is_fixable = !has_integer_list(program, root);
            truncations(program, root, |quotient| {
                if !is_exponent || context.expr(quotient).value().is_some() {
                    let used_as =
                        if is_exponent { "the exponent of a real" } else { "used as a real" };
                    let closing = is_fixable.then(|| names.closing(kind, quotient));
                    findings.push(finding(context, quotient, closing.as_deref(), used_as));
                }
            });
        };
        for operand in converted(expr) {
            report(operand, false);
        }
        if let Some((BinaryOperator::Power, _, exponent)) = binary(program, id) {
            report(exponent, true);
        }
    }
}

/// Calls `found` with each outermost quotient in `root` that may be truncated.
fn truncations(program: &Program, root: ExprId, mut found: impl FnMut(ExprId)) {
    integer_operations(program, root, |id| match binary(program, id) {
        Some((BinaryOperator::Divide, dividend, divisor))
            if !is_whole(program, dividend, divisor) =>
        {
            found(id);
            false
        }
        Some((BinaryOperator::Multiply, a, b)) => {
            !rounds_to_multiple(program, a, b) && !rounds_to_multiple(program, b, a)
        }
        _ => true,
    });
}

fn rounds_to_multiple(program: &Program, quotient: ExprId, factor: ExprId) -> bool {
    matches!(binary(program, bare(program, quotient)), Some((BinaryOperator::Divide, _, divisor)) if same(program, divisor, factor))
}

fn is_whole(program: &Program, dividend: ExprId, divisor: ExprId) -> bool {
    if let (Some(dividends), Some(divisors)) = (program[dividend].value(), program[divisor].value())
    {
        let (dividends, divisors) = (dividends.elements(), divisors.elements());
        let pairs = dividends
            .iter()
            .cycle()
            .zip(divisors.iter().cycle())
            .take(dividends.len().max(divisors.len()));
        return pairs.into_iter().all(|(m, n)| {
            m.as_integer()
                .zip(n.as_integer())
                .is_none_or(|(m, n)| m.checked_rem(n).is_none_or(|rest| rest == 0))
        });
    }
    integer(program, divisor).is_some_and(|divisor| is_always_multiple(program, dividend, divisor))
}

/// The largest number of cases that are tried to show that a polynomial is a multiple.
const MAX_CASES: u32 = 1024;

/// Whether a product of linear factors is a multiple of `divisor` for every value of its variables.
/// Only their remainders matter, so there are few cases to try.
fn is_always_multiple(program: &Program, product: ExprId, divisor: i128) -> bool {
    let Some(modulus) = u32::try_from(divisor.unsigned_abs()).ok().filter(|&modulus| modulus > 0)
    else {
        return false;
    };
    let factors = linear_factors(program, product);
    let mut variables: Vec<_> =
        factors.iter().flat_map(|factor| factor.terms()).map(|term| term.0).collect();
    variables.sort_unstable();
    variables.dedup();
    let Some(cases) =
        modulus.checked_pow(variables.len() as u32).filter(|&cases| cases <= MAX_CASES)
    else {
        return false;
    };
    (0..cases).all(|case| {
        let value = |variable| {
            let position = variables.partition_point(|&other| other < variable) as u32;
            i128::from(case / modulus.pow(position) % modulus)
        };
        let remainder = |factor: &Linear| {
            let terms = factor
                .terms()
                .iter()
                .map(|&(variable, multiple)| i128::from(multiple) * value(variable));
            (terms.sum::<i128>() + i128::from(factor.constant())) % i128::from(modulus)
        };
        factors.iter().fold(1, |product, factor| product * remainder(factor) % i128::from(modulus))
            % i128::from(modulus)
            == 0
    })
}

/// Those factors of a product that are linear.
fn linear_factors(program: &Program, product: ExprId) -> Vec<Linear> {
    let (mut factors, mut pending) = (Vec::new(), vec![product]);
    while let Some(id) = pending.pop() {
        match binary(program, bare(program, id)) {
            Some((BinaryOperator::Multiply, left, right)) => pending.extend([left, right]),
            _ => factors.extend(Linear::of(program, id)),
        }
    }
    factors
}

/// With a fix, if there is the `closing` of a call of `real` for it.
fn finding(
    context: Context<'_>,
    quotient: ExprId,
    closing: Option<&str>,
    used_as: &str,
) -> Diagnostic {
    let label = match integer(context.program, quotient) {
        Some(value) => format!("this is {value}"),
        None => "this drops the remainder".to_owned(),
    };
    let finding = context
        .warn(quotient, format!("a truncated integer quotient is {used_as}"))
        .with_primary(label)
        .with_note(
            "make one operand real; or, if the truncation is meant, put the quotient in `int(...)`",
        );
    let Some(((_, dividend, _), closing)) = binary(context.program, quotient).zip(closing) else {
        return finding;
    };

    finding.with_fix(Fix::new(
        "convert the dividend to real",
        FixEffect::ChangesResults,
        context.surround(dividend, "real(", closing),
    ))
}
