//! How an expression is grouped, and what each of its parts is.

use std::fmt;

use serde::Serialize;

use crate::Analysis;
use crate::hir::{CallForm, ExprId, ExprKind};
use crate::json;
use crate::json::facts::{Facts, class_name};

/// The most characters of a part, or of its value, that are shown.
const MAX_TEXT: usize = 48;
/// The depth past which parts are indented no further.
const MAX_INDENT: usize = 24;

/// An account of one expression. It displays as `fxc explain` shows it.
///
/// ```
/// let analysis = fxc_frontend::Project::new().analyse_expression("-a**2 + i/2", &[]);
/// let explanation = analysis.explain(analysis.expression().unwrap());
/// assert_eq!(explanation.grouping(), "(-(a**2)) + (i/2)");
/// ```
#[derive(Debug, Clone)]
pub struct Explanation<'a> {
    analysis: &'a Analysis,
    root: ExprId,
    steps: Vec<String>,
}

impl Analysis {
    /// Explains an expression: its grouping, and the type, shape and conversion of each part.
    pub fn explain(&self, expr: ExprId) -> Explanation<'_> {
        Explanation { analysis: self, root: expr, steps: Vec::new() }
    }
}

/// An expression as it is written, or a conversion of the next part.
#[derive(Serialize)]
struct Part<'a> {
    #[serde(skip)]
    expr: ExprId,
    text: String,
    depth: usize,
    conversion: bool,
    /// The specific procedure, which a generic name or an operator does not show.
    calls: Option<&'a str>,
    #[serde(flatten)]
    facts: Facts<'a>,
}

impl<'a> Explanation<'a> {
    /// Adds the steps that a back end takes to evaluate the expression.
    #[must_use]
    pub fn with_steps(self, steps: Vec<String>) -> Explanation<'a> {
        Explanation { steps, ..self }
    }

    /// The expression's text, with parentheses around each operation that is another's operand.
    pub fn grouping(&self) -> String {
        let program = self.analysis.program();
        let whole = self.analysis.location(self.root);
        let mut marks = Vec::new();
        for outer in program.subexpressions(self.root).filter(|&expr| self.is_operation(expr)) {
            for inner in program[outer].operands().into_iter().filter(|&it| self.is_operand(it)) {
                let place = self.analysis.location(inner);
                let (range, bounds) = (place.range(), whole.range());
                // What a macro gave has no place of its own in the text.
                if place.file() == whole.file()
                    && bounds.start <= range.start
                    && range.end <= bounds.end
                {
                    marks.extend([(range.start, "("), (range.end, ")")]);
                }
            }
        }
        marks.sort_unstable();
        let (text, mut done) = (whole.file().text(), whole.range().start);
        let mut grouping = String::new();
        for (offset, mark) in marks {
            grouping.extend([&text[done..offset], mark]);
            done = offset;
        }
        grouping + &text[done..whole.range().end]
    }

    /// All of it as one line of JSON.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Object<'a> {
            expression: &'a str,
            #[serde(flatten)]
            facts: Facts<'a>,
            grouping: String,
            parts: Vec<Part<'a>>,
            steps: &'a [String],
        }
        let program = self.analysis.program();
        json::text(&Object {
            expression: self.analysis.location(self.root).text(),
            facts: Facts::of(program, &program[self.root]),
            grouping: self.grouping(),
            parts: self.parts(),
            steps: &self.steps,
        })
    }

    fn is_operation(&self, expr: ExprId) -> bool {
        match self.analysis.program()[expr].kind() {
            ExprKind::Unary { .. } | ExprKind::Binary { .. } => true,
            ExprKind::Call(call) => call.form() == CallForm::Operator,
            _ => false,
        }
    }

    /// Whether an operand is itself an operation, once its conversions are taken off.
    fn is_operand(&self, mut expr: ExprId) -> bool {
        while let ExprKind::Convert(operand) = self.analysis.program()[expr].kind() {
            expr = *operand;
        }
        self.is_operation(expr)
    }

    /// Each part before its operands. Parentheses are passed over, as they change no type.
    fn parts(&self) -> Vec<Part<'a>> {
        let program = self.analysis.program();
        let (mut parts, mut pending) = (Vec::new(), vec![(self.root, 0)]);
        while let Some((id, depth)) = pending.pop() {
            let expr = &program[id];
            let callee = match expr.kind() {
                ExprKind::Parenthesised(inner) => {
                    pending.push((*inner, depth));
                    continue;
                }
                ExprKind::Call(call) => call.callee().symbol(),
                _ => None,
            };
            parts.push(Part {
                expr: id,
                text: abridge(self.analysis.location(id).text()),
                depth,
                conversion: matches!(expr.kind(), ExprKind::Convert(_)),
                calls: callee.map(|symbol| program[symbol].name().as_str()),
                facts: Facts::of(program, expr),
            });
            pending.extend(expr.operands().into_iter().rev().map(|operand| (operand, depth + 1)));
        }
        parts
    }

    fn describe(&self, part: &Part<'_>) -> String {
        let program = self.analysis.program();
        let expr = &program[part.expr];
        let mut text = program.describe(part.expr).to_string();
        if part.conversion {
            text.insert_str(0, "converted to ");
        }
        if let Some(value) = expr.value() {
            let value = abridge(&value.display_in(program, expr.ty(), expr.shape()).to_string());
            if value != part.text {
                text.extend([" = ", &value]);
            }
        }
        text.extend(part.calls.into_iter().flat_map(|name| [", calls ", name]));
        text
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let program = self.analysis.program();
        writeln!(f, "grouping  {}", self.grouping())?;
        writeln!(f, "type      {}", program.describe(self.root))?;
        writeln!(f, "class     {}", class_name(program[self.root].class()))?;
        write!(f, "\nparts")?;
        let parts = self.parts();
        let indented = |part: &Part<'_>| "  ".repeat(1 + part.depth.min(MAX_INDENT)) + &part.text;
        let width = parts.iter().map(|part| indented(part).chars().count()).max().unwrap_or(0);
        for part in &parts {
            write!(f, "\n{:width$}  {}", indented(part), self.describe(part))?;
        }
        if !self.steps.is_empty() {
            write!(f, "\n\nsteps")?;
        }
        self.steps.iter().try_for_each(|step| write!(f, "\n  {step}"))
    }
}

/// A long text without its middle, on one line.
fn abridge(text: &str) -> String {
    let head = text.char_indices().nth(MAX_TEXT / 2).map_or(0, |(offset, _)| offset);
    let tail = text.char_indices().nth_back(MAX_TEXT / 2).map_or(0, |(offset, _)| offset);
    let text =
        if head < tail { format!("{}…{}", &text[..head], &text[tail..]) } else { text.into() };
    text.replace(['\r', '\n'], " ")
}
