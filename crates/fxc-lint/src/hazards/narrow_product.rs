//! `big = n*n`

use fxc_sema::hir::{BinaryOperator, ExprId, Intrinsic, Program, Type};
use fxc_sema::{Diagnostic, Fix, FixEffect};

use crate::Hazard;
use crate::context::Context;
use crate::magnitude::Magnitudes;
use crate::patterns::{
    bare, binary, converted, floating_kind, has_integer_list, integer, integer_operations,
    intrinsic,
};

pub(super) const HAZARD: Hazard = Hazard {
    name: "narrow-product",
    summary: "A product of integers is widened only after it may have overflowed.",
    what: "\
Finds a product or power of integer variables that is then converted to a larger integer kind, and a
product of three or more that is converted to real. A product is fine if constants, loop limits or
assignments show that it is small.",
    why: "\
The product has the kind of its operands, wherever it goes. With default integers `n*n` overflows
from n = 46341 on, and `n**3` from n = 1291.",
    bad: "\
integer :: n
integer(8) :: elements
elements = n*n",
    good: "\
integer :: n
integer(8) :: elements
elements = int(n, 8)*n",
    fix: "For an integer result, the fix widens the first factor. It is unsafe.",
    check,
};

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let (program, magnitudes) = (context.program, Magnitudes::new(context));
    for (_, expr) in context.operations() {
        for operand in converted(expr) {
            let Type::Integer(narrow) = context.expr(operand).ty() else { continue };
            let least_degree = match expr.ty() {
                Type::Integer(wide) if wide > narrow => 1,
                ty if floating_kind(ty).is_some() && narrow <= 4 => 3,
                _ => continue,
            };
            integer_operations(program, operand, |id| {
                if matches!(intrinsic(program, id), Some((Intrinsic::Product, _)))
                    && least_degree == 1
                    && program[id].value().is_none()
                {
                    findings.push(warning(context, id, expr.ty()));
                }
                let is_product = matches!(
                    binary(program, id),
                    Some((BinaryOperator::Multiply | BinaryOperator::Power, ..))
                );
                if is_product
                    && degree(program, id) >= least_degree
                    && !magnitudes.fits(id, 8 * u32::from(narrow) - 1)
                {
                    findings.push(finding(context, id, operand, expr.ty()));
                }
                !is_product
            });
        }
    }
}

/// How many variables are multiplied together; 0 if the product is no larger than one of them.
fn degree(program: &Program, product: ExprId) -> i128 {
    let (mut degree, mut has_large_constant, mut pending) = (0i128, false, vec![product]);
    while let Some(id) = pending.pop() {
        match (program[id].value(), binary(program, bare(program, id))) {
            (Some(_), _) => has_large_constant |= !matches!(integer(program, id), Some(-1..=1)),
            (_, Some((BinaryOperator::Multiply, left, right))) => pending.extend([left, right]),
            (_, Some((BinaryOperator::Power, base, _)))
                if matches!(integer(program, base), Some(-1..=1)) => {}
            (_, Some((BinaryOperator::Power, _, exponent))) => {
                degree = degree.saturating_add(integer(program, exponent).unwrap_or(2).max(0))
            }
            _ => degree = degree.saturating_add(1),
        }
    }
    if degree > 1 || has_large_constant { degree } else { 0 }
}

fn warning(context: Context<'_>, product: ExprId, wide: Type) -> Diagnostic {
    let program = context.program;
    let narrow = context.expr(product).ty().display(program);
    context
        .warn(
            product,
            format!(
                "this product is computed in {narrow} before it becomes {}",
                wide.display(program)
            ),
        )
        .with_primary("this may overflow")
        .with_note("convert a factor instead of the result")
}

fn finding(context: Context<'_>, product: ExprId, widened: ExprId, wide: Type) -> Diagnostic {
    let (program, finding) = (context.program, warning(context, product, wide));
    let (Type::Integer(kind), false) = (wide, has_integer_list(program, widened)) else {
        return finding;
    };
    let mut first = product;
    while let Some((BinaryOperator::Multiply | BinaryOperator::Power, left, _)) =
        binary(program, first)
    {
        first = left;
    }
    finding.with_fix(Fix::new(
        "widen the first factor",
        FixEffect::ChangesResults,
        context.surround(first, "int(", &format!(", {kind})")),
    ))
}
