//! The rows of `expressions`.

use serde::Serialize;
use serde_json::{Value, json};

use super::{Numbered, Tables, merge, variant};
use crate::hir::{Call, ExprId, ExprKind, Intrinsic, ListItem, LoopControl, Subscript};
use crate::json::facts::Facts;

#[derive(Serialize)]
pub(super) struct Row<'a> {
    #[serde(flatten)]
    form: Value,
    #[serde(flatten)]
    facts: Facts<'a>,
    range: Value,
}

impl<'a> Tables<'a> {
    pub(super) fn expression(&self, id: ExprId) -> Row<'a> {
        let expr = &self.program[id];
        let head = json!({
            "id": id.number(self),
            "node": variant(expr.kind()),
            "operands": expr.operands().number(self),
        });
        Row {
            form: merge(head, self.expression_details(expr.kind())),
            facts: Facts::of(self.program, expr),
            range: self.range(self.program[id.unit()].source(), expr.range()),
        }
    }

    /// What the list of operands does not tell.
    fn expression_details(&self, kind: &ExprKind) -> Value {
        match kind {
            ExprKind::Name(symbol) => {
                json!({ "name": self.program[*symbol].name().as_str(), "symbol": symbol.number(self) })
            }
            ExprKind::Subscripted { subscripts, .. } => {
                json!({ "subscripts": subscripts.number(self) })
            }
            ExprKind::Substring { first, last, .. } => {
                json!({ "first": first.number(self), "last": last.number(self) })
            }
            ExprKind::Component { owner, index, .. } => {
                json!({ "symbol": self.program[*owner].components()[*index as usize].number(self) })
            }
            ExprKind::ComplexPart { part, .. } => json!({ "part": variant(part) }),
            ExprKind::Unary { operator, .. } => json!({ "operator": variant(operator) }),
            ExprKind::Binary { operator, .. } => json!({ "operator": variant(operator) }),
            ExprKind::Array { items, .. } => json!({ "items": items.number(self) }),
            ExprKind::Structure(components) => json!({ "arguments": components.number(self) }),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Intrinsic { intrinsic, arguments } => self.intrinsic(*intrinsic, arguments),
            _ => Value::Null,
        }
    }

    pub(super) fn call(&self, call: &Call) -> Value {
        let arguments: Vec<_> = call.arguments().iter().map(|argument| argument.expr()).collect();
        json!({ "symbol": call.callee().symbol().number(self), "arguments": arguments.number(self) })
    }

    pub(super) fn intrinsic(&self, intrinsic: Intrinsic, arguments: &[Option<ExprId>]) -> Value {
        json!({ "name": intrinsic.name(), "arguments": arguments.number(self) })
    }
}

impl Numbered for Subscript {
    fn number(&self, tables: &Tables<'_>) -> Value {
        match self {
            Subscript::Index(expr) | Subscript::Vector(expr) => expr.number(tables),
            Subscript::Triplet { first, last, stride } => json!({
                "first": first.number(tables),
                "last": last.number(tables),
                "stride": stride.number(tables),
            }),
            _ => Value::Null,
        }
    }
}

impl Numbered for ListItem {
    fn number(&self, tables: &Tables<'_>) -> Value {
        match self {
            ListItem::Expr(expr) => expr.number(tables),
            ListItem::ImpliedDo(control, items) => {
                merge(control.number(tables), json!({ "items": items.number(tables) }))
            }
        }
    }
}

impl Numbered for LoopControl {
    fn number(&self, tables: &Tables<'_>) -> Value {
        json!({
            "variable": self.variable().number(tables),
            "first": self.first().number(tables),
            "last": self.last().number(tables),
            "step": self.step().number(tables),
        })
    }
}
