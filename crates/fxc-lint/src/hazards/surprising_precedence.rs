//! `p = p .eqv. q .and. r`

use fxc_sema::hir::{BinaryOperator, Call, CallForm, ExprId, ExprKind, Program, UnaryOperator};
use fxc_sema::{Diagnostic, Fix, FixEffect};

use crate::Hazard;
use crate::context::Context;
use crate::patterns::{binary, is_arithmetic, unconverted};

pub(super) const HAZARD: Hazard = Hazard {
    name: "surprising-precedence",
    summary: "Operators group otherwise than they seem to.",
    what: "\
Finds these, when no parentheses show the grouping: `.and.` or `.or.` beside `.eqv.` or `.neqv.`;
arithmetic beside a defined binary operator; `-1**n`; and `x**1/2`.",
    why: "\
`.eqv.` looks like a comparison but binds less tightly than `.and.` and `.or.`, and a defined binary
operator binds least of all, so `a .cross. b + c` is `a .cross. (b + c)`. `**` binds more tightly
than a sign or a division, so `-1**n` is always -1 and `x**1/2` is half of `x`.",
    bad: "\
logical :: p, q, r
p = p .eqv. q .and. r",
    good: "\
logical :: p, q, r
p = p .eqv. (q .and. r)",
    fix: "The fix puts in the parentheses that are implied. It is safe.",
    check,
};

/// The intrinsic operators that are spelled with dots, which keep their precedence when extended.
const DOTTED: [&str; 11] = ["eq", "ne", "lt", "le", "gt", "ge", "and", "or", "eqv", "neqv", "xor"];

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    use BinaryOperator::{And, Divide, Equivalent, NotEquivalent, Or, Power};

    let program = context.program;
    let operation = |id| infix(program, unconverted(program, id));
    let mut report = |operand: ExprId, message: &str| {
        let fix = Fix::new(
            "add the implied parentheses",
            FixEffect::KeepsResults,
            context.surround(operand, "(", ")"),
        );
        let finding = context.warn(operand, message).with_primary("this is evaluated first");
        findings.push(finding.with_note("add parentheses to show what is meant").with_fix(fix));
    };
    for (id, expr) in context.operations() {
        match *expr.kind() {
            ExprKind::Binary { operator: Equivalent | NotEquivalent, left, right, .. }
                if infix(program, id).is_some() =>
            {
                for operand in [left, right]
                    .into_iter()
                    .filter(|&id| matches!(operation(id), Some((And | Or, ..))))
                {
                    report(
                        operand,
                        "`.and.` and `.or.` bind more tightly than `.eqv.` and `.neqv.`",
                    );
                }
            }
            ExprKind::Binary { operator: Divide, left, .. } => {
                if matches!(operation(left), Some((Power, _, exponent)) if is_literal_one(program, exponent))
                {
                    report(left, "`**` binds more tightly than `/`, so the exponent is 1");
                }
            }
            ExprKind::Unary { operator: UnaryOperator::Minus, operand } => {
                let first = first_factor(program, operand);
                if matches!(operation(first), Some((Power, base, _)) if is_literal_one(program, base))
                {
                    report(first, "`**` binds more tightly than the sign, so the base is 1");
                }
            }
            ExprKind::Call(ref call)
                if call.form() == CallForm::Operator && call.arguments().len() == 2 =>
            {
                for operand in call.arguments().iter().filter_map(|argument| argument.expr()) {
                    if operation(operand)
                        .is_some_and(|(operator, ..)| is_arithmetic(operator) && operator != Power)
                        && is_defined_operator(context, call)
                    {
                        report(operand, "arithmetic binds more tightly than a defined operator");
                    }
                }
            }
            _ => {}
        }
    }
}

/// A binary operation, unless it is written as a function, as `and(p, q)` is.
fn infix(program: &Program, id: ExprId) -> Option<(BinaryOperator, ExprId, ExprId)> {
    let start = |id: ExprId| program[id].range().start();
    binary(program, id).filter(|&(_, left, _)| start(left) == start(id))
}

fn is_literal_one(program: &Program, id: ExprId) -> bool {
    let expr = &program[unconverted(program, id)];
    let is_one = |value: &fxc_sema::hir::Value| {
        value.as_integer() == Some(1) || value.as_real().is_some_and(|x| x.to_f64() == 1.0)
    };
    matches!(expr.kind(), ExprKind::Literal) && expr.value().is_some_and(is_one)
}

fn first_factor(program: &Program, mut id: ExprId) -> ExprId {
    while let Some((BinaryOperator::Multiply | BinaryOperator::Divide, left, _)) =
        binary(program, unconverted(program, id))
    {
        id = left;
    }
    id
}

fn is_defined_operator(context: Context<'_>, call: &Call) -> bool {
    let spelling = context.spelling(context.span(call.name_range()));
    spelling.is_some_and(|operator| {
        operator.starts_with('.') && !DOTTED.contains(&operator.trim_matches('.'))
    })
}
