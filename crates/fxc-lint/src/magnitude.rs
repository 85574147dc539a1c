//! How large an integer can get, as far as the assignments and loops of its unit show.

use std::cell::OnceCell;

use fxc_sema::hir::{
    BinaryOperator, ExprId, ExprKind, Intrinsic, IoAction, Iteration, Stmt, StmtKind, Storage,
    SymbolId, Type, statements,
};
use rowan::TextRange;
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::patterns::integer;

/// The most expressions that one question looks at.
const MAX_STEPS: u32 = 200;

pub(crate) struct Magnitudes<'a> {
    context: Context<'a>,
    definitions: OnceCell<FxHashMap<SymbolId, Vec<Definition>>>,
}

/// A statement that gives a variable a value.
enum Definition {
    Assigned(ExprId),
    /// It runs between two limits throughout this range.
    Counted([ExprId; 2], TextRange),
    /// It is read, or a procedure is known to set it.
    Other,
}

impl<'a> Magnitudes<'a> {
    pub(crate) fn new(context: Context<'a>) -> Magnitudes<'a> {
        Magnitudes { context, definitions: OnceCell::new() }
    }

    /// Whether an integer expression can be seen to fit in this many bits and a sign.
    pub(crate) fn fits(&self, id: ExprId, bits: u32) -> bool {
        self.largest(id, &mut { MAX_STEPS }).is_some_and(|largest| largest >> bits == 0)
    }

    fn largest(&self, id: ExprId, steps: &mut u32) -> Option<u128> {
        *steps = steps.checked_sub(1)?;
        let (program, expr) = (self.context.program, self.context.expr(id));
        if let Some(value) = integer(program, id) {
            return Some(value.unsigned_abs());
        }
        match *expr.kind() {
            _ if !matches!(expr.ty(), Type::Integer(_)) => None,
            ExprKind::Name(variable) => self.of_variable(variable, expr.range(), steps),
            ExprKind::Parenthesised(operand)
            | ExprKind::Convert(operand)
            | ExprKind::Unary { operand, .. } => self.largest(operand, steps),
            ExprKind::Binary { operator, left, right, .. } => {
                let left = self.largest(left, steps)?;
                match operator {
                    BinaryOperator::Divide => Some(left),
                    BinaryOperator::Multiply => left.checked_mul(self.largest(right, steps)?),
                    BinaryOperator::Power => {
                        left.checked_pow(self.largest(right, steps)?.try_into().ok()?)
                    }
                    _ => left.checked_add(self.largest(right, steps)?),
                }
            }
            ExprKind::Intrinsic { intrinsic, ref arguments } => {
                let mut each = arguments.iter().flatten().map(|&id| self.largest(id, steps));
                match intrinsic {
                    // What is capped is taken to be a count, and so not hugely negative.
                    Intrinsic::Min | Intrinsic::Mod => each.flatten().min(),
                    Intrinsic::Abs | Intrinsic::Max => each.try_fold(0, |a, b| Some(a.max(b?))),
                    Intrinsic::Iachar | Intrinsic::Ichar => Some(255),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn of_variable(&self, variable: SymbolId, at: TextRange, steps: &mut u32) -> Option<u128> {
        let definitions = self.definitions.get_or_init(|| definitions(self.context));
        let definitions = definitions.get(&variable)?;
        let is_around = |it: &&Definition| matches!(it, Definition::Counted(_, body) if body.contains_range(at));
        let is_local = self.context.program[variable].object()?.storage() == Storage::Local;
        let reaching = match definitions.iter().take(MAX_STEPS as usize).find(is_around) {
            Some(around) => std::slice::from_ref(around),
            None if is_local => definitions,
            None => return None,
        };
        reaching.iter().try_fold(0, |largest, definition| {
            let value = match *definition {
                Definition::Assigned(value) => self.largest(value, steps)?,
                Definition::Counted([first, last], _) => {
                    self.largest(first, steps)?.max(self.largest(last, steps)?)
                }
                Definition::Other => return None,
            };
            Some(value.max(largest))
        })
    }
}

fn definitions(context: Context<'_>) -> FxHashMap<SymbolId, Vec<Definition>> {
    let mut definitions: FxHashMap<SymbolId, Vec<Definition>> = FxHashMap::default();
    let mut define = |variable: ExprId, definition| {
        if let ExprKind::Name(symbol) = *context.expr(variable).kind() {
            definitions.entry(symbol).or_default().push(definition);
        }
    };
    let mut calls = Vec::new();
    for statement in context.statements() {
        match statement.kind() {
            &StmtKind::Assign { target, value } => define(target, Definition::Assigned(value)),
            StmtKind::Do { control: Iteration::Counted(control), body } => {
                let limits = [control.first(), control.last()];
                let ranges = statements(body).map(Stmt::range);
                let extent = ranges.reduce(TextRange::cover).unwrap_or_default();
                define(control.variable(), Definition::Counted(limits, extent));
            }
            StmtKind::Call(call) => calls.push(call),
            StmtKind::Io(io) if io.action() == IoAction::Write => {}
            StmtKind::Io(_) | StmtKind::Intrinsic { .. } => {
                let operands = statement.exprs(context.program).into_iter();
                operands.for_each(|operand| define(operand, Definition::Other));
            }
            _ => {}
        }
    }
    calls.extend(context.unit.exprs().filter_map(|(_, expr)| match expr.kind() {
        ExprKind::Call(call) => Some(call),
        _ => None,
    }));
    for call in calls {
        for (position, argument) in call.arguments().iter().enumerate() {
            let writes = |callee| context.effects().is_known_to_write_argument(callee, position);
            if let Some(actual) =
                argument.expr().filter(|_| call.callee().symbol().is_some_and(writes))
            {
                define(actual, Definition::Other);
            }
        }
    }
    definitions
}
