//! A sketch as text.

use super::generate::Sketch;
use crate::ir::*;
use crate::structure::tree::blocks;

pub(super) fn sketch(sketch: &Sketch) -> String {
    let mut text = String::new();
    sketch.show_block(&sketch.body, 0, &mut text);
    text
}

impl Sketch {
    fn show_block(&self, block: &Block, indent: usize, text: &mut String) {
        for stmt in block {
            let mut inner = blocks(stmt).into_iter();
            for heading in self.headings(stmt) {
                text.push_str(&format!("{:indent$}{heading}\n", ""));
                inner.next().into_iter().for_each(|it| self.show_block(it, indent + 2, text));
            }
        }
    }

    /// The line of a statement, or one for each of its blocks.
    fn headings(&self, stmt: &Stmt) -> Vec<String> {
        let (label, show) = (|id: &LabelId| &self.labels[id.0], |it| self.show(it));
        vec![match stmt {
            Stmt::If(arms, otherwise) => {
                let keywords = std::iter::once("if").chain(std::iter::repeat("else if"));
                let arms =
                    arms.iter().zip(keywords).map(|(it, word)| format!("{word} {}", show(&it.0)));
                return arms.chain((!otherwise.is_empty()).then(|| "else".into())).collect();
            }
            Stmt::Switch(selector, cases, _) => {
                let cases = cases.iter().map(|it| format!("case {} in {:?}", show(selector), it.0));
                return cases.chain(["default".into()]).collect();
            }
            Stmt::Loop(it) => format!("{}: {}", label(&it.label), self.show_loop(&it.kind)),
            Stmt::Let(id, Some(value)) => format!("let {} = {}", self.name(id), show(value)),
            Stmt::Assign(Place::Variable(id), value) => {
                format!("{} = {}", self.name(id), show(value))
            }
            Stmt::Transfer(Argument::Value(value)) => format!("print {}", show(value)),
            Stmt::Block(id, _) => format!("{}: block", label(id)),
            Stmt::Label(id) => format!("{}:", label(id)),
            Stmt::GoTo(id) => format!("goto {}", label(id)),
            Stmt::Break(id) => format!("break {}", label(id)),
            Stmt::Continue(id) => format!("continue {}", label(id)),
            Stmt::Return(None) => "return".into(),
            _ => format!("{stmt:?}"),
        }]
    }

    fn show_loop(&self, kind: &LoopKind) -> String {
        let show = |it| self.show(it);
        match kind {
            LoopKind::While(condition) => format!("while {}", show(condition)),
            LoopKind::Count(_, count) => format!("repeat {}", show(count)),
            LoopKind::For { variable, first, last, step } => {
                format!("for {} = {}, {}, {step}", self.name(variable), show(first), show(last))
            }
            LoopKind::Do { variable: Place::Variable(id), first, last, step } => {
                format!("do {} = {}, {}, {}", self.name(id), show(first), show(last), show(step))
            }
            _ => "loop".into(),
        }
    }

    fn name(&self, id: &VariableId) -> &str {
        &self.variables[id.0].name
    }

    fn show(&self, expr: &Expr) -> String {
        let show = |it| self.show(it);
        match &expr.kind {
            ExprKind::Constant(Constant::Integer(value)) => value.to_string(),
            ExprKind::Load(Place::Variable(id)) => self.name(id).into(),
            ExprKind::Binary(operator, a, b) => format!("{operator:?}({}, {})", show(a), show(b)),
            ExprKind::Select(a, b, c) => format!("({} ? {} : {})", show(a), show(b), show(c)),
            _ => "...".into(),
        }
    }
}
