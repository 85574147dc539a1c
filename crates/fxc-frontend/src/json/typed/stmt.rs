//! The rows of `statements`.

use std::collections::VecDeque;

use serde_json::{Value, json};

use super::{Numbered, Tables, merge, variant};
use crate::hir::{CaseValue, Format, IoStatement, Iteration, SourceId, Stmt, StmtKind};

/// Statements that have a number, and wait for their row.
#[derive(Default)]
pub(super) struct Queue<'a> {
    waiting: VecDeque<(usize, SourceId, &'a Stmt)>,
    count: usize,
}

impl<'a> Queue<'a> {
    /// Numbers the statements of a block.
    pub(super) fn push(&mut self, source: SourceId, block: &'a [Stmt]) -> Value {
        let numbers = self.count..self.count + block.len();
        self.count = numbers.end;
        self.waiting.extend(numbers.clone().zip(block).map(|(id, stmt)| (id, source, stmt)));
        numbers.collect()
    }
}

impl<'a> Tables<'a> {
    pub(super) fn next_statement(&self, queue: &mut Queue<'a>) -> Option<Value> {
        let (id, source, stmt) = queue.waiting.pop_front()?;
        let blocks = stmt.blocks().into_iter().map(|block| queue.push(source, block));
        let head = json!({
            "id": id,
            "node": variant(stmt.kind()),
            "label": stmt.label(),
            "construct": stmt.name().map(|name| name.as_str()),
            "operands": stmt.exprs(self.program).number(self),
            "blocks": blocks.collect::<Value>(),
        });
        let range = json!({ "range": self.range(source, stmt.range()) });
        Some(merge(merge(head, self.statement_details(stmt.kind())), range))
    }

    /// What the lists of operands and blocks do not tell.
    fn statement_details(&self, kind: &StmtKind) -> Value {
        match kind {
            StmtKind::Call(call) => self.call(call),
            StmtKind::Intrinsic { intrinsic, arguments } => self.intrinsic(*intrinsic, arguments),
            StmtKind::Do { control, .. } => {
                let controls = match control {
                    Iteration::Counted(control) => std::slice::from_ref(control),
                    Iteration::Concurrent(header) => header.controls(),
                    _ => &[],
                };
                json!({ "iteration": variant(control), "controls": controls.number(self) })
            }
            StmtKind::Forall { header, .. } => {
                json!({ "controls": header.controls().number(self) })
            }
            StmtKind::SelectCase { cases, .. } => {
                json!({ "cases": cases.iter().map(|it| it.values().number(self)).collect::<Value>() })
            }
            StmtKind::Associate { names, .. } => json!({ "symbols": names.number(self) }),
            StmtKind::Block { scope, .. } => json!({ "scope": scope.number(self) }),
            StmtKind::Exit(name) | StmtKind::Cycle(name) => json!({ "name": name.as_deref() }),
            StmtKind::GoTo(label) | StmtKind::AssignLabel { label, .. } => {
                json!({ "targets": [label] })
            }
            StmtKind::ComputedGoTo { labels, .. } => json!({ "targets": labels }),
            StmtKind::ArithmeticIf { labels, .. } => json!({ "targets": labels }),
            StmtKind::Stop { error, .. } => json!({ "error": error }),
            StmtKind::Entry(symbol) => json!({ "symbol": symbol.number(self) }),
            StmtKind::Io(statement) => self.input_output(statement),
            StmtKind::Other { keywords, .. } => json!({ "name": keywords }),
            _ => Value::Null,
        }
    }

    fn input_output(&self, statement: &IoStatement) -> Value {
        let specifiers = statement.specifiers().iter();
        let specifiers = specifiers.map(|(keyword, value)| (keyword.as_str(), value.number(self)));
        let format = match statement.format() {
            Format::Label(label) => json!({ "label": label }),
            Format::Expr(expr) => json!({ "expression": expr.number(self) }),
            Format::Namelist(group) => json!({ "namelist": group.number(self) }),
            Format::ListDirected => json!("*"),
            _ => Value::Null,
        };
        json!({
            "name": variant(&statement.action()),
            "unit": statement.unit().number(self),
            "format": format,
            "specifiers": specifiers.collect::<Value>(),
            "items": statement.items().number(self),
            "targets": [statement.err(), statement.end(), statement.eor()],
        })
    }
}

impl Numbered for CaseValue {
    fn number(&self, tables: &Tables<'_>) -> Value {
        match self {
            CaseValue::Single(value) => value.number(tables),
            CaseValue::Range(first, last) => {
                json!({ "first": first.number(tables), "last": last.number(tables) })
            }
        }
    }
}
