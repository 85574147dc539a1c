//! Runs a sketch, with or without its jumps, and records what it transfers.

use fxc_sema::hir::BinaryOperator::*;
use rustc_hash::FxHashMap;

use super::generate::Sketch;
use crate::ir::visit::{Usage, Visit, walk};
use crate::ir::*;
use crate::structure::tree::{blocks, contains};

/// What a `For` leaves in its variable, which nothing may read.
const POISON: i128 = 1_000_003;

/// The output, and whether it ended within `fuel` statements and without doing what Fortran forbids.
pub(super) fn run(sketch: &Sketch, fuel: usize) -> (Vec<i128>, bool) {
    let values = vec![0; sketch.variables.len()];
    let mut machine = Machine { values, fuel, ..Machine::default() };
    let mut entry = None;
    loop {
        match machine.block(&sketch.body, entry) {
            Err(Exit::GoTo(label)) => entry = Some(label),
            Err(Exit::Abandoned) => return (machine.output, false),
            Ok(()) | Err(Exit::Return) => return (machine.output, true),
            Err(exit) => panic!("{exit:?} is outside its construct"),
        }
    }
}

#[derive(Debug)]
enum Exit {
    Break(LabelId),
    Continue(LabelId),
    GoTo(LabelId),
    Return,
    Abandoned,
}

#[derive(Default)]
struct Machine {
    values: Vec<i128>,
    /// The DO loops that have been started and not finished, which a jump may enter again.
    active: FxHashMap<LabelId, Progress>,
    output: Vec<i128>,
    fuel: usize,
}

#[derive(Clone, Copy)]
struct Progress {
    value: i128,
    step: i128,
    trips: i128,
}

impl Machine {
    /// Starts at the label `entry`, if there is one.
    fn block(&mut self, block: &[Stmt], mut entry: Option<LabelId>) -> Result<(), Exit> {
        for stmt in block {
            if entry.is_none_or(|label| contains(std::slice::from_ref(stmt), &Stmt::Label(label))) {
                self.spend()?;
                self.stmt(stmt, entry.take())?;
            }
        }
        Ok(())
    }

    fn spend(&mut self) -> Result<(), Exit> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Exit::Abandoned)?;
        Ok(())
    }

    fn stmt(&mut self, stmt: &Stmt, entry: Option<LabelId>) -> Result<(), Exit> {
        match (stmt, entry) {
            (Stmt::Comment(_) | Stmt::Label(_), _) => {}
            (Stmt::Let(id, Some(value)) | Stmt::Assign(Place::Variable(id), value), _) => {
                self.values[id.0] = self.value(value);
            }
            (Stmt::Transfer(Argument::Value(value)), _) => self.output.push(self.value(value)),
            (Stmt::If(..) | Stmt::Switch(..), Some(label)) => {
                let arm = blocks(stmt).into_iter().find(|arm| contains(arm, &Stmt::Label(label)));
                self.block(arm.unwrap(), entry)?;
            }
            (Stmt::If(arms, otherwise), None) => {
                let arm = arms.iter().find(|arm| self.value(&arm.0) != 0);
                self.block(arm.map_or(otherwise, |arm| &arm.1), None)?;
            }
            (Stmt::Switch(selector, cases, otherwise), None) => {
                let value = self.value(selector);
                let case = cases.iter().find(|case| case.0.iter().any(|it| it.contains(&value)));
                self.block(case.map_or(otherwise, |case| &case.1), None)?;
            }
            (Stmt::Block(label, body), _) => return left(self.block(body, entry), *label),
            (Stmt::Loop(it), _) => {
                let result = self.repeat(it, entry);
                if let LoopKind::For { variable, .. } = it.kind {
                    self.values[variable.0] = POISON;
                }
                return left(result, it.label);
            }
            (Stmt::Break(label), _) => return Err(Exit::Break(*label)),
            (Stmt::Continue(label), _) => return Err(Exit::Continue(*label)),
            (Stmt::GoTo(label), _) => return Err(Exit::GoTo(*label)),
            (Stmt::Return(None), _) => return Err(Exit::Return),
            _ => unreachable!("{stmt:?} is not generated"),
        }
        Ok(())
    }

    fn repeat(&mut self, it: &Loop, mut entry: Option<LabelId>) -> Result<(), Exit> {
        if entry.is_none() {
            self.start(it);
        }
        while entry.is_some() && self.may_enter(it)? || self.goes_on(it) {
            self.spend()?;
            match self.block(&it.body, entry.take()) {
                Err(Exit::Continue(label)) if label == it.label => {}
                result => result?,
            }
            self.advance(it);
        }
        self.active.remove(&it.label);
        Ok(())
    }

    fn start(&mut self, it: &Loop) {
        match &it.kind {
            LoopKind::Do { variable: Place::Variable(id), first, last, step } => {
                let [value, last, step] = [first, last, step].map(|it| self.value(it));
                let trips = (last - value + step) / step;
                self.active.insert(it.label, Progress { value, step, trips });
                self.values[id.0] = value;
            }
            LoopKind::For { variable, first, .. } => self.values[variable.0] = self.value(first),
            LoopKind::Count(variable, _) => self.values[variable.0] = 0,
            _ => {}
        }
    }

    /// A DO loop may only be entered from its extended range, with its variable unchanged.
    fn may_enter(&self, it: &Loop) -> Result<bool, Exit> {
        let LoopKind::Do { variable: Place::Variable(id), .. } = &it.kind else { return Ok(true) };
        let progress = self.active.get(&it.label).filter(|it| it.value == self.values[id.0]);
        progress.map(|_| true).ok_or(Exit::Abandoned)
    }

    fn goes_on(&self, it: &Loop) -> bool {
        match &it.kind {
            LoopKind::Forever => true,
            LoopKind::While(condition) => self.value(condition) != 0,
            LoopKind::Count(variable, count) => self.values[variable.0] < self.value(count),
            LoopKind::Do { .. } => self.active[&it.label].trips > 0,
            LoopKind::For { variable, last, step, .. } => {
                (self.value(last) - self.values[variable.0]) * step >= 0
            }
        }
    }

    fn advance(&mut self, it: &Loop) {
        match &it.kind {
            LoopKind::Do { variable: Place::Variable(id), .. } => {
                let progress = self.active.get_mut(&it.label).unwrap();
                progress.trips -= 1;
                progress.value += progress.step;
                self.values[id.0] = progress.value;
            }
            LoopKind::For { variable, step, .. } => self.values[variable.0] += step,
            LoopKind::Count(variable, _) => self.values[variable.0] += 1,
            _ => {}
        }
    }

    fn value(&self, expr: &Expr) -> i128 {
        match &expr.kind {
            ExprKind::Constant(Constant::Integer(value)) => *value,
            ExprKind::Load(Place::Variable(id)) => self.values[id.0],
            ExprKind::Convert(operand) => self.value(operand),
            ExprKind::Not(operand) => 1 - self.value(operand),
            ExprKind::Math(_, operands) => operands.iter().map(|it| self.value(it)).max().unwrap(),
            ExprKind::Select(condition, then, otherwise) => {
                self.value(if self.value(condition) != 0 { then } else { otherwise })
            }
            ExprKind::Binary(operator, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                match operator {
                    Add => left + right,
                    Subtract => left - right,
                    Divide => left / right,
                    Equal => (left == right).into(),
                    NotEqual => (left != right).into(),
                    Less => (left < right).into(),
                    LessOrEqual => (left <= right).into(),
                    Greater => (left > right).into(),
                    GreaterOrEqual => (left >= right).into(),
                    _ => unreachable!("{operator:?} is not generated"),
                }
            }
            _ => unreachable!("{expr:?} is not generated"),
        }
    }
}

fn left(result: Result<(), Exit>, own: LabelId) -> Result<(), Exit> {
    match result {
        Err(Exit::Break(label)) if label == own => Ok(()),
        result => result,
    }
}

/// Whether every temporary is only used where it is in scope.
pub(super) fn is_well_scoped(sketch: &Sketch) -> bool {
    let mut scopes = Scopes { variables: &sketch.variables, declared: Vec::new(), holds: true };
    scopes.block(&sketch.body);
    scopes.holds
}

struct Scopes<'a> {
    variables: &'a [Variable],
    declared: Vec<VariableId>,
    holds: bool,
}

impl Visit for Scopes<'_> {
    fn block(&mut self, block: &Block) {
        let outer = self.declared.len();
        walk::block(self, block);
        self.declared.truncate(outer);
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Let(id, _) => self.declared.push(*id),
            Stmt::Loop(it) => {
                if let LoopKind::Count(id, _) = it.kind {
                    self.declared.push(id);
                }
            }
            _ => {}
        }
        walk::stmt(self, stmt);
    }

    fn variable(&mut self, id: &VariableId, _: Usage) {
        let is_temporary = self.variables[id.0].kind == VariableKind::Temporary;
        self.holds &= is_temporary == self.declared.contains(id);
    }
}
