//! Turns each construct that is entered by a jump into labels and jumps of the block around it.

use std::mem::{replace, take};
use std::ops::Range;

use fxc_sema::hir::BinaryOperator;
use rustc_hash::FxHashMap;

use super::tree::{blocks_mut, retarget, statements};
use super::{Frame, do_loops, expr};
use crate::ir::{Block, LabelId, Loop, LoopKind, Place, Stmt, Type, VariableKind};
use crate::stack::descend;

pub(super) fn body(frame: &mut Frame<'_>, body: &mut Block) {
    let targets = statements(body).filter_map(|stmt| match stmt {
        Stmt::GoTo(label) => Some(*label),
        _ => None,
    });
    let mut sources: FxHashMap<LabelId, Range<usize>> = FxHashMap::default();
    for (number, label) in targets.enumerate() {
        sources.entry(label).or_insert(number..number).end = number + 1;
    }
    Flatten { frame, sources, jumps_seen: 0 }.block(body);
}

struct Flatten<'a, 'b> {
    frame: &'a mut Frame<'b>,
    /// With the jumps numbered in order, those from the first to the last that go to each label.
    sources: FxHashMap<LabelId, Range<usize>>,
    jumps_seen: usize,
}

impl Flatten<'_, '_> {
    /// Also drops unused labels. Gives whether a jump from outside enters the block.
    fn block(&mut self, block: &mut Block) -> bool {
        let start = self.jumps_seen;
        for mut stmt in take(block) {
            match stmt {
                Stmt::GoTo(_) => self.jumps_seen += 1,
                Stmt::Label(label) if !self.sources.contains_key(&label) => continue,
                _ => {}
            }
            let mut is_entered = false;
            for inner in blocks_mut(&mut stmt) {
                is_entered |= descend(|| self.block(inner));
            }
            if is_entered {
                self.open(stmt, block);
            } else {
                block.push(stmt);
            }
        }
        let is_outside = |jumps: &Range<usize>| jumps.start < start || jumps.end > self.jumps_seen;
        block.iter().any(|stmt| {
            matches!(stmt, Stmt::Label(label) if self.sources.get(label).is_some_and(is_outside))
        })
    }

    fn open(&mut self, mut stmt: Stmt, out: &mut Block) {
        let end = self.frame.label("done");
        match stmt {
            Stmt::Loop(it) => self.open_loop(*it, end, out),
            Stmt::Block(label, mut body) => {
                retarget(&mut body, &Stmt::Break(label), &Stmt::GoTo(end));
                out.extend(body);
            }
            _ => {
                let mut arms = Block::new();
                for arm in blocks_mut(&mut stmt) {
                    let label = self.frame.label("branch");
                    arms.push(Stmt::Label(label));
                    arms.extend(replace(arm, vec![Stmt::GoTo(label)]));
                    arms.push(Stmt::GoTo(end));
                }
                out.push(stmt);
                out.extend(arms);
            }
        }
        out.push(Stmt::Label(end));
    }

    fn open_loop(&mut self, mut it: Loop, end: LabelId, out: &mut Block) {
        let (top, next) = (self.frame.label("again"), self.frame.label("next"));
        retarget(&mut it.body, &Stmt::Break(it.label), &Stmt::GoTo(end));
        retarget(&mut it.body, &Stmt::Continue(it.label), &Stmt::GoTo(next));
        it.body.push(Stmt::Label(next));
        if matches!(it.kind, LoopKind::Do { .. }) {
            it = do_loops::stepped(self.frame, it, out);
        }
        let condition = match it.kind {
            LoopKind::While(condition) => Some(condition),
            LoopKind::Count(counter, count) => {
                self.frame.variables[counter.0].kind = VariableKind::Local;
                let (place, value) = (Place::Variable(counter), expr::load(counter, Type::Index));
                out.push(Stmt::Assign(place.clone(), expr::integer(0, Type::Index)));
                it.body.push(do_loops::increment(place, expr::integer(1, Type::Index)));
                Some(expr::condition(BinaryOperator::Less, value, count))
            }
            _ => None,
        };
        out.push(Stmt::Label(top));
        out.extend(
            condition.map(|it| Stmt::If(vec![(expr::not(it), vec![Stmt::GoTo(end)])], vec![])),
        );
        out.extend(it.body);
        out.push(Stmt::GoTo(top));
    }
}
