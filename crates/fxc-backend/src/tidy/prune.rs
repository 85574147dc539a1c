//! Removes code that never runs, and values that nothing looks at.

use rustc_hash::FxHashSet;

use crate::ir::visit::{Root, Usage, Visit, VisitMut, walk, walk_mut};
use crate::ir::*;
use crate::stack::descend;

/// Whether control never reaches the end of a block, as rustc sees it. The block has been pruned,
/// so only its last statement can decide, and a labelled block is one that something leaves.
pub(crate) fn diverges(block: &[Stmt]) -> bool {
    ends(block, &|it| {
        let mut breaks = Breaks::default();
        breaks.block(&it.body);
        breaks.0.contains(&it.label)
    })
}

fn ends(block: &[Stmt], is_left: &dyn Fn(&Loop) -> bool) -> bool {
    let ends = |block: &Block| descend(|| ends(block, is_left));
    match block.iter().rfind(|stmt| !matches!(stmt, Stmt::Comment(_))) {
        Some(Stmt::Break(_) | Stmt::Continue(_) | Stmt::Return(_)) => true,
        Some(Stmt::Stop(_) | Stmt::Fail(..)) => true,
        Some(Stmt::If(branches, last)) => ends(last) && branches.iter().all(|it| ends(&it.1)),
        Some(Stmt::Switch(_, cases, last)) => ends(last) && cases.iter().all(|it| ends(&it.1)),
        Some(Stmt::Loop(it)) => it.kind == LoopKind::Forever && !is_left(it),
        _ => false,
    }
}

#[derive(Default)]
struct Breaks(FxHashSet<LabelId>);

impl Visit for Breaks {
    fn stmt(&mut self, stmt: &Stmt) {
        if let Stmt::Break(label) = stmt {
            self.0.insert(*label);
        }
        walk::stmt(self, stmt);
    }

    fn expr(&mut self, _: &Expr) {}
}

/// Removes statements that cannot be reached.
pub(super) fn unreachable(body: &mut Block) {
    Unreachable { left: FxHashSet::default() }.block(body);
}

struct Unreachable {
    /// The loops and blocks that a reachable `Break` leaves.
    left: FxHashSet<LabelId>,
}

impl VisitMut for Unreachable {
    fn block(&mut self, block: &mut Block) {
        let mut has_ended = false;
        for mut stmt in std::mem::take(block) {
            if has_ended && !matches!(stmt, Stmt::Comment(_)) {
                continue;
            }
            descend(|| self.stmt(&mut stmt));
            let start = block.len();
            match stmt {
                Stmt::Block(label, inner) if !self.left.contains(&label) => block.extend(inner),
                Stmt::Assign(to, Expr { kind: ExprKind::Load(from), .. }) if to == from => {}
                stmt => block.push(stmt),
            }
            has_ended |= ends(&block[start..], &|it| self.left.contains(&it.label));
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Break(label) => drop(self.left.insert(*label)),
            Stmt::Loop(it) => {
                if let LoopKind::While(condition) = &it.kind
                    && condition.kind == ExprKind::Constant(Constant::Logical(true))
                {
                    it.kind = LoopKind::Forever;
                }
            }
            _ => {}
        }
        walk_mut::stmt(self, stmt);
    }
}

/// Removes the variables that are given values and never looked at.
pub(super) fn unobserved(body: &mut Block, variables: &mut Vec<Variable>) {
    let mut counter = Counter { counts: vec![0; variables.len()], step: 1, target: None };
    counter.block(body);
    counter.step = -1;
    let mut sweep = Sweep { variables, counter, has_removed: true };
    while std::mem::take(&mut sweep.has_removed) {
        sweep.block(body);
    }
}

/// Counts the mentions of each variable, other than in the statements that assign to it.
struct Counter {
    counts: Vec<isize>,
    step: isize,
    target: Option<VariableId>,
}

/// The variable that a statement does nothing but give a value to.
fn target(stmt: &Stmt) -> Option<VariableId> {
    match stmt {
        Stmt::Let(variable, _) => Some(*variable),
        Stmt::Assign(place, _) => match place.root() {
            Root::Variable(variable) => Some(variable),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn may_have_effect(value: &Expr) -> bool {
    matches!(value.kind, ExprKind::Call(_) | ExprKind::Runtime(..))
}

impl Visit for Counter {
    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Let(_, Some(value)) | Stmt::Assign(Place::Variable(_), value)
                if may_have_effect(value) =>
            {
                self.expr(value);
            }
            Stmt::Assign(_, value) if may_have_effect(value) => walk::stmt(self, stmt),
            _ => {
                self.target = target(stmt);
                walk::stmt(self, stmt);
                self.target = None;
            }
        }
    }

    fn variable(&mut self, variable: &VariableId, _: Usage) {
        if self.target != Some(*variable) {
            self.counts[variable.0] += self.step;
        }
    }
}

struct Sweep<'a> {
    variables: &'a mut Vec<Variable>,
    counter: Counter,
    has_removed: bool,
}

impl Sweep<'_> {
    /// Whether the statement stays. One whose value has an effect stays as a `Let`.
    fn keep(&mut self, stmt: &mut Stmt) -> bool {
        let is_dead = |it: &VariableId| {
            self.variables[it.0].kind != VariableKind::Parameter && self.counter.counts[it.0] == 0
        };
        let Some(variable) = target(stmt).filter(is_dead) else {
            descend(|| self.stmt(stmt));
            return true;
        };
        match stmt {
            Stmt::Let(_, Some(value)) if may_have_effect(value) => true,
            Stmt::Assign(_, value) if may_have_effect(value) => {
                self.variables.push(self.variables[variable.0].clone());
                self.counter.counts.push(0);
                *stmt = Stmt::Let(VariableId(self.variables.len() - 1), Some(value.clone()));
                true
            }
            _ => {
                self.counter.stmt(stmt);
                self.has_removed = true;
                false
            }
        }
    }
}

impl VisitMut for Sweep<'_> {
    /// Backwards, so that a chain of unused values goes in one sweep.
    fn block(&mut self, block: &mut Block) {
        block.reverse();
        block.retain_mut(|stmt| self.keep(stmt));
        block.reverse();
    }

    fn expr(&mut self, _: &mut Expr) {}
}
