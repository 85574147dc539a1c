//! A custom lint: warns where reals are compared for equality with anything but zero.
//!
//! `cargo run --example real_equality -- PATH...`

use fxc_frontend::hir::{BinaryOperator, Expr, ExprId, ExprKind, Program, Span, Type, Unit, Value};
use fxc_frontend::{Analysis, Diagnostic, Finding, Format, Project, ReadError, Rule, Severity};

const RULE: Rule =
    Rule::new("example/real-equality", Severity::Warning, "Reals are compared for equality.");

pub(crate) fn main() -> Result<(), ReadError> {
    let analysis = Project::new().paths(std::env::args_os().skip(1)).analyse()?;
    print!("{}", Format::Human.render(&lint(&analysis)));
    Ok(())
}

fn lint(analysis: &Analysis) -> Vec<Diagnostic> {
    let program = analysis.program();
    let findings = program
        .units()
        .flat_map(|unit| unit.exprs().filter_map(move |(_, expr)| check(program, unit, expr)));
    // This also honours `! fxc: allow(example/real-equality)`.
    analysis.report(findings)
}

fn check(program: &Program, unit: &Unit, expr: &Expr) -> Option<Finding> {
    use BinaryOperator::{Equal, NotEqual};
    let &ExprKind::Binary { operator: Equal | NotEqual, operator_range, left, right } = expr.kind()
    else {
        return None;
    };
    // Conversions are explicit, so both operands have one type.
    let is_real = matches!(program[left].ty(), Type::Real(_));
    let is_zero = |operand: ExprId| program[operand].value().is_some_and(Value::is_zero);
    (is_real && !is_zero(left) && !is_zero(right)).then(|| {
        RULE.finding(Span::new(unit.source(), operator_range), "rounding decides this comparison")
            .with_label(program.span(left), program.describe(left).to_string())
            .with_note("compare the difference with a tolerance")
    })
}
