//! `x = x**-2*2`

use fxc_sema::hir::{ExprId, ExprKind, Program, UnaryOperator};
use fxc_sema::{Diagnostic, Fix, FixEffect};

use crate::Hazard;
use crate::context::Context;
use crate::patterns::{binary, is_arithmetic, unconverted};

pub(super) const HAZARD: Hazard = Hazard {
    name: "doubled-operator",
    summary: "A sign follows another operator with no parentheses.",
    what: "Finds a `+` or `-` straight after an arithmetic operator or another sign, as in `x*-y`.",
    why: "\
The standard does not allow it, and compilers that do disagree on how far the sign reaches. gfortran
and fxc read `x**-2*2` as `(x**(-2))*2`; it can also be read as `x**(-(2*2))`.",
    bad: "\
real :: x
x = x**-2*2",
    good: "\
real :: x
x = x**(-2)*2",
    fix: "The fix puts parentheses where gfortran takes them to be. It is safe.",
    check,
};

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    for (_, expr) in context.operations() {
        let operand = match *expr.kind() {
            ExprKind::Binary { operator, right, .. } if is_arithmetic(operator) => right,
            ExprKind::Unary { operator: UnaryOperator::Plus | UnaryOperator::Minus, operand } => {
                operand
            }
            _ => continue,
        };
        if let Some(signed) = leading_sign(context.program, operand) {
            let fix = Fix::new(
                "add parentheses",
                FixEffect::KeepsResults,
                context.surround(signed, "(", ")"),
            );
            let finding = context
                .warn(signed, "a sign follows another operator")
                .with_primary("the sign is taken to apply to this");
            findings.push(
                finding
                    .with_note("this is an extension, which other compilers may group differently")
                    .with_fix(fix),
            );
        }
    }
}

/// The signed operand that an expression begins with.
fn leading_sign(program: &Program, mut id: ExprId) -> Option<ExprId> {
    while let Some((_, left, _)) = binary(program, unconverted(program, id)) {
        id = left;
    }
    let first = unconverted(program, id);
    matches!(program[first].kind(), ExprKind::Unary { .. }).then_some(first)
}
