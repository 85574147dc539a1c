//! Finds the DO loops whose variable may be read after the loop is left.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{blocks, statements};
use crate::ir::visit::{Usage, Visit, walk};
use crate::ir::{Block, LabelId, Loop, LoopKind, Place, Stmt, VariableId};
use crate::stack::descend;

/// The loops, of those over a whole variable, that must leave its value behind.
pub(super) fn loops_with_live_variable(body: &Block) -> FxHashSet<LabelId> {
    let mut analysis = Liveness::default();
    for stmt in statements(body) {
        if let Stmt::Loop(it) = stmt
            && let Some(variable) = do_variable(it)
        {
            let next = analysis.bits.len();
            analysis.bits.entry(variable).or_insert(next);
        }
    }
    analysis.has_changed = !analysis.bits.is_empty();
    while std::mem::take(&mut analysis.has_changed) {
        analysis.block(body, Set::default());
    }
    analysis.found
}

fn do_variable(it: &Loop) -> Option<VariableId> {
    match it.kind {
        LoopKind::Do { variable: Place::Variable(variable), .. } => Some(variable),
        _ => None,
    }
}

/// A set of DO variables, by their bits.
#[derive(Clone, Default)]
struct Set(Vec<u64>);

impl Set {
    fn contains(&self, bit: usize) -> bool {
        self.0.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
    }

    fn set(&mut self, bit: usize, value: bool) {
        self.0.resize(self.0.len().max(bit / 64 + 1), 0);
        let word = &mut self.0[bit / 64];
        *word = *word & !(1 << (bit % 64)) | u64::from(value) << (bit % 64);
    }

    /// Gives whether the set grew.
    fn absorb(&mut self, other: &Set) -> bool {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        let grows = self.0.iter().zip(&other.0).any(|(own, new)| new & !own != 0);
        self.0.iter_mut().zip(&other.0).for_each(|(own, new)| *own |= new);
        grows
    }
}

/// An enclosing loop or block.
struct Open {
    label: LabelId,
    /// The bit of its DO variable.
    bit: Option<usize>,
    after: Set,
    next_iteration: Set,
}

#[derive(Default)]
struct Liveness {
    bits: FxHashMap<VariableId, usize>,
    /// What is live where each loop decides whether to go round again, as far as is known.
    heads: FxHashMap<LabelId, Set>,
    has_changed: bool,
    open: Vec<Open>,
    found: FxHashSet<LabelId>,
}

impl Liveness {
    /// From what is live after a block to what is live before it.
    fn block(&mut self, block: &Block, after: Set) -> Set {
        descend(|| block.iter().rev().fold(after, |live, stmt| self.stmt(stmt, live)))
    }

    fn stmt(&mut self, stmt: &Stmt, after: Set) -> Set {
        let mut live = match stmt {
            Stmt::Loop(it) => return self.repetition(it, after),
            Stmt::Break(label) => self.jump(*label, |target| &target.after),
            Stmt::Continue(label) => self.jump(*label, |target| &target.next_iteration),
            Stmt::Return(_) | Stmt::Stop(_) | Stmt::Fail(..) => Set::default(),
            Stmt::Block(label, body) => {
                let next_iteration = Set::default();
                self.within(
                    Open { label: *label, bit: None, after: after.clone(), next_iteration },
                    body,
                    after,
                )
            }
            Stmt::If(..) | Stmt::Switch(..) | Stmt::Io(_) => {
                // An input or output statement may fail before it has defined anything.
                let mut live = if let Stmt::Io(_) = stmt { after.clone() } else { Set::default() };
                for arm in blocks(stmt) {
                    live.absorb(&self.block(arm, after.clone()));
                }
                live
            }
            _ => after,
        };
        if let Stmt::Assign(Place::Variable(variable), _) | Stmt::Let(variable, _) = stmt
            && let Some(&bit) = self.bits.get(variable)
        {
            live.set(bit, false);
        }
        walk::stmt(&mut Reads { bits: &self.bits, live: &mut live }, stmt);
        live
    }

    fn within(&mut self, open: Open, body: &Block, at_end: Set) -> Set {
        self.open.push(open);
        let live = self.block(body, at_end);
        self.open.pop();
        live
    }

    fn repetition(&mut self, it: &Loop, after: Set) -> Set {
        let bit = do_variable(it).map(|variable| self.bits[&variable]);
        if bit.is_some_and(|bit| after.contains(bit)) {
            self.found.insert(it.label);
        }
        let mut head = self.heads.remove(&it.label).unwrap_or_default();
        if it.kind != LoopKind::Forever {
            head.absorb(&after);
        }
        match (&it.kind, bit) {
            // The loop reads its own variable, to step it.
            (_, Some(bit)) => head.set(bit, true),
            (LoopKind::Do { .. }, _) => {}
            (kind, _) => walk::loop_kind(&mut Reads { bits: &self.bits, live: &mut head }, kind),
        }
        let open = Open { label: it.label, bit, after, next_iteration: head.clone() };
        let first = self.within(open, &it.body, head.clone());
        self.has_changed |= head.absorb(&first);
        self.heads.insert(it.label, head.clone());
        if let Some(bit) = bit {
            head.set(bit, false);
        }
        walk::loop_kind(&mut Reads { bits: &self.bits, live: &mut head }, &it.kind);
        head
    }

    fn jump(&mut self, label: LabelId, live_at: impl Fn(&Open) -> &Set) -> Set {
        let target = self.open.iter().rposition(|open| open.label == label);
        let target = target.expect("a jump is inside its loop or block");
        let live = live_at(&self.open[target]);
        let left = self.open[target + 1..].iter();
        self.found.extend(
            left.filter(|it| it.bit.is_some_and(|bit| live.contains(bit))).map(|it| it.label),
        );
        live.clone()
    }
}

/// Adds what a statement reads, its blocks aside.
struct Reads<'a> {
    bits: &'a FxHashMap<VariableId, usize>,
    live: &'a mut Set,
}

impl Visit for Reads<'_> {
    fn block(&mut self, _: &Block) {}

    fn variable(&mut self, variable: &VariableId, usage: Usage) {
        if let Some(&bit) = self.bits.get(variable).filter(|_| usage != Usage::Define) {
            self.live.set(bit, true);
        }
    }
}
