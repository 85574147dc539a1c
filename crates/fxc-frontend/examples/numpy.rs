//! A small back end: translates a numeric expression to NumPy.
//!
//! `cargo run --example numpy -- 'a(2:4)*i/2' 'real :: a(10)'`

use std::process::ExitCode;

use fxc_frontend::hir::{
    BinaryOperator, ExprId, ExprKind, ListItem, Subscript, Type, UnaryOperator, Value,
};
use fxc_frontend::{Analysis, Format, Project};

/// Python's text, or the expression that has no translation.
type Python = Result<String, ExprId>;

pub(crate) fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match &arguments[..] {
        [expression, declarations @ ..] => translate(expression, &declarations.join("\n")),
        [] => Err("usage: numpy EXPRESSION [DECLARATION...]".into()),
    };
    match &result {
        Ok(python) => println!("{python}"),
        Err(message) => eprintln!("{message}"),
    }
    ExitCode::from(u8::from(result.is_err()))
}

fn translate(expression: &str, declarations: &str) -> Result<String, String> {
    let analysis = Project::new().analyse_expression(expression, &[declarations]);
    let Some(root) = analysis.expression().filter(|_| !analysis.has_errors()) else {
        return Err(Format::Short.render(analysis.diagnostics()));
    };
    python(&analysis, root).map_err(|expr| {
        let place = analysis.location(expr);
        format!("{place}: cannot translate `{}`", place.text())
    })
}

fn python(analysis: &Analysis, id: ExprId) -> Python {
    let program = analysis.program();
    let expr = &program[id];
    let operand = |id| python(analysis, id);
    let dtype = match expr.ty() {
        Type::Integer(kind @ ..=8) => format!("np.int{}", 8 * kind),
        Type::Real(kind @ ..=8) => format!("np.float{}", 8 * kind),
        Type::Logical(_) => "np.bool_".into(),
        _ => return Err(id),
    };
    Ok(match (expr.value(), expr.kind()) {
        (Some(Value::Integer(value)), _) => format!("{dtype}({value})"),
        (Some(Value::Real(value)), _) => format!("{dtype}({:?})", value.to_f64()),
        (Some(&Value::Logical(value)), _) => format!("{dtype}({})", u8::from(value)),
        (None, ExprKind::Name(symbol)) => program[*symbol].name().to_string(),
        (_, ExprKind::Parenthesised(inner)) => operand(*inner)?,
        (_, ExprKind::Convert(inner)) => format!("{dtype}({})", operand(*inner)?),
        (_, ExprKind::Unary { operator, operand: inner }) => match operator {
            UnaryOperator::Plus => operand(*inner)?,
            UnaryOperator::Minus => format!("(-{})", operand(*inner)?),
            UnaryOperator::Not => format!("(~{})", operand(*inner)?),
        },
        (_, &ExprKind::Binary { operator, left, right, .. }) => {
            let (a, b) = (operand(left)?, operand(right)?);
            match (operator, expr.ty(), program[right].ty()) {
                // Python's `//` rounds down, and Fortran's `/` toward zero.
                (BinaryOperator::Divide, Type::Integer(_), _) => {
                    format!("(({a} - np.fmod({a}, {b})) // {b})")
                }
                // NumPy would widen a real base to hold an integer exponent.
                (BinaryOperator::Power, Type::Real(_), Type::Integer(_)) => {
                    format!("({a} ** {dtype}({b}))")
                }
                _ => format!("({a} {} {b})", symbol(operator).ok_or(id)?),
            }
        }
        (_, ExprKind::Subscripted { base, subscripts }) => {
            let indices = subscripts.iter().enumerate().map(|(dimension, &subscript)| {
                index(analysis, id, subscript, program.lower_bound(*base, dimension).ok_or(id)?)
            });
            format!("{}[{}]", operand(*base)?, list(indices)?)
        }
        (_, ExprKind::Array { items, .. }) => {
            let items = items.iter().map(|item| match item {
                ListItem::Expr(item) => Ok(format!("np.ravel({}, 'F')", operand(*item)?)),
                ListItem::ImpliedDo(..) => Err(id),
            });
            format!("np.concatenate([{}])", list(items)?)
        }
        (_, ExprKind::Intrinsic { intrinsic, .. }) => {
            match (intrinsic.name(), &expr.operands()[..]) {
                (name @ ("abs" | "sqrt" | "exp" | "log" | "sin" | "cos" | "any" | "all"), &[x]) => {
                    format!("np.{name}({})", operand(x)?)
                }
                ("sum", &[x]) => format!("np.sum({}, dtype={dtype})", operand(x)?),
                ("matmul", &[x, y]) => format!("{dtype}({} @ {})", operand(x)?, operand(y)?),
                _ => return Err(id),
            }
        }
        _ => return Err(id),
    })
}

/// Python counts from 0, and a slice ends before its upper bound.
fn index(analysis: &Analysis, whole: ExprId, subscript: Subscript, lower: i64) -> Python {
    let shifted = |id: ExprId, by: i64| match analysis.program()[id].value() {
        Some(Value::Integer(value)) => Ok((value + i128::from(by)).to_string()),
        _ if by == 0 => python(analysis, id),
        _ => Ok(format!("{}{by:+}", python(analysis, id)?)),
    };
    let bound = |id: Option<ExprId>, by| id.map_or(Ok(String::new()), |id| shifted(id, by));
    match subscript {
        Subscript::Index(id) => shifted(id, -lower),
        Subscript::Triplet { first, last, stride: None } => {
            Ok(format!("{}:{}", bound(first, -lower)?, bound(last, 1 - lower)?))
        }
        Subscript::Triplet { stride: Some(id), .. } | Subscript::Vector(id) => Err(id),
        _ => Err(whole),
    }
}

fn symbol(operator: BinaryOperator) -> Option<&'static str> {
    use BinaryOperator::*;
    Some(match operator {
        Power => "**",
        Multiply => "*",
        Divide => "/",
        Add => "+",
        Subtract => "-",
        Equal | Equivalent => "==",
        NotEqual | NotEquivalent => "!=",
        Less => "<",
        LessOrEqual => "<=",
        Greater => ">",
        GreaterOrEqual => ">=",
        And => "&",
        Or => "|",
        Concatenate => return None,
    })
}

fn list(items: impl Iterator<Item = Python>) -> Python {
    Ok(items.collect::<Result<Vec<_>, _>>()?.join(", "))
}
