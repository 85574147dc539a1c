//! `fxc eval` and `fxc explain`

use anyhow::Result;
use fxc_frontend::Analysis;
use fxc_frontend::hir::ExprId;

use crate::Status;
use crate::args::{DataFormat, Query};
use crate::input::{Input, until_exit};
use crate::terminal::Terminal;
use crate::translate::Translator;

pub(super) fn eval(args: &Query, terminal: Terminal) -> Result<Status> {
    let Some((analysis, expr)) = analyse(args, terminal)? else { return Ok(Status::Errors) };
    match (analysis.constant(expr), args.format) {
        (Ok(constant), DataFormat::Text) => terminal.print(format!("{constant}\n"))?,
        (Ok(constant), DataFormat::Json) => terminal.print(constant.to_json() + "\n")?,
        (Err(error), _) => {
            terminal.report(&[*error]);
            terminal.say("`fxc explain` takes any expression.");
            return Ok(Status::Errors);
        }
    }
    Ok(Status::Success)
}

pub(super) fn explain(args: &Query, terminal: Terminal) -> Result<Status> {
    let Some((analysis, expr)) = analyse(args, terminal)? else { return Ok(Status::Errors) };
    let steps = Translator::new(analysis, terminal).steps(expr).unwrap_or_else(|reasons| {
        for reason in reasons {
            terminal.say(format_args!("note: there are no steps to show: {}", reason.message()));
        }
        Vec::new()
    });
    let explanation = analysis.explain(expr).with_steps(steps);
    terminal.print(match args.format {
        DataFormat::Text => format!("{explanation}\n"),
        DataFormat::Json => explanation.to_json() + "\n",
    })?;
    Ok(Status::Success)
}

/// Shows the diagnostics, and gives the expression unless one of them is an error.
fn analyse(args: &Query, terminal: Terminal) -> Result<Option<(&'static Analysis, ExprId)>> {
    let input = Input::of_expression(&args.expression, &args.declarations, &args.input)?;
    let analysis = until_exit(input.analyse()?);
    terminal.report(analysis.diagnostics());
    Ok(analysis.expression().filter(|_| !analysis.has_errors()).map(|expr| (analysis, expr)))
}
