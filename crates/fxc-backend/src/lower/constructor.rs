//! Array and structure constructors.

use fxc_sema::hir::{self, ExprId, ListItem};

use super::operand::{Array, Dimension, Element, Operand, Scalar, Span};
use super::{Body, Lowered};
use crate::ir::{Constant, Expr, ExprKind, Offset, Place, Stmt, Type, VariableId};

/// An array of rank one that is filled from its start.
pub(super) struct List {
    variable: VariableId,
    element: Element,
    /// The number of elements so far: a variable, or a constant where no loop adds any.
    pub(super) count: Expr,
    /// Whether it has all its room from the start.
    is_sized: bool,
}

impl List {
    /// The elements so far.
    pub(super) fn array<'a>(&self) -> Array<'a> {
        let dimensions = Dimension::from_one(std::slice::from_ref(&self.count));
        Array::stored(
            Place::Variable(self.variable),
            Offset::default(),
            self.element.clone(),
            dimensions,
            Span::Whole,
        )
    }
}

impl<'a> Body<'a> {
    /// An empty list that grows.
    pub(super) fn list(&mut self, name: &str, element: Element) -> List {
        let variable = self.temporary(name, Type::Buffer(Box::new(element.ty.clone())));
        List { variable, element, count: self.variable("count", Expr::index(0)), is_sized: false }
    }

    pub(super) fn append(&mut self, list: &mut List, items: &Operand<'a>) -> Lowered {
        let size = Expr::product(items.extents().iter().cloned());
        if !list.is_sized {
            self.emit(Stmt::Resize(
                list.variable,
                (list.count.clone() + size.clone()) * list.element.width(),
            ));
        }
        let start = Offset::of(list.count.clone() * list.element.width());
        let (place, dimensions) =
            (Place::Variable(list.variable), Dimension::from_one(items.extents()));
        self.copy(
            &Operand::within(place, start, list.element.clone(), dimensions, Span::Contiguous),
            items,
        )?;
        match list.count.to_place() {
            Some(_) => self.increment(&list.count, size),
            None => list.count = list.count.clone() + size,
        }
        Ok(())
    }

    pub(super) fn array_constructor(
        &mut self,
        id: ExprId,
        items: &[ListItem],
        length: Option<ExprId>,
    ) -> Lowered<Array<'a>> {
        let (expr, ty) = (self.expr(id), self.ty(id)?);
        // Without a declared or constant length, that of the items is the one.
        let (length, follows_items) = match (expr.length().map(hir::Extent::constant), length) {
            (None, _) => (None, false),
            (Some(Some(length)), _) => (Some(Expr::index(length)), false),
            (Some(None), Some(length)) => {
                let length = self.index(length)?.at_least_zero();
                (Some(self.freeze("length", length)), false)
            }
            (Some(None), None) => (Some(self.variable("length", Expr::index(0))), true),
        };
        let element = Element { ty, length };
        let size = expr.shape().size().constant();
        let room = size
            .zip(element.width().to_integer())
            .map(|(size, width)| size.unsigned_abs().saturating_mul(width as u64));
        let mut list = match room {
            None => self.list("items", element),
            Some(room) => {
                let variable =
                    self.temporary("items", Type::Array(Box::new(element.ty.clone()), room));
                let is_plain = items
                    .iter()
                    .all(|it| matches!(*it, ListItem::Expr(item) if self.rank(item) == 0));
                let count =
                    if is_plain { Expr::index(0) } else { self.variable("count", Expr::index(0)) };
                List { variable, element, count, is_sized: true }
            }
        };
        self.list_items(items, &mut |this, item| {
            let item = this.operand(item)?;
            if follows_items {
                let first = list.count.clone().is(hir::BinaryOperator::Equal, 0);
                this.only_if(first, |this| this.set(&list.element.width(), item.element().width()));
            }
            this.append(&mut list, &item)
        })?;
        list.count = size.map_or(list.count, Expr::index);
        Ok(list.array())
    }

    /// Goes through the expressions of a list, with a loop for each implied DO.
    pub(super) fn list_items(
        &mut self,
        items: &[ListItem],
        lower: &mut dyn FnMut(&mut Self, ExprId) -> Lowered,
    ) -> Lowered {
        for item in items {
            match item {
                ListItem::Expr(id) => lower(self, *id)?,
                ListItem::ImpliedDo(control, items) => {
                    let label = self.new_label("items");
                    self.counted_loop(label, control, |this| this.list_items(items, lower))?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn structure(&mut self, id: ExprId, values: &[Option<ExprId>]) -> Lowered<Expr> {
        let ty = self.ty(id)?;
        let (&Type::Struct(parent), hir::Type::Derived(derived)) = (&ty, self.expr(id).ty()) else {
            return Err(self.refusal_at(id, "this structure constructor"));
        };
        let fields = &self.plan.structs[parent.0].fields;
        if fields.iter().all(|field| field.ty.element().is_none()) {
            let value = |(value, field): (&Option<ExprId>, &crate::ir::Field)| match value {
                Some(value) => self.value(*value),
                None => Ok(Expr::constant(Constant::Default, field.ty.clone())),
            };
            let values = values.iter().zip(fields).map(value).collect::<Lowered<_>>()?;
            return Ok(Expr::new(ExprKind::Struct(values), ty));
        }
        let structure = self.temporary(self.program[self.program[derived].symbol()].name(), ty);
        for (index, (value, &component)) in
            values.iter().zip(self.program[derived].components()).enumerate()
        {
            let (Some(value), Some(object)) = (*value, self.plan.object(component)) else {
                continue;
            };
            if matches!(
                self.expr(value).kind(),
                hir::ExprKind::Intrinsic { intrinsic: hir::Intrinsic::Null, .. }
            ) {
                continue;
            }
            let place = Place::Field(Box::new(Place::Variable(structure)), parent, index);
            let target = self.view(place, &fields[index].ty, object);
            let source = if target.holder.is_some() { self.holder(value)? } else { None };
            let is_there =
                source.as_ref().map_or(Expr::logical(true), super::declare::is_allocated);
            self.when(is_there, |this| this.assign_to(&target, object, value))?;
        }
        Ok(self.load(structure))
    }

    /// A new array of rank one with these elements.
    pub(super) fn vector(
        &mut self,
        name: &str,
        ty: &Type,
        values: Vec<Expr>,
    ) -> Lowered<Operand<'a>> {
        let vector =
            self.reserve_array(name, Element::of(ty.clone()), &[Expr::index(values.len() as u64)]);
        for (value, index) in values.into_iter().zip(0..) {
            let element = self.element(&vector, &[Expr::index(index)])?;
            self.store(element, Scalar::Value(value.convert(ty)));
        }
        Ok(Operand::Array(vector))
    }
}
