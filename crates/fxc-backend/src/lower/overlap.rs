//! Whether the iterations of a loop nest can disturb each other.
//!
//! This is decided on the IR, where EQUIVALENCE, ASSOCIATE and host variables have all become plain
//! places. The answer errs towards "they can".

use crate::ir::visit::{Root, Usage, Visit, walk};
use crate::ir::{Argument, Block, Expr, ExprKind, Offset, Place, Slice, Term, VariableId};

/// Whether no iteration of `block` reads or writes what another one writes. Variables from
/// `first_own` on were made for the loops.
pub(super) fn is_independent(block: &Block, first_own: VariableId) -> bool {
    let mut found = Accesses::default();
    found.block(block);
    let is_outer = |access: &&Access| !matches!(access.root, Root::Variable(it) if it >= first_own);
    let mut writes = found.all.iter().filter(|it| it.usage.writes()).filter(is_outer);
    writes.all(|write| {
        let mut others = found.all.iter().filter(|it| it.root == write.root && !it.is_inquiry);
        !(found.has_call && matches!(write.root, Root::Static(..)))
            && others
                .all(|other| std::ptr::eq(write, other) || stays_apart(write, other, first_own))
    })
}

/// Whether `block` may look at anything in `root`, its bounds included.
pub(super) fn mentions(block: &Block, root: Root) -> bool {
    let mut found = Accesses::default();
    found.block(block);
    found.mentions(root)
}

pub(super) fn mentions_in_slice(slice: &Slice, root: Root) -> bool {
    let mut found = Accesses::default();
    found.slice(slice, Usage::Read);
    found.mentions(root)
}

/// Whether an expression uses a variable from `first_own` on.
pub(super) fn varies(expr: &Expr, first_own: VariableId) -> bool {
    let mut found = Accesses::default();
    found.expr(expr);
    found.all.iter().any(|it| matches!(it.root, Root::Variable(variable) if variable >= first_own))
}

struct Access {
    root: Root,
    steps: Vec<Step>,
    /// For a run of elements, its length.
    run: Option<Option<Expr>>,
    usage: Usage,
    is_inquiry: bool,
}

#[derive(PartialEq)]
enum Step {
    Element(Offset),
    /// A field, or a part of a complex number.
    Member(usize),
    /// Another way of looking at the same storage.
    View(Place),
}

/// Whether `other` only meets `write` within one iteration.
fn stays_apart(write: &Access, other: &Access, first_own: VariableId) -> bool {
    let pairs = || write.steps.iter().zip(&other.steps);
    let is_fixed = |term: &Term| !varies(&term.subscript, first_own);
    if pairs().any(|pair| matches!(pair, (Step::Member(a), Step::Member(b)) if a != b)) {
        return true;
    }
    let are_elements = write.run.is_none() && other.run.is_none();
    let mut is_alike = write.run == other.run;
    for pair in pairs() {
        match pair {
            (Step::Element(left), Step::Element(right)) if is_one_grid(left, right) => {
                for (left, right) in left.terms.iter().zip(&right.terms) {
                    let (gap, are_fixed) = (gap(left, right), is_fixed(left) && is_fixed(right));
                    if are_elements && are_fixed && gap.is_some_and(|gap| gap != 0) {
                        return true;
                    }
                    is_alike &= are_fixed || gap == Some(0);
                }
            }
            (left, right) if left == right => {}
            _ => return false,
        }
    }
    let is_fixed_step =
        |step: &Step| !matches!(step, Step::Element(it) if !it.terms.iter().all(is_fixed));
    is_alike && write.steps.iter().skip(other.steps.len()).all(is_fixed_step)
}

/// Whether two offsets are subscripts of arrays with one shape and one start, so that they differ
/// if any subscript does. Equivalenced arrays share a place, but need share neither.
fn is_one_grid(left: &Offset, right: &Offset) -> bool {
    let agree = |(position, (left, right)): (usize, (&Term, &Term))| {
        // After the first, a term with this stride may move the whole array along its place.
        let is_start = position > 0 && left.stride.to_integer() == Some(1);
        left.stride == right.stride && (!is_start || gap(left, right) == Some(0))
    };
    left.terms.len() == right.terms.len()
        && left.terms.iter().zip(&right.terms).enumerate().all(agree)
}

/// By how many steps one term is ahead of another, if that is constant.
fn gap(left: &Term, right: &Term) -> Option<i128> {
    (left.steps() - right.steps()).to_integer()
}

#[derive(Default)]
struct Accesses {
    all: Vec<Access>,
    has_call: bool,
}

impl Accesses {
    fn mentions(&self, root: Root) -> bool {
        self.all.iter().any(|it| it.root == root)
            || (self.has_call && matches!(root, Root::Static(..)))
    }

    /// The way from the root to `place`, after recording what its subscripts read.
    fn steps(&mut self, place: &Place) -> Vec<Step> {
        let mut steps = place.base().map_or_else(Vec::new, |base| self.steps(base));
        steps.extend(match place {
            Place::Element(_, offset) => {
                walk::offset(self, offset);
                Some(Step::Element(offset.clone()))
            }
            Place::Field(_, _, field) => Some(Step::Member(*field)),
            Place::Part(_, part) => Some(Step::Member(*part as usize)),
            Place::Single(_) | Place::Cast(..) => Some(Step::View(place.clone())),
            _ => None,
        });
        steps
    }

    fn record(&mut self, place: &Place, usage: Usage, is_inquiry: bool) {
        let steps = self.steps(place);
        self.all.push(Access { root: place.root(), steps, run: None, usage, is_inquiry });
    }
}

impl Visit for Accesses {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Allocated(place) | ExprKind::Bound(_, place, _) => {
                self.record(place, Usage::Read, true);
            }
            ExprKind::Call(call) => {
                self.has_call = true;
                call.arguments
                    .iter()
                    .for_each(|argument: &Argument| self.argument(argument, Usage::Read));
            }
            _ => walk::expr(self, expr),
        }
    }

    fn call(&mut self, call: &crate::ir::Call) {
        self.has_call = true;
        walk::call(self, call);
    }

    fn slice(&mut self, slice: &Slice, usage: Usage) {
        let mut steps = self.steps(&slice.array);
        walk::offset(self, &slice.start);
        slice.len.iter().for_each(|len| self.expr(len));
        steps.push(Step::Element(slice.start.clone()));
        self.all.push(Access {
            root: slice.array.root(),
            steps,
            run: Some(slice.len.clone()),
            usage,
            is_inquiry: false,
        });
    }

    fn place(&mut self, place: &Place, usage: Usage) {
        self.record(place, usage, false);
    }
}
