//! Finds the runs of elements that an innermost loop walks through.
//!
//! A run that is cut out before the loop is checked once, which lets the loop vectorise. That is
//! only right for an element that every iteration uses, in a loop that runs to its end.

mod uses;

use fxc_sema::hir::{BinaryOperator as Op, Intrinsic};

use self::uses::{Access, Uses, is_named};
use super::overlap::{Caller, ancestors};
use super::types;
use crate::ir::visit::{Root, Visit, VisitMut, walk_mut};
use crate::ir::*;
use crate::stack::descend;

/// A loop that is known to be no longer is left as it is.
const SHORT: i128 = 8;
/// A body with more array elements is left as it is, which keeps the search linear.
const MOST_ACCESSES: usize = 64;

pub(super) struct Setting<'a> {
    pub(super) caller: Caller<'a>,
    pub(super) is_optional: &'a dyn Fn(Root) -> bool,
    pub(super) is_guarded: &'a dyn Fn(Root) -> bool,
}

#[derive(Default)]
pub(super) struct Plan {
    pub(super) runs: Vec<Run>,
    /// The arrays that must be seen as cells, since a run is not their only use.
    pub(super) shared: Vec<Place>,
    /// The `RefCell`s to borrow for the whole loop, each with whether it is written.
    pub(super) guards: Vec<(Place, bool)>,
    /// The bounds of written allocatables that the body still needs, each with a name.
    pub(super) bounds: Vec<(Expr, &'static str)>,
    /// Whether the body needs the loop's variable for more than the runs.
    pub(super) uses_variable: bool,
}

pub(super) struct Run {
    pub(super) array: Place,
    pub(super) start: Offset,
    /// The consecutive elements of one iteration, each in all the ways that it is spelled.
    pub(super) elements: Vec<Vec<Place>>,
    pub(super) is_written: bool,
}

/// `None` unless the body is straight-line arithmetic.
pub(super) fn plan(
    setting: &Setting<'_>,
    variable: VariableId,
    [first, last]: [&Expr; 2],
    step: i128,
    body: &Block,
) -> Option<Plan> {
    if !is_straight(body) {
        return None;
    }
    let mut uses = Uses::new(setting.caller.scope, &[]);
    uses.block(body);
    let span = first
        .to_integer()
        .zip(last.to_integer())
        .map(|(first, last)| last.saturating_sub(first) / step);
    if span.is_some_and(|span| span < SHORT) || step < -1 || uses.accesses.len() > MOST_ACCESSES {
        return Some(Plan::default());
    }
    let finder = Finder { setting, variable, uses: &uses };
    let low = if step > 0 { first } else { last };
    let mut plan = Plan { runs: finder.runs(low, step), ..Plan::default() };
    plan.runs.retain(|run| finder.can_borrow(&run.array));
    finder.complete(&mut plan, body);
    // The variable is rebuilt from the number of iterations so far, which a narrow one may not hold.
    let is_narrow = matches!(low.ty, Type::Integer(1 | 2));
    Some(if plan.uses_variable && is_narrow { Plan::default() } else { plan })
}

/// What a loop does that only stores in one run.
pub(super) enum Bulk {
    Fill(Expr),
    Copy(Slice),
}

/// The run that a loop over `count` elements fills or copies to, if that is all that it does.
pub(super) fn bulk(
    setting: &Setting<'_>,
    variable: VariableId,
    count: &Expr,
    body: &Block,
) -> Option<(Slice, Bulk)> {
    let [Stmt::Assign(target, value)] = &body[..] else { return None };
    let mut uses = Uses::new(setting.caller.scope, &[]);
    uses.block(body);
    let finder = Finder { setting, variable, uses: &uses };
    let slice = |place: &Place| {
        let Place::Element(array, offset) = place else { return None };
        let is_at_hand = finder.is_at_hand(array) || matches!(**array, Place::Literal(..));
        let (array, start) = ((**array).clone(), substituted(offset, variable, &Expr::index(0)));
        (is_at_hand && finder.slope(&offset.total()) == Some(1)).then(|| Slice {
            array,
            start,
            len: Some(count.clone()),
            whole: false,
        })
    };
    let target = slice(target).filter(|_| types::is_scalar(&value.ty))?;
    let source = match &value.kind {
        ExprKind::Constant(_) => Bulk::Fill(value.clone()),
        ExprKind::Load(place) if place.root() == target.array.root() => return None,
        ExprKind::Load(place) if finder.is_at_hand(place) => Bulk::Fill(value.clone()),
        ExprKind::Load(place) => Bulk::Copy(slice(place)?),
        _ => return None,
    };
    Some((target, source))
}

fn is_straight(block: &Block) -> bool {
    let is_plain = |value: &Expr| types::is_scalar(&value.ty);
    block.iter().all(|stmt| match stmt {
        Stmt::Comment(_) | Stmt::Let(_, None) => true,
        Stmt::Let(_, Some(value)) | Stmt::Assign(_, value) => is_plain(value),
        Stmt::If(branches, otherwise) => {
            let blocks = branches.iter().map(|it| &it.1).chain([otherwise]);
            descend(|| blocks.into_iter().all(is_straight))
        }
        _ => false,
    })
}

struct Finder<'a> {
    setting: &'a Setting<'a>,
    variable: VariableId,
    uses: &'a Uses<'a>,
}

impl Finder<'_> {
    fn overlap(&self, a: &Place, b: &Place) -> bool {
        a.root() == b.root()
            && a.root() != Root::Constant
            && !self.setting.caller.are_separate_fields(a, b)
    }

    /// Whether a place can be reached before the loop, even if that does not run.
    fn is_at_hand(&self, place: &Place) -> bool {
        let root = place.root();
        let is_own = matches!(root, Root::Variable(it) if it == self.variable || self.uses.declared.contains(&it));
        let is_contested = self.uses.has_calls && (self.setting.is_guarded)(root);
        is_named(place) && !is_own && !is_contested && !(self.setting.is_optional)(root)
    }

    fn is_unchanged(&self, place: &Place) -> bool {
        let is_private = match place.root() {
            Root::Variable(variable) => self.setting.caller.is_direct(variable),
            root => root == Root::Constant,
        };
        (is_private || !self.uses.has_calls)
            && !self
                .uses
                .places
                .iter()
                .any(|(it, is_written)| *is_written && self.overlap(it, place))
    }

    /// How much an integer grows with the loop's variable. `None` unless that is a constant, and
    /// the rest can be computed before the loop without failing.
    fn slope(&self, expr: &Expr) -> Option<i128> {
        match &expr.kind {
            _ if !expr.ty.is_integer() => None,
            ExprKind::Constant(_) => Some(0),
            ExprKind::Load(Place::Variable(variable)) if *variable == self.variable => Some(1),
            ExprKind::Load(place) => {
                (self.is_at_hand(place) && self.is_unchanged(place)).then_some(0)
            }
            ExprKind::Bound(_, array, _) => {
                let is_whole = |(it, is_written): &(Place, bool)| {
                    *is_written && is_named(it) && self.overlap(it, array)
                };
                let is_fixed = self.is_unchanged(array)
                    || !self.uses.has_calls && !self.uses.places.iter().any(is_whole);
                (self.is_at_hand(array) && is_fixed).then_some(0)
            }
            ExprKind::Convert(operand) if expr.ty == Type::Index => self.slope(operand),
            ExprKind::Negate(operand) => Some(-self.slope(operand)?),
            ExprKind::Binary(Op::Add, left, right) => Some(self.slope(left)? + self.slope(right)?),
            ExprKind::Binary(Op::Subtract, left, right) => {
                Some(self.slope(left)? - self.slope(right)?)
            }
            ExprKind::Binary(Op::Multiply, left, right) => {
                (self.slope(left)? == 0 && self.slope(right)? == 0).then_some(0)
            }
            ExprKind::Math(Intrinsic::Max | Intrinsic::Min, operands) => {
                operands.iter().all(|it| self.slope(it) == Some(0)).then_some(0)
            }
            _ => None,
        }
    }

    fn runs(&self, low: &Expr, step: i128) -> Vec<Run> {
        let width = step.abs();
        // Each group has elements at known distances from its first, within one step.
        let mut groups: Vec<Vec<(i128, &Access)>> = Vec::new();
        for access in &self.uses.accesses {
            let (array, offset) = access.parts();
            if !self.is_at_hand(array) || self.slope(&offset.total()) != Some(1) {
                continue;
            }
            let distance = |group: &[(i128, &Access)]| {
                let (other, from) = group[0].1.parts();
                (offset.total() - from.total())
                    .to_integer()
                    .filter(|it| other == array && it.abs() < width)
            };
            match groups.iter_mut().find_map(|group| Some((distance(group)?, group))) {
                Some((distance, group)) => group.push((distance, access)),
                None => groups.push(vec![(0, access)]),
            }
        }
        groups.into_iter().filter_map(|group| self.run(group, low, width)).collect()
    }

    fn run(&self, mut group: Vec<(i128, &Access)>, low: &Expr, width: i128) -> Option<Run> {
        group.sort_by_key(|it| it.0);
        let elements: Vec<_> = group.chunk_by(|a, b| a.0 == b.0).collect();
        let is_full = elements.len() as i128 == width && group.last()?.0 - group[0].0 < width;
        if !is_full || !elements.iter().all(|it| it.iter().any(|it| it.1.is_certain)) {
            return None;
        }
        let (array, start) = group[0].1.parts();
        Some(Run {
            array: array.clone(),
            start: substituted(start, self.variable, low),
            elements: elements
                .iter()
                .map(|it| it.iter().map(|it| it.1.place.clone()).collect())
                .collect(),
            is_written: group.iter().any(|it| it.1.is_written),
        })
    }

    /// Whether the loop can hold on to an array throughout.
    fn can_borrow(&self, array: &Place) -> bool {
        let mut users = self.uses.places.iter().filter(|it| self.overlap(&it.0, array));
        if users.clone().all(|it| !it.1) {
            return true;
        }
        let is_element = |place: &Place| {
            let place = if let Place::Part(whole, _) = place { whole } else { place };
            matches!(place, Place::Element(it, _) if **it == *array)
        };
        types::is_scalar(&self.setting.caller.scope.element_type(array))
            && users.all(|it| is_element(&it.0))
    }

    /// Adds what the runs need, given what else the body does.
    fn complete(&self, plan: &mut Plan, body: &Block) {
        let elements: Vec<&Place> =
            plan.runs.iter().flat_map(|it| it.elements.iter().flatten()).collect();
        let mut rest = Uses::new(self.setting.caller.scope, &elements);
        rest.block(body);
        plan.uses_variable = rest.places.iter().any(|it| it.0 == Place::Variable(self.variable));
        for run in &plan.runs {
            let is_written =
                self.uses.places.iter().any(|it| it.1 && self.overlap(&it.0, &run.array));
            let is_alone = plan.runs.iter().filter(|it| it.array == run.array).count() == 1
                && !rest.places.iter().any(|it| self.overlap(&it.0, &run.array));
            if is_written && !is_alone && !plan.shared.contains(&run.array) {
                plan.shared.push(run.array.clone());
            }
            let root = ancestors(&run.array).last().unwrap_or(&run.array);
            if (self.setting.is_guarded)(root.root()) && !plan.guards.iter().any(|it| it.0 == *root)
            {
                plan.guards.push((root.clone(), is_written));
            }
            for bound in rest.bounds.iter().filter(|_| is_written) {
                if let ExprKind::Bound(which, array, _) = &bound.kind
                    && self.overlap(array, &run.array)
                {
                    plan.bounds.push((bound.clone(), which.name()));
                }
            }
        }
    }
}

fn substituted(offset: &Offset, variable: VariableId, value: &Expr) -> Offset {
    let mut offset = offset.clone();
    walk_mut::offset(&mut Substitute(variable, value), &mut offset);
    offset
}

struct Substitute<'a>(VariableId, &'a Expr);

impl VisitMut for Substitute<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match expr.to_place() {
            Some(&Place::Variable(variable)) if variable == self.0 => *expr = self.1.clone(),
            _ => walk_mut::expr(self, expr),
        }
        if let Some(value) = folded(expr) {
            *expr = value;
        }
    }
}

/// A simpler form of an integer whose operands may have become constants.
fn folded(expr: &Expr) -> Option<Expr> {
    let value = match &expr.kind {
        _ if !expr.ty.is_integer() => return None,
        ExprKind::Binary(Op::Add, left, right) if left.to_integer() == Some(0) => {
            return Some((**right).clone());
        }
        ExprKind::Binary(Op::Add, left, right) if right.to_integer() == Some(0) => {
            return Some((**left).clone());
        }
        ExprKind::Binary(Op::Add, left, right) => {
            left.to_integer()?.checked_add(right.to_integer()?)?
        }
        ExprKind::Binary(Op::Subtract, left, right) => {
            left.to_integer()?.checked_sub(right.to_integer()?)?
        }
        ExprKind::Convert(operand) => operand.to_integer()?,
        _ => return None,
    };
    let (least, greatest) = expr.ty.limits();
    (least..=greatest).contains(&value).then(|| Expr::number(value, &expr.ty))
}
