//! Names, elements, sections, substrings and components.

use fxc_sema::hir::{ComplexPart, DerivedTypeId, ExprId, ExprKind, Object, Storage, Subscript};

use super::declare::Binding;
use super::operand::{Array, Axis, Element, Operand, Scalar, Source, Span, Stored};
use super::{Body, Lowered};
use crate::ir::{self, Expr, Offset, Place, Type};

/// What is selected along one dimension.
#[derive(Clone)]
enum Selector<'a> {
    Index(Expr),
    Range { first: Expr, step: Expr, extent: Expr },
    Vector(Array<'a>),
}

impl<'a> Body<'a> {
    pub(super) fn is_designator(&self, id: ExprId) -> bool {
        let kind = self.expr(id).kind();
        kind.base().is_some() || matches!(kind, ExprKind::Name(_))
    }

    /// Whether an expression is a variable, which can be defined.
    pub(super) fn is_variable(&self, id: ExprId) -> bool {
        let object = self.program.base_object(id).and_then(|it| self.plan.object(it));
        object.is_some_and(|it| it.storage() != Storage::Constant)
    }

    pub(super) fn has_vector_subscript(&self, id: ExprId) -> bool {
        std::iter::successors(Some(id), |&part| self.expr(part).kind().base()).any(|part| {
            matches!(self.expr(part).kind(), ExprKind::Subscripted { subscripts, .. }
                if subscripts.iter().any(|it| matches!(it, Subscript::Vector(_))))
        })
    }

    /// The object itself, never a copy; or else the value of what is no designator.
    pub(super) fn designator(&mut self, id: ExprId) -> Lowered<Operand<'a>> {
        Ok(self.designated(id)?.operand)
    }

    pub(super) fn designated(&mut self, id: ExprId) -> Lowered<Binding<'a>> {
        if let Some((operand, position)) = self.substitutes.get(&id).cloned() {
            return Ok(Operand::Scalar(self.element_of(&operand, &position)?).into());
        }
        let operand = match *self.expr(id).kind() {
            ExprKind::Name(symbol) => {
                let binding = self.binding(symbol)?;
                self.plan.object(symbol).map_or(Ok(()), |object| self.mention(symbol, object))?;
                return Ok(binding);
            }
            ExprKind::Component { base, owner, index } => {
                let base = self.designator(base)?;
                return self.component(id, base, owner, index as usize, None);
            }
            ExprKind::Subscripted { base, ref subscripts } => {
                self.subscripted(id, base, subscripts)?
            }
            ExprKind::Substring { base, first, last } => self.substring(base, first, last)?,
            ExprKind::ComplexPart { base, part } => {
                let (base, ty) = (self.designator(base)?, self.ty(id)?);
                map(
                    base,
                    Element::of(ty.clone()),
                    move |_, complex| Ok(Scalar::Value(part_of(complex.into_value(), part, &ty))),
                    self,
                )?
            }
            ExprKind::Coindexed { .. } => return Err(self.refusal_at(id, "coarrays")),
            _ => self.operand(id)?,
        };
        Ok(operand.into())
    }

    /// A component of a scalar, or of each element of an array. In that case it may have subscripts.
    fn component(
        &mut self,
        id: ExprId,
        base: Operand<'a>,
        owner: DerivedTypeId,
        index: usize,
        subscripts: Option<&[Subscript]>,
    ) -> Lowered<Binding<'a>> {
        let parent = self.plan.struct_id(owner).map_err(|it| self.refusal_at(id, it))?;
        let ty = &self.plan.structs[parent.0].fields[index].ty;
        let object: &'a Object = self
            .plan
            .object(self.program[owner].components()[index])
            .expect("a struct has only objects");
        let field = move |this: &mut Self, structure: Scalar| {
            let place = this.place_of("value", structure.into_value());
            this.view(Place::Field(Box::new(place), parent, index), ty, object)
        };
        let base = match base {
            Operand::Scalar(structure) => return Ok(field(self, structure)),
            array => array,
        };
        let mut indices = Vec::new();
        for subscript in subscripts.into_iter().flatten().flat_map(|it| it.exprs()) {
            let subscript = self.subscript(subscript)?;
            indices.push(self.share("index", subscript));
        }
        let element = self
            .view(Place::Literal(ty.clone(), ir::Constant::Default), ty, object)
            .operand
            .element();
        let select = move |this: &mut Self, structure| match field(this, structure).operand {
            Operand::Scalar(scalar) => Ok(scalar),
            Operand::Array(array) => this.subscripted_element(&array, indices.clone()),
        };
        Ok(map(base, element, select, self)?.into())
    }

    /// Where a value is, after giving it a variable if it has none.
    pub(super) fn place_of(&mut self, name: &str, value: Expr) -> Place {
        match value.kind {
            ir::ExprKind::Load(place) => place,
            _ => self.variable(name, value).to_place().expect("a variable is a place").clone(),
        }
    }

    fn subscript(&mut self, id: ExprId) -> Lowered<Expr> {
        let value = match self.plan.integer(id) {
            Some(value) => Expr::index(value),
            None => self.value(id)?,
        };
        // Old code has real subscripts.
        let value = if value.ty.is_integer() { value } else { value.convert(&Type::Index) };
        Ok(if self.pins { self.freeze("index", value) } else { value })
    }

    fn subscripted(
        &mut self,
        id: ExprId,
        base: ExprId,
        subscripts: &[Subscript],
    ) -> Lowered<Operand<'a>> {
        if let &ExprKind::Component { base: parent, owner, index } = self.expr(base).kind()
            && self.rank(parent) > 0
        {
            let parent = self.designator(parent)?;
            return Ok(self
                .component(id, parent, owner, index as usize, Some(subscripts))?
                .operand);
        }
        let array = match self.designator(base)? {
            Operand::Array(array) if array.rank() == subscripts.len() => array,
            _ => return Err(self.refusal_at(id, "these subscripts")),
        };
        if subscripts.iter().all(|it| matches!(it, Subscript::Index(_))) {
            let indices = subscripts.iter().flat_map(|it| it.exprs()).map(|it| self.subscript(it));
            let indices = indices.collect::<Lowered<_>>()?;
            return Ok(Operand::Scalar(self.subscripted_element(&array, indices)?));
        }
        let selectors = subscripts
            .iter()
            .enumerate()
            .map(|(dimension, it)| self.selector(&array, dimension, *it));
        let selectors: Vec<_> = selectors.collect::<Lowered<_>>()?;
        Ok(Operand::Array(match array.as_stored() {
            Some(stored) if !selectors.iter().any(|it| matches!(it, Selector::Vector(_))) => {
                stored_section(&array, stored, selectors)
            }
            _ => computed_section(array, selectors),
        }))
    }

    fn subscripted_element(&mut self, array: &Array<'a>, subscripts: Vec<Expr>) -> Lowered<Scalar> {
        let Some(stored) = array.as_stored() else {
            let position = subscripts
                .into_iter()
                .zip(&array.lowers)
                .map(|(it, lower)| it.into_index() - lower.clone());
            return self.element(array, &position.collect::<Vec<_>>());
        };
        let mut offset = stored.first.clone();
        for ((subscript, axis), lower) in
            subscripts.into_iter().zip(&stored.axes).zip(&array.lowers)
        {
            move_to(&mut offset, axis, lower, subscript);
        }
        Ok(array.element.at(stored.place.clone(), offset))
    }

    fn selector(
        &mut self,
        array: &Array<'a>,
        dimension: usize,
        subscript: Subscript,
    ) -> Lowered<Selector<'a>> {
        let (first, last, stride) = match subscript {
            Subscript::Index(index) => {
                let index = self.subscript(index)?;
                return Ok(Selector::Index(self.share("index", index)));
            }
            Subscript::Vector(vector) => {
                let vector = self.array(vector)?;
                return Ok(Selector::Vector(if self.pins {
                    self.copy_of_array("indices", &vector)?
                } else {
                    vector
                }));
            }
            Subscript::Triplet { first, last, stride } => (first, last, stride),
            _ => return Err(self.refusal("this subscript")),
        };
        let (lower, whole) = (array.lowers[dimension].clone(), array.extents[dimension].clone());
        if (first, last, stride) == (None, None, None) {
            return Ok(Selector::Range { first: lower, step: Expr::index(1), extent: whole });
        }
        let upper = lower.clone() + whole - Expr::index(1);
        let first = self.shared_index("first", first, lower)?;
        let last = self.shared_index("last", last, upper)?;
        let step = self.shared_index("step", stride, Expr::index(1))?;
        Ok(Selector::Range { extent: trip_count(first.clone(), last, step.clone()), first, step })
    }

    pub(super) fn shared_index(
        &mut self,
        name: &str,
        id: Option<ExprId>,
        default: Expr,
    ) -> Lowered<Expr> {
        let Some(id) = id else { return Ok(default) };
        let value = self.index(id)?;
        Ok(self.share(name, value))
    }

    fn substring(
        &mut self,
        base: ExprId,
        first: Option<ExprId>,
        last: Option<ExprId>,
    ) -> Lowered<Operand<'a>> {
        let base = self.designator(base)?;
        let Element { ty, length } = base.element();
        let skip = self.shared_index("first", first, Expr::index(1))? - Expr::index(1);
        let last = self.shared_index("last", last, length.unwrap_or(Expr::index(0)))?;
        let length = (last - skip.clone()).at_least_zero();
        let element = Element { ty, length: Some(length.clone()) };
        if let Operand::Array(Array { extents, source: Source::Stored(stored), .. }) = base {
            let first = Offset { may_stray: true, ..stored.first.plus(skip) };
            let stored = Stored { first, span: Span::Scattered, ..stored };
            let array =
                Array { element, lowers: Vec::new(), extents, source: Source::Stored(stored) };
            return Ok(Operand::Array(array.rebased()));
        }
        let cut = move |this: &mut Self, string| {
            let mut text = this.text_of(string).part(skip.clone(), length.clone());
            text.slice.start.may_stray |= skip.to_integer() != Some(0);
            Ok(Scalar::Text(text))
        };
        map(base, element, cut, self)
    }
}

/// The number of values from `first` to `last`.
pub(super) fn trip_count(first: Expr, last: Expr, step: Expr) -> Expr {
    match step.to_integer() {
        Some(step) if step < 0 => {
            (first - last + Expr::index(-step)).divided_by(Expr::index(-step))
        }
        _ => (last - first + step.clone()).divided_by(step),
    }
    .at_least_zero()
}

pub(super) fn part_of(complex: Expr, part: ComplexPart, ty: &Type) -> Expr {
    match complex.kind {
        ir::ExprKind::Load(place) => Expr::load(Place::Part(Box::new(place), part), ty.clone()),
        _ => Expr::new(ir::ExprKind::Part(part, Box::new(complex)), ty.clone()),
    }
}

/// Takes a part of a scalar, or of each element of an array.
fn map<'a>(
    base: Operand<'a>,
    element: Element,
    part: impl Fn(&mut Body<'a>, Scalar) -> Lowered<Scalar> + 'a,
    body: &mut Body<'a>,
) -> Lowered<Operand<'a>> {
    Ok(match base {
        Operand::Scalar(scalar) => Operand::Scalar(part(body, scalar)?),
        Operand::Array(array) => Operand::Array(Array::computed(
            element,
            array.extents.clone(),
            move |body, position| {
                let whole = body.element(&array, position)?;
                part(body, whole)
            },
        )),
    })
}

/// Moves an offset from the lower bound of an axis to a subscript.
fn move_to(offset: &mut Offset, axis: &Axis, lower: &Expr, subscript: Expr) {
    let term = &mut offset.terms[axis.term];
    if term.subscript == *lower && axis.step.to_integer() == Some(1) {
        term.subscript = subscript;
    } else {
        term.subscript = term.subscript.clone().into_index()
            + (subscript.into_index() - lower.clone()) * axis.step.clone();
    }
}

fn stored_section<'a>(
    array: &Array<'a>,
    stored: &Stored,
    selectors: Vec<Selector<'a>>,
) -> Array<'a> {
    let (mut first, mut axes, mut extents) = (stored.first.clone(), Vec::new(), Vec::new());
    // Whether the dimensions so far are taken in full, and whether the elements are contiguous.
    let (mut is_full, mut is_contiguous) = (true, stored.span != Span::Scattered);
    for (dimension, (selector, axis)) in selectors.into_iter().zip(&stored.axes).enumerate() {
        let lower = &array.lowers[dimension];
        match selector {
            Selector::Index(index) => {
                move_to(&mut first, axis, lower, index);
                is_full = false;
            }
            Selector::Range { first: start, step, extent } => {
                let is_dense = step.to_integer() == Some(1);
                is_contiguous &= is_full && is_dense;
                is_full &= is_dense && start == *lower && extent == array.extents[dimension];
                first.may_stray |= start != *lower;
                move_to(&mut first, axis, lower, start);
                axes.push(Axis { term: axis.term, step: step * axis.step.clone() });
                extents.push(extent);
            }
            Selector::Vector(_) => unreachable!("a vector subscript makes a computed section"),
        }
    }
    let span = match stored.span {
        Span::Whole if is_full => Span::Whole,
        _ if is_contiguous => Span::Contiguous,
        _ => Span::Scattered,
    };
    let source = Source::Stored(Stored { place: stored.place.clone(), first, axes, span });
    Array { element: array.element.clone(), extents, lowers: Vec::new(), source }.rebased()
}

fn computed_section<'a>(array: Array<'a>, selectors: Vec<Selector<'a>>) -> Array<'a> {
    let extent = |selector: &Selector<'a>| match selector {
        Selector::Index(_) => None,
        Selector::Range { extent, .. } => Some(extent.clone()),
        Selector::Vector(vector) => Some(vector.size()),
    };
    Array::computed(
        array.element.clone(),
        selectors.iter().filter_map(extent).collect(),
        move |body, position| {
            let mut position = position.iter().cloned();
            let mut next = || position.next().expect("there is a position for each dimension");
            let subscript = |selector: &Selector<'a>| match selector {
                Selector::Index(index) => Ok(index.clone()),
                Selector::Range { first, step, .. } => Ok(first.clone() + next() * step.clone()),
                Selector::Vector(vector) => Ok(body.element(vector, &[next()])?.into_value()),
            };
            let subscripts = selectors.iter().map(subscript).collect::<Lowered<_>>()?;
            body.subscripted_element(&array, subscripts)
        },
    )
}
