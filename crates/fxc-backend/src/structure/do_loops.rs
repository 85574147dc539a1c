//! Gives each DO loop the plainest form that keeps its meaning.

use std::mem::take;

use fxc_sema::hir::BinaryOperator::{
    Add, Divide, Greater, GreaterOrEqual, Less, LessOrEqual, Subtract,
};
use fxc_sema::hir::Intrinsic;
use rustc_hash::FxHashSet;

use super::expr::{self, arithmetic, condition, convert, integer, integer_value, select};
use super::tree::{blocks_mut, contains, retarget};
use super::{Frame, liveness};
use crate::ir::visit::{Root, Scope, Usage, Visit, walk};
use crate::ir::{
    Block, Call, Expr, ExprKind, LabelId, Loop, LoopKind, Place, Stmt, Type, VariableId,
    VariableKind,
};
use crate::stack::descend;

pub(super) fn body(frame: &mut Frame<'_>, body: &mut Block) {
    let live = liveness::loops_with_live_variable(body);
    block(frame, body, &live);
}

fn block(frame: &mut Frame<'_>, out: &mut Block, live: &FxHashSet<LabelId>) {
    for mut stmt in take(out) {
        if let Stmt::Loop(it) = &mut stmt
            && matches!(it.kind, LoopKind::Do { .. })
        {
            let mut rewrite = Rewrite::new(frame, it, out);
            if live.contains(&it.label) || !rewrite.try_for(it) {
                rewrite.stepped(it);
            }
        }
        for inner in blocks_mut(&mut stmt) {
            descend(|| block(frame, inner, live));
        }
        out.push(stmt);
    }
}

/// Turns a DO into a `While` or a `Count` that steps the variable itself, after what it adds to
/// `out`. Since it may be left and entered again, it relies on no variable of the program.
pub(super) fn stepped(frame: &mut Frame<'_>, mut it: Loop, out: &mut Block) -> Loop {
    Rewrite { changed: None, ..Rewrite::new(frame, &it, out) }.stepped(&mut it);
    it
}

pub(super) fn increment(variable: Place, step: Expr) -> Stmt {
    let value = Expr { kind: ExprKind::Load(variable.clone()), ty: step.ty.clone() };
    let next = match integer_value(&step) {
        Some(down @ -127..0) => arithmetic(Subtract, value, integer(-down, step.ty)),
        _ => arithmetic(Add, value, step),
    };
    Stmt::Assign(variable, next)
}

struct Rewrite<'a, 'b> {
    frame: &'a mut Frame<'b>,
    out: &'a mut Block,
    /// The name of the DO variable, to name its limits after.
    stem: String,
    /// The variables that may change while the loop runs; `None` for all.
    changed: Option<FxHashSet<VariableId>>,
}

impl<'a, 'b> Rewrite<'a, 'b> {
    fn new(frame: &'a mut Frame<'b>, it: &Loop, out: &'a mut Block) -> Rewrite<'a, 'b> {
        let mut writes = Writes { scope: frame.scope(), found: FxHashSet::default() };
        writes.block(&it.body);
        let changed = Some(writes.found);
        let stem = match &it.kind {
            LoopKind::Do { variable: Place::Variable(id), .. } => &frame.variables[id.0].name,
            _ => "do",
        };
        Rewrite { stem: stem.to_owned(), frame, out, changed }
    }

    fn try_for(&mut self, it: &mut Loop) -> bool {
        let LoopKind::Do { variable: place @ Place::Variable(variable), first, last, step } =
            &it.kind
        else {
            return false;
        };
        let is_own = self.frame.variables[variable.0].kind != VariableKind::Parameter
            && self.changed.as_ref().is_some_and(|it| !it.contains(variable));
        let Some(step) = plain_step(last, step).filter(|_| is_own) else { return false };
        let first = self.fixed(first.clone(), place, "first");
        let last = self.fixed(last.clone(), place, "last");
        it.kind = LoopKind::For { variable: *variable, first, last, step };
        true
    }

    fn stepped(&mut self, it: &mut Loop) {
        let LoopKind::Do { variable, first, last, step } = it.kind.clone() else { return };
        let current = Expr { kind: ExprKind::Load(variable.clone()), ty: first.ty.clone() };
        let plain = plain_step(&last, &step);
        let last = self.fixed(last, &variable, "last");
        let step = self.fixed(step, &variable, "step");
        self.out.push(Stmt::Assign(variable.clone(), first));
        it.kind = match plain {
            Some(1..) => LoopKind::While(condition(LessOrEqual, current, last)),
            Some(_) => LoopKind::While(condition(GreaterOrEqual, current, last)),
            None => {
                let trips = self.bind(trip_count(current, last, step.clone()), "trips");
                LoopKind::Count(
                    self.frame.variable("trip", Type::Index, VariableKind::Temporary),
                    trips,
                )
            }
        };
        let cycle = Stmt::Continue(it.label);
        if contains(&it.body, &cycle) {
            let label = self.frame.label("cycle");
            retarget(&mut it.body, &cycle, &Stmt::Break(label));
            it.body = vec![Stmt::Block(label, take(&mut it.body))];
        }
        it.body.push(increment(variable, step));
    }

    /// A limit in a form that keeps its value, and is cheap to evaluate again.
    fn fixed(&mut self, limit: Expr, variable: &Place, role: &str) -> Expr {
        let changed = self.changed.as_ref();
        let mut check = Invariance { changed, variable: variable.root(), holds: true };
        check.expr(&limit);
        if check.holds { limit } else { self.bind(limit, role) }
    }

    fn bind(&mut self, value: Expr, role: &str) -> Expr {
        let (name, ty) = (format!("{}_{role}", self.stem), value.ty.clone());
        let temporary = self.frame.variable(name, ty.clone(), VariableKind::Temporary);
        self.out.push(Stmt::Let(temporary, Some(value)));
        expr::load(temporary, ty)
    }
}

/// The step, if it is a constant integer with which the variable is not seen to overflow.
fn plain_step(last: &Expr, step: &Expr) -> Option<i128> {
    let value = integer_value(step).filter(|&value| value != 0)?;
    let (Type::Integer(_), Some(last)) = (&step.ty, integer_value(last)) else {
        return Some(value);
    };
    let (least, greatest) = step.ty.limits();
    (least..=greatest).contains(&last.checked_add(value)?).then_some(value)
}

/// The number of iterations, as gfortran counts them.
fn trip_count(first: Expr, last: Expr, step: Expr) -> Expr {
    let zero = integer(0, Type::Index);
    if matches!(step.ty, Type::Integer(..=4) | Type::Index) {
        let [first, last, step] = [first, last, step].map(|it| convert(it, Type::Index));
        let distance = arithmetic(Add, arithmetic(Subtract, last, first), step.clone());
        let arguments = vec![arithmetic(Divide, distance, step), zero];
        return Expr { kind: ExprKind::Math(Intrinsic::Max, arguments), ty: Type::Index };
    }
    let ascends = condition(Greater, step.clone(), expr::default(step.ty.clone()));
    let [below, above] = [Less, Greater].map(|it| condition(it, last.clone(), first.clone()));
    let further = convert(arithmetic(Divide, arithmetic(Subtract, last, first), step), Type::Index);
    select(select(ascends, below, above), zero, arithmetic(Add, further, integer(1, Type::Index)))
}

struct Writes<'a> {
    scope: Scope<'a>,
    found: FxHashSet<VariableId>,
}

impl Visit for Writes<'_> {
    fn scope(&self) -> Option<Scope<'_>> {
        Some(self.scope)
    }

    fn variable(&mut self, variable: &VariableId, usage: Usage) {
        if usage.writes() {
            self.found.insert(*variable);
        }
    }
}

struct Invariance<'a> {
    changed: Option<&'a FxHashSet<VariableId>>,
    variable: Root,
    holds: bool,
}

impl Visit for Invariance<'_> {
    fn expr(&mut self, expr: &Expr) {
        self.holds &= !matches!(expr.kind, ExprKind::Runtime(..) | ExprKind::Compare(..));
        walk::expr(self, expr);
    }

    fn call(&mut self, _: &Call) {
        self.holds = false;
    }

    fn place(&mut self, place: &Place, usage: Usage) {
        self.holds &= !matches!(place, Place::Static(..));
        walk::place(self, place, usage);
    }

    fn variable(&mut self, variable: &VariableId, _: Usage) {
        self.holds &= Root::Variable(*variable) != self.variable
            && self.changed.is_some_and(|changed| !changed.contains(variable));
    }
}
