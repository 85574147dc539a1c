//! Intrinsic assignment. The right side is complete before the left side changes.

use fxc_sema::hir::{self, BinaryOperator as Op, ExprId, Length, Object};

use super::body::{Mutability, is_cheap};
use super::declare::{Binding, is_allocated};
use super::operand::{Array, Dimension, Element, Operand, Scalar, Text};
use super::{Body, Lowered, overlap};
use crate::ir::visit::{Root, Usage, VisitMut};
use crate::ir::{Block, Expr, ExprKind, Offset, Place, Stmt, Type, VariableId, VariableKind};

/// What is done with each target and value of an assignment.
pub(super) type Store<'s, 'a> = &'s mut dyn FnMut(&mut Body<'a>, Scalar, Scalar) -> Lowered;

impl<'a> Body<'a> {
    pub(super) fn assignment(&mut self, target: ExprId, value: ExprId) -> Lowered {
        let mut binding = match self.is_chosen_by_itself(target) {
            true => self.pinned(|this| this.designated(target))?,
            false => self.designated(target)?,
        };
        // With the whole target as an operand, the shapes must already agree.
        let is_target = |leaf: &ExprId| self.is_same_name(*leaf, target);
        if self.rank(target) > 0
            && self.expr(target).length().is_none()
            && self.leaves_of(&[value]).iter().any(is_target)
        {
            binding.holder = None;
        }
        match self.declaration(target) {
            Some(object) => self.assign_to(&binding, object, value),
            None => self.assign_value(&binding.operand, value),
        }
    }

    /// Whether a target that takes several steps to assign is found through its own variable, as
    /// `t(t(1)%next(1))%next` is.
    fn is_chosen_by_itself(&self, target: ExprId) -> bool {
        let is_one_step = self.rank(target) == 0 && self.expr(target).length().is_none();
        let Some(parent) = self.expr(target).kind().base().filter(|_| !is_one_step) else {
            return false;
        };
        let variable = self.program.base_object(target);
        let is_variable = |&id: &ExprId| matches!(*self.expr(id).kind(), hir::ExprKind::Name(it) if Some(it) == variable);
        self.program.subexpressions(parent).filter(is_variable).count() > 1
    }

    fn is_same_name(&self, left: ExprId, right: ExprId) -> bool {
        match (self.expr(left).kind(), self.expr(right).kind()) {
            (hir::ExprKind::Name(left), hir::ExprKind::Name(right)) => left == right,
            (
                hir::ExprKind::Component { base: left, index: a, .. },
                hir::ExprKind::Component { base: right, index: b, .. },
            ) => a == b && self.is_same_name(*left, *right),
            _ => false,
        }
    }

    /// The declaration of a whole variable or component.
    pub(super) fn declaration(&self, id: ExprId) -> Option<&'a Object> {
        self.plan.object(match *self.expr(id).kind() {
            hir::ExprKind::Name(symbol) => symbol,
            hir::ExprKind::Component { owner, index, .. } => {
                self.program[owner].components()[index as usize]
            }
            _ => return None,
        })
    }

    /// Assigns to a whole variable or component, which is first given its shape if it is allocatable.
    pub(super) fn assign_to(
        &mut self,
        target: &Binding<'a>,
        object: &Object,
        value: ExprId,
    ) -> Lowered {
        let Some(holder) = &target.holder else { return self.assign_value(&target.operand, value) };
        if object.length() == Some(Length::Deferred) && target.scalar().is_some() {
            let pieces = self.pieces(value)?;
            self.assign_deferred_text(holder, pieces);
            return Ok(());
        }
        let mut value = self.operand(value)?;
        let Element { ty, length } = target.operand.element();
        let is_spread = value.extents().len() < target.operand.extents().len();
        if is_spread && object.length() != Some(Length::Deferred) {
            return self.assign(&target.operand, value, None);
        }
        if self.may_read(&value, holder.root())? {
            value = self.copy_of("value", &value)?;
        }
        let wanted = match object.length() {
            Some(Length::Deferred) => value.element().length,
            _ => self.allocated_length(object)?,
        };
        let shaped = if is_spread { &target.operand } else { &value };
        let dimensions = match shaped {
            Operand::Array(array) => dimensions_of(array),
            Operand::Scalar(_) => Vec::new(),
        };
        let held = target.operand.extents().iter().cloned().chain(length);
        let needed = shaped.extents().iter().cloned().chain(wanted.clone());
        let differences = held.zip(needed).filter(|(held, needed)| held != needed);
        let differs = differences.fold(!is_allocated(holder), |differs, (held, needed)| {
            differs.or(held.compare(Op::NotEqual, needed))
        });
        self.only_if(differs, |this| {
            this.allocate_holder(holder, &Element { ty, length: wanted }, &dimensions)
        });
        self.copy(&target.operand, &value)
    }

    /// Whether the elements or the shape of `value` may depend on what is in `root`.
    fn may_read(&mut self, value: &Operand<'a>, root: Root) -> Lowered<bool> {
        let probe = self.block_of(|this| {
            this.for_each(value, |this, element| {
                this.emit(Stmt::Transfer(super::io::output_item(element)));
                Ok(())
            })
        })?;
        Ok(overlap::mentions(&probe, root))
    }

    fn assign_value(&mut self, target: &Operand<'a>, value: ExprId) -> Lowered {
        if let Operand::Scalar(Scalar::Text(target)) = target {
            let pieces = self.pieces(value)?;
            self.assign_text(target.clone(), pieces);
            return Ok(());
        }
        let value = self.operand(value)?;
        self.assign(target, value, None)
    }

    /// Assigns where the mask holds, with a temporary if target and value may overlap.
    pub(super) fn assign(
        &mut self,
        target: &Operand<'a>,
        value: Operand<'a>,
        mask: Option<&Array<'a>>,
    ) -> Lowered {
        if target.extents().is_empty() {
            return self.copy(target, &value);
        }
        if let Some(whole) = self.whole_assignment(target, &value).filter(|_| mask.is_none()) {
            self.emit(whole);
            return Ok(());
        }
        let (value, extents) = self.spread_over(target, value, mask);
        let run = |this: &mut Self, store: Store<'_, 'a>| {
            this.element_stores(target, &value, &extents, mask, store)
        };
        if self.try_direct(run)? {
            return Ok(());
        }
        match target {
            Operand::Array(array) if array.as_stored().is_some() && mask.is_none() => {
                let copy = self.copy_of("value", &value)?;
                self.copy(target, &copy)
            }
            _ => self.deferred(run),
        }
    }

    /// One statement that gives a variable of constant size the value of a constant array.
    fn whole_assignment(&self, target: &Operand<'a>, value: &Operand<'a>) -> Option<Stmt> {
        let (Operand::Array(target), Operand::Array(value)) = (target, value) else { return None };
        let (to, from) = (target.run().filter(|it| it.whole)?, value.run().filter(|it| it.whole)?);
        let (Place::Variable(variable), Place::Literal(ty, constant)) = (&to.array, from.array)
        else {
            return None;
        };
        let fits = self.variables[variable.0].ty == ty && target.extents == value.extents;
        fits.then(|| Stmt::Assign(to.array, Expr::constant(constant, ty)))
    }

    /// The value ready to be used for each element, and the extents of the assignment.
    pub(super) fn spread_over(
        &mut self,
        target: &Operand<'a>,
        value: Operand<'a>,
        mask: Option<&Array<'a>>,
    ) -> (Operand<'a>, Vec<Expr>) {
        mask.iter().for_each(|mask| drop(self.conform(&mask.extents, target.extents())));
        match value {
            Operand::Scalar(scalar) if !target.extents().is_empty() => {
                (Operand::Scalar(self.share_scalar("value", scalar)), target.extents().to_vec())
            }
            value => {
                let extents = self.conform(target.extents(), value.extents());
                (value, extents)
            }
        }
    }

    pub(super) fn element_stores(
        &mut self,
        target: &Operand<'a>,
        value: &Operand<'a>,
        extents: &[Expr],
        mask: Option<&Array<'a>>,
        store: Store<'_, 'a>,
    ) -> Lowered {
        self.for_each_position(extents, |this, position| {
            let is_selected = this.mask_at(mask, position)?;
            this.when(is_selected, |this| {
                let (target, value) =
                    (this.element_of(target, position)?, this.element_of(value, position)?);
                store(this, target, value)
            })
        })
    }

    pub(super) fn mask_at(&mut self, mask: Option<&Array<'a>>, position: &[Expr]) -> Lowered<Expr> {
        mask.map_or(Ok(Expr::logical(true)), |mask| Ok(self.element(mask, position)?.into_value()))
    }

    /// Assigns a value that has the target's shape, or is a scalar, and does not overlap it.
    pub(super) fn copy(&mut self, target: &Operand<'a>, value: &Operand<'a>) -> Lowered {
        self.element_stores(target, value, target.extents(), None, &mut Body::store_now)
    }

    /// The [`Store`] that does not wait.
    pub(super) fn store_now(&mut self, target: Scalar, value: Scalar) -> Lowered {
        self.store(target, value);
        Ok(())
    }

    pub(super) fn store(&mut self, target: Scalar, value: Scalar) {
        match target {
            Scalar::Text(target) => {
                let value = self.text_of(value);
                self.assign_text(target, vec![value]);
            }
            Scalar::Value(target) => {
                let value = self.take_call(&target, value.into_value());
                if value != target {
                    self.set(&target, value);
                }
            }
        }
    }

    /// The call that was just bound to `value`, where a variable can receive its result directly.
    fn take_call(&mut self, target: &Expr, value: Expr) -> Expr {
        let is_fresh_call = |stmt: &mut Stmt| match stmt {
            Stmt::Let(variable, Some(Expr { kind: ExprKind::Call(_), .. })) => {
                value.to_place() == Some(&Place::Variable(*variable))
                    && Some(*variable) == self.last_result
            }
            _ => false,
        };
        if matches!(target.to_place(), Some(Place::Variable(it)) if self.variables[it.0].kind != VariableKind::Temporary)
            && let Some(Stmt::Let(_, Some(call))) = self.block.pop_if(is_fresh_call)
        {
            return call;
        }
        value
    }

    /// Stores each value at once, unless the stores could disturb each other. Gives whether it did.
    pub(super) fn try_direct(
        &mut self,
        run: impl FnOnce(&mut Self, Store<'_, 'a>) -> Lowered,
    ) -> Lowered<bool> {
        let first_own = self.next_variable();
        let loops = self.block_of(|this| run(this, &mut Body::store_now))?;
        let is_independent = overlap::is_independent(&loops, first_own);
        if is_independent {
            self.block.extend(loops);
        }
        Ok(is_independent)
    }

    /// Collects every value and the subscripts of its target, and only then stores them.
    pub(super) fn deferred(
        &mut self,
        run: impl FnOnce(&mut Self, Store<'_, 'a>) -> Lowered,
    ) -> Lowered {
        let count = self.variable("count", Expr::index(0));
        let turn =
            self.declare_variable("i", Type::Index, VariableKind::Temporary, Mutability::Fixed);
        let mut journal = Journal { count, turn, declarations: Block::new(), stores: Block::new() };
        let loops = self.block_of(|this| {
            run(this, &mut |this, target, value| journal.defer(this, target, value))
        })?;
        self.block.extend(journal.declarations.into_iter().chain(loops));
        let label = self.new_label("store");
        self.emit_loop(label, crate::ir::LoopKind::Count(turn, journal.count), journal.stores);
        Ok(())
    }
}

pub(super) fn dimensions_of(array: &Array<'_>) -> Vec<Dimension> {
    let dimension = |(lower, extent): (&Expr, &Expr)| Dimension::new(lower.clone(), extent.clone());
    array.lowers.iter().zip(&array.extents).map(dimension).collect()
}

/// The stores of one assignment that have been put off.
struct Journal {
    count: Expr,
    /// The counter of the loop that carries them out.
    turn: VariableId,
    declarations: Block,
    stores: Block,
}

impl Journal {
    fn defer(&mut self, body: &mut Body<'_>, mut target: Scalar, value: Scalar) -> Lowered {
        let value = match value {
            Scalar::Value(value) => Scalar::Value(self.keep(body, "values", value)),
            Scalar::Text(text) => Scalar::Text(self.keep_text(body, text)?),
        };
        let mut keeper = Keeper { journal: self, body };
        match &mut target {
            Scalar::Value(Expr { kind: ExprKind::Load(place), .. }) => {
                keeper.place(place, Usage::Define)
            }
            Scalar::Value(_) => {}
            Scalar::Text(text) => keeper.slice(&mut text.slice, Usage::Define),
        }
        body.increment(&self.count, Expr::index(1));
        self.stores = body.steps(|body| body.store(target, value));
        Ok(())
    }

    fn declare(&mut self, body: &mut Body<'_>, name: &str, ty: Type) -> VariableId {
        let variable =
            body.declare_variable(name, ty, VariableKind::Temporary, Mutability::Mutable);
        self.declarations.push(Stmt::Let(variable, None));
        variable
    }

    /// Saves a value, and gives what reads it back.
    fn keep(&mut self, body: &mut Body<'_>, name: &str, value: Expr) -> Expr {
        let ty = value.ty.clone();
        let buffer = self.declare(body, name, Type::Buffer(Box::new(ty.clone())));
        body.emit(Stmt::Resize(buffer, self.count.clone() + Expr::index(1)));
        body.emit(Stmt::Assign(Place::Variable(buffer).nth(self.count.clone()), value));
        Expr::load(Place::Variable(buffer).nth(body.load(self.turn)), ty)
    }

    fn keep_text(&mut self, body: &mut Body<'_>, text: Text) -> Lowered<Text> {
        let (ty, length) = (Type::Character(text.kind), text.len());
        let buffer = self.declare(body, "values", Type::Buffer(Box::new(ty.clone())));
        let used = self.declare(body, "used", Type::Index);
        let used = body.load(used);
        let at = |start, length| {
            Element { ty: ty.clone(), length: Some(length) }
                .at(Place::Variable(buffer), Offset::of(start))
        };
        body.emit(Stmt::Resize(buffer, used.clone() + length.clone()));
        body.store(at(used.clone(), length.clone()), Scalar::Text(text));
        let kept =
            at(self.keep(body, "starts", used.clone()), self.keep(body, "lengths", length.clone()));
        body.increment(&used, length);
        Ok(body.text_of(kept))
    }
}

/// Replaces the subscripts of a place by their saved values.
struct Keeper<'k, 'a> {
    journal: &'k mut Journal,
    body: &'k mut Body<'a>,
}

impl VisitMut for Keeper<'_, '_> {
    fn expr(&mut self, expr: &mut Expr) {
        if overlap::varies(expr, self.journal.turn) || !is_cheap(expr) {
            *expr = self.journal.keep(self.body, "subscripts", expr.clone());
        }
    }
}
