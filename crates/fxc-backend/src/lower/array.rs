//! Array expressions: elemental operations fused into one recipe, loops over them, and temporaries.

use fxc_sema::hir::{self, Attribute, ExprId, ExprKind};

use super::declare::allocated;
use super::operand::{Array, Dimension, Element, Operand, Scalar, Source, Span};
use super::{Body, Lowered};
use crate::ir::{Expr, Offset, Place, Slice, Stmt, Type};
use crate::stack::descend;

const COUNTERS: [&str; 4] = ["i", "j", "k", "l"];

/// The operands of a tree of elemental operations.
pub(super) struct Leaves<'a> {
    operands: Vec<(ExprId, Operand<'a>)>,
    pub(super) extents: Vec<Expr>,
}

impl<'a> Body<'a> {
    pub(super) fn array(&mut self, id: ExprId) -> Lowered<Array<'a>> {
        match descend(|| self.array_operation(id))? {
            Operand::Array(array) => Ok(array),
            Operand::Scalar(_) => Err(self.refusal_at(id, "a scalar here")),
        }
    }

    fn array_operation(&mut self, id: ExprId) -> Lowered<Operand<'a>> {
        if self.is_designator(id) {
            let object = self.designator(id)?;
            return if self.is_disturbed(id) {
                self.copy_of(self.name_for(id), &object)
            } else {
                Ok(object)
            };
        }
        if let Some(constant) = self.constant_array(id)? {
            return Ok(constant);
        }
        match *self.expr(id).kind() {
            _ if self.is_elemental(id) => self.elemental(id).map(Operand::Array),
            ExprKind::Array { ref items, length } => {
                self.array_constructor(id, items, length).map(Operand::Array)
            }
            ExprKind::Call(ref call) => self.function(id, call),
            ExprKind::Intrinsic { intrinsic, ref arguments } => {
                self.intrinsic(id, intrinsic, arguments)
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional_array(id, condition, [then, otherwise])
            }
            _ => Err(self.refusal_at(id, super::plan::UNKNOWN)),
        }
    }

    fn constant_array(&mut self, id: ExprId) -> Lowered<Option<Operand<'a>>> {
        let expr = self.expr(id);
        let constant = |extent: &hir::Extent| extent.constant().map(Expr::index);
        let extents: Option<Vec<Expr>> =
            expr.shape().extents().and_then(|it| it.iter().map(constant).collect());
        let (Some(value @ hir::Value::Array(_)), Some(extents)) = (expr.value(), extents) else {
            return Ok(None);
        };
        let length = expr.length().map(|it| constant(it).unwrap_or(Expr::index(0)));
        let element = Element { ty: self.ty(id)?, length };
        let count =
            value.elements().len() as u64 * element.width().to_integer().unwrap_or(0) as u64;
        let place = Place::Literal(
            Type::Array(Box::new(element.ty.clone()), count),
            self.plan.constant(value, expr.ty()),
        );
        Ok(Some(Operand::within(
            place,
            Offset::default(),
            element,
            Dimension::from_one(&extents),
            Span::Whole,
        )))
    }

    fn conditional_array(
        &mut self,
        id: ExprId,
        condition: ExprId,
        arms: [ExprId; 2],
    ) -> Lowered<Operand<'a>> {
        let (condition, element) = (self.value(condition)?, self.ty(id)?);
        let rank = self.rank(id) + usize::from(matches!(element, Type::Character(_)));
        let ty = Type::Allocatable(Box::new(element), rank);
        let holder = Place::Variable(self.temporary("chosen", ty.clone()));
        let chosen = allocated(&holder, &ty);
        let [then, otherwise] = arms.map(|arm| {
            self.block_of(|this| {
                let value = this.array(arm)?;
                this.allocate_holder(&holder, &value.element, &Dimension::from_one(&value.extents));
                this.copy(&chosen, &Operand::Array(value))
            })
        });
        self.branch(condition, then?, otherwise?);
        Ok(chosen)
    }

    /// Whether an expression is an array that is computed element by element from its operands.
    fn is_elemental(&self, id: ExprId) -> bool {
        let expr = self.expr(id);
        self.rank(id) > 0
            && expr.value().is_none()
            && match expr.kind() {
                ExprKind::Parenthesised(_)
                | ExprKind::Convert(_)
                | ExprKind::Unary { .. }
                | ExprKind::Binary { .. } => true,
                ExprKind::Intrinsic { intrinsic, .. } => intrinsic.is_elemental(),
                ExprKind::Call(call) => self.is_elemental_call(call),
                _ => false,
            }
    }

    /// Whether an array is part of the expression whose element is being lowered.
    pub(super) fn stands_for_element(&self, mut id: ExprId) -> bool {
        while !self.substitutes.is_empty() && self.is_elemental(id) {
            let array = self.expr(id).operands().into_iter().rfind(|&it| self.rank(it) > 0);
            let Some(array) = array else { break };
            id = array;
        }
        self.substitutes.contains_key(&id)
    }

    pub(super) fn is_elemental_call(&self, call: &hir::Call) -> bool {
        let procedure = call.callee().symbol().and_then(|it| self.program[it].procedure());
        procedure.is_some_and(|it| it.has(Attribute::Elemental))
    }

    /// The operands that are left when elemental operations are opened up, from left to right.
    pub(super) fn leaves_of(&self, roots: &[ExprId]) -> Vec<ExprId> {
        let (mut leaves, mut pending) =
            (Vec::new(), roots.iter().rev().copied().collect::<Vec<_>>());
        while let Some(id) = pending.pop() {
            match self.is_elemental(id) {
                true => pending.extend(self.expr(id).operands().into_iter().rev()),
                false => leaves.push(id),
            }
        }
        leaves
    }

    /// Evaluates the scalars among the leaves, and checks that the arrays conform. Those that are
    /// `defined` are the variables themselves.
    pub(super) fn leaves(&mut self, roots: &[ExprId], defined: &[ExprId]) -> Lowered<Leaves<'a>> {
        let (mut operands, mut extents) = (Vec::new(), None::<Vec<Expr>>);
        let mut optional_extents = None;
        for id in self.leaves_of(roots) {
            let may_be_absent = self.optional_parameter(id).is_some();
            let operand = match self.rank(id) {
                0 if may_be_absent || self.expr(id).value().is_some() => continue,
                _ if defined.contains(&id) => self.pinned(|this| this.designator(id))?,
                _ if !defined.is_empty()
                    && !may_be_absent
                    && self.is_exposed(id, defined, false) =>
                {
                    let value = self.operand(id)?;
                    self.copy_of(self.name_for(id), &value)?
                }
                _ => self.operand(id)?,
            };
            let operand = match operand {
                Operand::Scalar(scalar) if !defined.contains(&id) => {
                    Operand::Scalar(self.share_scalar(self.name_for(id), scalar))
                }
                other => other,
            };
            match (&operand, &mut extents) {
                (Operand::Scalar(_), _) => {}
                (Operand::Array(array), _) if may_be_absent => {
                    optional_extents = Some(array.extents.clone())
                }
                (Operand::Array(array), None) => extents = Some(array.extents.clone()),
                (Operand::Array(array), Some(extents)) => {
                    *extents = self.conform(extents, &array.extents)
                }
            }
            operands.push((id, operand));
        }
        let extents = extents.or(optional_extents).unwrap_or_default();
        for (id, operand) in &operands {
            if let (Some(parameter), Operand::Array(array)) =
                (self.optional_parameter(*id), operand)
            {
                self.only_if(super::declare::is_present(parameter), |this| {
                    drop(this.conform(&extents, &array.extents))
                });
            }
        }
        Ok(Leaves { operands, extents })
    }

    /// A scalar that an array operation can use for each element.
    pub(super) fn share_scalar(&mut self, name: &str, scalar: Scalar) -> Scalar {
        match scalar {
            Scalar::Value(value)
                if !(matches!(value.ty, Type::Struct(_)) && value.to_place().is_some()) =>
            {
                Scalar::Value(self.share(name, value))
            }
            other => other,
        }
    }

    /// Runs `lower` with each leaf standing for its element at a position.
    pub(super) fn at_position<T>(
        &mut self,
        leaves: &Leaves<'a>,
        position: &[Expr],
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.substitutes
            .extend(leaves.operands.iter().map(|(id, it)| (*id, (it.clone(), position.to_vec()))));
        let result = lower(self);
        for (id, _) in &leaves.operands {
            self.substitutes.remove(id);
        }
        result
    }

    fn elemental(&mut self, id: ExprId) -> Lowered<Array<'a>> {
        let leaves = self.leaves(&[id], &[])?;
        let ty = self.ty(id)?;
        let length = match ty {
            Type::Character(_) => {
                Some(self.at_position(&leaves, &[], |this| this.elemental_length(id))?)
            }
            _ => None,
        };
        // The conversion that an assignment implies is not part of the expression, whose bounds an
        // allocatable takes.
        let lowers = match (self.expr(id).kind(), &leaves.operands[..]) {
            (ExprKind::Convert(inner), [(leaf, Operand::Array(array))]) if inner == leaf => {
                Some(array.lowers.clone())
            }
            _ => None,
        };
        let extents = leaves.extents.clone();
        let array = Array::computed(Element { ty, length }, extents, move |this, position| {
            this.at_position(&leaves, position, |this| this.scalar(id))
        });
        Ok(Array { lowers: lowers.unwrap_or(array.lowers), ..array })
    }

    /// Stops the program unless two shapes are the same. Gives the better known of each extent.
    pub(super) fn conform(&mut self, left: &[Expr], right: &[Expr]) -> Vec<Expr> {
        let mut extent = |(left, right): (&Expr, &Expr)| {
            if left != right {
                let check = Stmt::CheckExtent(self.location(), left.clone(), right.clone());
                if !self
                    .block
                    .iter()
                    .rev()
                    .take(16)
                    .take_while(|it| matches!(it, Stmt::CheckExtent(..)))
                    .any(|it| *it == check)
                {
                    self.emit(check);
                }
            }
            if right.to_integer().is_some() { right.clone() } else { left.clone() }
        };
        left.iter().zip(right).map(&mut extent).collect()
    }

    pub(super) fn element(&mut self, array: &Array<'a>, position: &[Expr]) -> Lowered<Scalar> {
        match &array.source {
            Source::Stored(stored) => {
                Ok(array.element.at(stored.place.clone(), stored.offset(position)))
            }
            Source::Computed(recipe) => descend(|| recipe(self, position)),
        }
    }

    /// An element of an array, or a scalar, which fits any shape.
    pub(super) fn element_of(
        &mut self,
        operand: &Operand<'a>,
        position: &[Expr],
    ) -> Lowered<Scalar> {
        match operand {
            Operand::Scalar(scalar) => Ok(scalar.clone()),
            Operand::Array(array) => self.element(array, position),
        }
    }

    /// Loops over every position of a shape, in array element order.
    pub(super) fn for_each_position(
        &mut self,
        extents: &[Expr],
        mut lower: impl FnMut(&mut Self, &[Expr]) -> Lowered,
    ) -> Lowered {
        self.loop_nest(extents, &mut extents.to_vec(), &mut lower)
    }

    fn loop_nest(
        &mut self,
        extents: &[Expr],
        position: &mut [Expr],
        lower: &mut dyn FnMut(&mut Self, &[Expr]) -> Lowered,
    ) -> Lowered {
        let Some((extent, inner)) = extents.split_last() else { return lower(self, position) };
        self.repeat(COUNTERS[inner.len() % COUNTERS.len()], extent.clone(), |this, counter| {
            position[inner.len()] = counter;
            this.loop_nest(inner, position, lower)
        })
    }

    /// Loops over the elements of an array, or takes a scalar once.
    pub(super) fn for_each(
        &mut self,
        operand: &Operand<'a>,
        mut lower: impl FnMut(&mut Self, Scalar) -> Lowered,
    ) -> Lowered {
        self.for_each_position(operand.extents(), |this, position| {
            let element = this.element_of(operand, position)?;
            lower(this, element)
        })
    }

    /// A new temporary of this type and shape.
    pub(super) fn reserve(
        &mut self,
        name: &str,
        element: Element,
        extents: &[Expr],
    ) -> Operand<'a> {
        if element.length.is_none() && extents.is_empty() {
            let variable = self.temporary(name, element.ty);
            return self.load(variable).into();
        }
        let length = element.length.map(|length| self.freeze("length", length));
        let (element, extents) =
            (Element { length, ..element }, self.freeze_all("extent", extents));
        let size = Expr::product(extents.iter().cloned()) * element.width();
        let ty = Box::new(element.ty.clone());
        let variable = match size.to_integer().and_then(|size| u64::try_from(size).ok()) {
            Some(size) => self.temporary(name, Type::Array(ty, size)),
            None => {
                let buffer = self.temporary(name, Type::Buffer(ty));
                self.emit(Stmt::Resize(buffer, size));
                buffer
            }
        };
        Operand::within(
            Place::Variable(variable),
            Offset::default(),
            element,
            Dimension::from_one(&extents),
            Span::Whole,
        )
    }

    pub(super) fn reserve_array(
        &mut self,
        name: &str,
        element: Element,
        extents: &[Expr],
    ) -> Array<'a> {
        match self.reserve(name, element, extents) {
            Operand::Array(array) => array,
            Operand::Scalar(_) => unreachable!("an array has extents"),
        }
    }

    /// A new temporary with this value, and for an array these bounds.
    pub(super) fn copy_of(&mut self, name: &str, operand: &Operand<'a>) -> Lowered<Operand<'a>> {
        Ok(match operand {
            Operand::Scalar(Scalar::Value(value)) => self.variable(name, value.clone()).into(),
            Operand::Scalar(text) => {
                let copy = self.reserve(name, text.element(), &[]);
                self.copy(&copy, operand)?;
                copy
            }
            Operand::Array(array) => Operand::Array(self.copy_of_array(name, array)?),
        })
    }

    pub(super) fn copy_of_array(&mut self, name: &str, array: &Array<'a>) -> Lowered<Array<'a>> {
        let copy = self.reserve_array(name, array.element.clone(), &array.extents);
        self.copy(&Operand::Array(copy.clone()), &Operand::Array(array.clone()))?;
        Ok(Array { lowers: self.freeze_all("lower", &array.lowers), ..copy })
    }

    /// An array whose elements cost nothing to get again.
    pub(super) fn evaluated(&mut self, name: &str, array: Array<'a>) -> Lowered<Array<'a>> {
        if array.as_stored().is_some() { Ok(array) } else { self.copy_of_array(name, &array) }
    }

    /// The elements of an operand as one run, copied if they are not one.
    pub(super) fn run_of(&mut self, name: &str, operand: &Operand<'a>) -> Lowered<Slice> {
        Ok(match operand {
            Operand::Scalar(Scalar::Text(text)) => text.slice.clone(),
            Operand::Scalar(Scalar::Value(value)) => Slice::all(
                Place::Single(Box::new(self.place_of(name, value.clone()))),
                Expr::index(1),
            ),
            Operand::Array(array) => match array.run() {
                Some(run) => run,
                None => self.copy_of_array(name, array)?.run().expect("a copy is contiguous"),
            },
        })
    }
}
