//! The value of a constant expression, or the operand that keeps it from having one.

use std::fmt;

use serde::Serialize;

use crate::hir::{Class, ExprId, ExprKind, Value};
use crate::json::{self, facts::Facts};
use crate::rule::NOT_CONSTANT;
use crate::{Analysis, Diagnostic};

/// An expression with its value. It displays as `fxc eval` shows it.
#[derive(Debug, Clone, Copy)]
pub struct Constant<'a> {
    analysis: &'a Analysis,
    expr: ExprId,
    value: &'a Value,
}

impl Analysis {
    /// The value of a constant expression, or an error at the first operand that is not constant.
    ///
    /// ```
    /// use fxc_frontend::Project;
    ///
    /// let analysis = Project::new().analyse_expression("-7/5", &[]);
    /// let constant = analysis.constant(analysis.expression().unwrap()).unwrap();
    /// assert_eq!(constant.value().as_integer(), Some(-1));
    ///
    /// let analysis = Project::new().analyse_expression("2*(1 + x)", &[]);
    /// let error = analysis.constant(analysis.expression().unwrap()).unwrap_err();
    /// assert_eq!(error.location().text(), "x");
    /// ```
    pub fn constant(&self, expr: ExprId) -> Result<Constant<'_>, Box<Diagnostic>> {
        let program = self.program();
        if let Some(value) = program[expr].value() {
            return Ok(Constant { analysis: self, expr, value });
        }
        let varying_operand = |&expr: &ExprId| {
            program[expr].operands().into_iter().find(|&it| program[it].class() != Class::Constant)
        };
        let is_constant = program[expr].class() == Class::Constant;
        let path = std::iter::successors(Some(expr), varying_operand);
        let culprit = path.take_while(|_| !is_constant).last().unwrap_or(expr);
        let message = match program[culprit].kind() {
            _ if is_constant => "this constant is too large or too costly to compute".to_owned(),
            ExprKind::Name(symbol) => format!("`{}` is not a constant", program[*symbol].name()),
            _ => "this is not a constant expression".to_owned(),
        };
        let finding = NOT_CONSTANT.finding(program.span(culprit), message);
        Err(Diagnostic::place(&finding, |span| self.locate(span)).into())
    }
}

impl<'a> Constant<'a> {
    /// The value.
    pub fn value(&self) -> &'a Value {
        self.value
    }

    /// The expression's text, type, kind, length, shape and value, as one line of JSON.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Object<'a> {
            expression: &'a str,
            #[serde(flatten)]
            facts: Facts<'a>,
        }
        let program = self.analysis.program();
        let facts = Facts::of(program, &program[self.expr]).without_class();
        json::text(&Object { expression: self.analysis.location(self.expr).text(), facts })
    }
}

impl fmt::Display for Constant<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let program = self.analysis.program();
        let expr = &program[self.expr];
        let value = self.value.display_in(program, expr.ty(), expr.shape());
        write!(f, "{value}  ! {}", program.describe(self.expr))
    }
}
