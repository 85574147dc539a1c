//! What each name stands for: parameters, local variables, static storage and constants.

use fxc_sema::hir::{
    self, Attribute, Dimensions, ExprId, Length, Object, ScopeId, ScopeKind, Storage, SymbolId,
};

use super::body::Mutability;
use super::operand::{Dimension, Element, Operand, Scalar, Span};
use super::plan::{self, Dummy, Form, Home, Obstacle, lines};
use super::{Body, Lowered};
use crate::ir::{
    Access, Bound, Constant, Expr, ExprKind, NamedConstant, Offset, Place, Slice, Stmt, Type,
    VariableId, VariableKind,
};

#[derive(Clone)]
pub(super) struct Binding<'a> {
    pub(super) operand: Operand<'a>,
    /// The allocatable itself, if it is one.
    pub(super) holder: Option<Place>,
    /// The parameter that may be absent, if it is an optional dummy argument.
    pub(super) optional: Option<VariableId>,
}

impl<'a> From<Operand<'a>> for Binding<'a> {
    fn from(operand: Operand<'a>) -> Binding<'a> {
        Binding { operand, holder: None, optional: None }
    }
}

impl<'a> Body<'a> {
    /// Creates the variables of a scope, and evaluates their bounds and lengths. One that cannot be
    /// translated is refused where it is used.
    pub(super) fn declare(&mut self, scope: ScopeId) -> Lowered {
        for &symbol in self.program[scope].symbols() {
            let Some(object) = self.plan.object(symbol) else { continue };
            let has_finals = matches!(object.ty(), hir::Type::Derived(ty) if !self.program[ty].finals().is_empty());
            let is_own = self.plan.is_on_stack(symbol)
                && !matches!(
                    object.storage(),
                    Storage::Index | Storage::Associate(_) | Storage::Component
                );
            if let (true, Some(Length::Explicit(length))) =
                (object.has(Attribute::Allocatable), object.length())
            {
                let value = self.specification("length", length)?.at_least_zero();
                self.lengths.insert(length, value);
            }
            if is_own
                && let Err(refusal) = self.binding(symbol)
                && has_finals
            {
                return Err(refusal);
            }
        }
        self.initialize(scope)
    }

    pub(super) fn binding(&mut self, symbol: SymbolId) -> Lowered<Binding<'a>> {
        if !self.bindings.contains_key(&symbol) {
            self.bindings.insert(
                symbol,
                Err(self.obstacle(symbol, "bounds that depend on themselves".into())),
            );
            let binding = self.create(symbol);
            self.bindings.insert(symbol, binding);
        }
        self.bindings[&symbol].clone()
    }

    /// Lets a name stand for an operand, from here on.
    pub(super) fn rebind(&mut self, symbol: SymbolId, operand: Operand<'a>) {
        self.bindings.insert(symbol, Ok(operand.into()));
    }

    fn obstacle(&self, symbol: SymbolId, obstacle: Obstacle) -> crate::Remark {
        let what = format!("{obstacle} (`{}`)", self.program[symbol].name());
        match self.program.is_intrinsic_module(symbol.unit()) {
            true => self.refusal(what),
            false => crate::Remark::untranslatable(what, self.program.symbol_span(symbol)),
        }
    }

    fn create(&mut self, symbol: SymbolId) -> Lowered<Binding<'a>> {
        let Some(object) = self.plan.object(symbol) else {
            return Err(self.refusal(format!("`{}` as a value", self.program[symbol].name())));
        };
        if let Some(&dummy) = self.passed.get(&symbol) {
            return self.dummy(symbol, object, dummy);
        }
        let fixed = self.plan.fixed_type(object).map_err(|it| self.obstacle(symbol, it))?;
        let home = self
            .plan
            .homes
            .get(&symbol)
            .cloned()
            .transpose()
            .map_err(|it| self.obstacle(symbol, it))?;
        let Some(ty) = fixed else { return self.automatic(symbol, object) };
        let place = match home {
            None if self.plan.is_on_stack(symbol) => {
                Place::Variable(self.local(symbol, ty.clone()))
            }
            None if object.storage() == Storage::Constant => {
                self.constant_place(symbol, object, &ty)?
            }
            // Only DATA names it, and what is written to a literal is dropped.
            None => Place::Literal(ty.clone(), Constant::Default),
            Some(Home::Constant) => Place::Constant(symbol),
            Some(Home::Static { statics, field, start }) => {
                let area = &self.plan.statics[statics.0].fields[field].ty;
                return self.overlaid(symbol, &ty, Place::Static(statics, field), area, start);
            }
            Some(Home::Local { area, start }) => {
                let plan::LocalArea { name, ty: held } = &self.plan.local_areas[area];
                let variable = match self.areas.get(&area) {
                    Some(&variable) => variable,
                    None => self.declare_variable(
                        name,
                        held.clone(),
                        VariableKind::Local,
                        Mutability::Mutable,
                    ),
                };
                self.areas.insert(area, variable);
                return self.overlaid(symbol, &ty, Place::Variable(variable), held, start);
            }
        };
        Ok(self.view(place, &ty, object))
    }

    fn local(&mut self, symbol: SymbolId, ty: Type) -> VariableId {
        let declaration = &self.program[symbol];
        let variable = match self.program[declaration.scope()].kind() {
            // Each run of a BLOCK has new variables.
            ScopeKind::Construct => self.temporary(declaration.name(), ty),
            _ => self.declare_variable(
                declaration.name(),
                ty,
                VariableKind::Local,
                Mutability::Mutable,
            ),
        };
        self.variables[variable.0].comments = lines(declaration.comments());
        variable
    }

    fn constant_place(&mut self, symbol: SymbolId, object: &Object, ty: &Type) -> Lowered<Place> {
        if !self.program.is_intrinsic_module(symbol.unit()) {
            return Ok(Place::Constant(symbol));
        }
        let value = self.plan.initial_value(object).map_err(|it| self.obstacle(symbol, it))?;
        Ok(Place::Literal(ty.clone(), value.unwrap_or(Constant::Default)))
    }

    /// Makes sure that the output declares `symbol`, if it is a constant.
    pub(super) fn mention(&mut self, symbol: SymbolId, object: &Object) -> Lowered {
        let is_saved = matches!(self.plan.homes.get(&symbol), Some(Ok(Home::Constant)));
        let is_named = object.storage() == Storage::Constant
            && !self.program.is_intrinsic_module(symbol.unit());
        if !(is_saved || is_named) || self.data.constants.contains_key(&symbol) {
            return Ok(());
        }
        let declaration = &self.program[symbol];
        let field = self.plan.field(symbol).map_err(|it| self.obstacle(symbol, it))?;
        let is_in_module = matches!(
            self.program[declaration.scope()].kind(),
            ScopeKind::Module | ScopeKind::Submodule
        );
        let module = is_in_module.then(|| self.plan.module_of(symbol.unit()));
        let constant = NamedConstant {
            name: field.name,
            ty: field.ty,
            value: field.initial,
            module,
            comments: field.comments,
        };
        self.data.constants.insert(symbol, constant);
        Ok(())
    }

    /// An object of a [fixed type](plan::Plan::fixed_type) that fills `place`.
    pub(super) fn view(&self, place: Place, ty: &Type, object: &Object) -> Binding<'a> {
        match ty {
            Type::Allocatable(..) => {
                Binding { operand: allocated(&place, ty), holder: Some(place), optional: None }
            }
            Type::Array(element, _) => {
                self.fixed_part(place, Offset::default(), element, object, Span::Whole).into()
            }
            scalar => Operand::from(Expr::load(place, scalar.clone())).into(),
        }
    }

    pub(super) fn fixed_part(
        &self,
        place: Place,
        start: Offset,
        ty: &Type,
        object: &Object,
        span: Span,
    ) -> Operand<'a> {
        let length = object.length().and(plan::constant_length(object)).map(Expr::index);
        let bounds = plan::constant_bounds(self.program, object).unwrap_or_default().into_iter();
        let dimensions =
            bounds.map(|(lower, extent)| Dimension::new(Expr::index(lower), Expr::index(extent)));
        Operand::within(
            place,
            start,
            Element { ty: ty.clone(), length },
            dimensions.collect(),
            span,
        )
    }

    /// A variable of type `ty` that lies in `area`, from the element `start` on.
    fn overlaid(
        &self,
        symbol: SymbolId,
        ty: &Type,
        area: Place,
        held: &Type,
        start: u64,
    ) -> Lowered<Binding<'a>> {
        let object = self.plan.object(symbol).expect("only objects have homes");
        if ty == held {
            return Ok(self.view(area, ty, object));
        }
        let (element, count) = match ty {
            Type::Array(element, count) => (&**element, *count),
            scalar => (scalar, 1),
        };
        let start = Offset::of(Expr::index(start));
        if held.element() == Some(element) {
            return Ok(self.fixed_part(area, start, element, object, Span::Contiguous).into());
        }
        let size = element.intrinsic_size();
        let size = size.ok_or_else(|| {
            self.obstacle(symbol, "a derived type that shares storage with another type".into())
        })?;
        let bytes =
            Slice { array: area, start, len: Some(Expr::index(size * count)), whole: false };
        let cast = Place::Cast(Box::new(bytes), element.clone());
        Ok(self.fixed_part(cast, Offset::default(), element, object, Span::Whole).into())
    }

    /// A local variable whose size is known on entry.
    fn automatic(&mut self, symbol: SymbolId, object: &Object) -> Lowered<Binding<'a>> {
        let ty = self.plan.declared_element(object).map_err(|it| self.obstacle(symbol, it))?;
        let (element, dimensions) = self.declared_shape(symbol, ty.clone(), None)?;
        let size = Expr::product(dimensions.iter().map(|it| it.extent.clone())) * element.width();
        let variable = self.local(symbol, Type::Buffer(Box::new(ty)));
        self.emit(Stmt::Resize(variable, size));
        Ok(Operand::within(
            Place::Variable(variable),
            Offset::default(),
            element,
            dimensions,
            Span::Whole,
        )
        .into())
    }

    fn dummy(&mut self, symbol: SymbolId, object: &Object, dummy: &Dummy) -> Lowered<Binding<'a>> {
        let parameter = VariableId(dummy.data);
        let place = Place::Variable(parameter);
        let mut binding = match &dummy.form {
            Form::Scalar => self.view(place, &dummy.element, object),
            Form::Allocatable(ty) => self.view(place, ty, object),
            form => {
                let (element, dimensions) =
                    self.declared_shape(symbol, dummy.element.clone(), Some(dummy))?;
                let span = match form {
                    Form::Shaped(_) => Span::Whole,
                    Form::String if dummy.needs_length => Span::Whole,
                    _ => Span::Declared,
                };
                Operand::within(place, Offset::default(), element, dimensions, span).into()
            }
        };
        binding.optional = dummy.optional.then_some(parameter);
        // A VALUE that comes by reference is copied even if it is only read: its actual may change.
        let is_own = self.program[symbol].scope() == self.scope;
        let needs_copy = dummy.access != Access::Value || self.plan.effects.is_written(symbol);
        if is_own && dummy.has_value && needs_copy {
            let copy =
                self.reserve(&dummy.name, binding.operand.element(), binding.operand.extents());
            self.when(presence(&binding), |this| this.copy(&copy, &binding.operand))?;
            binding.operand = copy;
        }
        Ok(binding)
    }

    /// The length and bounds of an object, as they are on entry.
    pub(super) fn declared_shape(
        &mut self,
        symbol: SymbolId,
        ty: Type,
        dummy: Option<&Dummy>,
    ) -> Lowered<(Element, Vec<Dimension>)> {
        let object = self.plan.object(symbol).expect("only objects have shapes");
        let name = self.program[symbol].name();
        let parameter = |position: Option<usize>| {
            Some(Expr::load(Place::Variable(VariableId(position?)), Type::Index))
        };
        let passed_length = parameter(dummy.filter(|it| it.needs_length).and_then(|it| it.length));
        let length = match object.length() {
            None => None,
            Some(_) if passed_length.is_some() => passed_length,
            Some(Length::Constant(length)) => Some(Expr::index(length.max(0))),
            Some(Length::Explicit(length)) => {
                Some(self.specification(&format!("{name}_len"), length)?.at_least_zero())
            }
            // It is a dummy argument of another entry.
            Some(Length::Assumed | Length::Deferred) => Some(Expr::index(0)),
        };
        let (Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds)) = object.dimensions()
        else {
            return Ok((Element { ty, length }, Vec::new()));
        };
        let mut dimensions = Vec::new();
        for (index, bounds) in bounds.iter().enumerate() {
            let passed = |positions: fn(&Dummy) -> &Vec<Option<usize>>| {
                parameter(*positions(dummy?).get(index)?)
            };
            let lower = match (passed(|it| &it.lowers), bounds.lower()) {
                (Some(lower), _) => lower,
                (None, Some(lower)) => self.specification(&format!("{name}_lower"), lower)?,
                (None, None) => Expr::index(1),
            };
            dimensions.push(match (passed(|it| &it.extents), bounds.upper()) {
                (Some(extent), _) => Dimension::new(lower, extent),
                (None, Some(upper)) => {
                    let count = self.specification(&format!("{name}_upper"), upper)?
                        - lower.clone()
                        + Expr::index(1);
                    Dimension { lower, extent: count.clone().at_least_zero(), count }
                }
                (None, None) => Dimension::new(lower, Expr::index(0)),
            });
        }
        Ok((Element { ty, length }, dimensions))
    }

    fn specification(&mut self, name: &str, id: ExprId) -> Lowered<Expr> {
        self.watch([id]);
        let value = self.index(id)?;
        Ok(self.freeze(name, value))
    }

    /// The parameter that carries a dummy argument or a host's variable.
    pub(super) fn parameter_for(&self, symbol: SymbolId) -> Option<VariableId> {
        self.passed.get(&symbol).map(|dummy| VariableId(dummy.data))
    }
}

/// What an allocatable of type `ty` holds.
pub(super) fn allocated<'a>(holder: &Place, ty: &Type) -> Operand<'a> {
    let Type::Allocatable(element, rank) = ty else {
        unreachable!("only an allocatable is allocated")
    };
    let extent = |dimension| Expr::bound(Bound::Extent, holder.clone(), dimension);
    let lower = |dimension| Expr::bound(Bound::Lower, holder.clone(), dimension);
    let length = matches!(**element, Type::Character(_)).then(|| extent(0));
    let dimensions = (usize::from(length.is_some())..*rank)
        .map(|it| Dimension::new(lower(it), extent(it)))
        .collect();
    let element = Element { ty: (**element).clone(), length };
    Operand::within(holder.clone(), Offset::default(), element, dimensions, Span::Whole)
}

pub(super) fn is_allocated(holder: &Place) -> Expr {
    Expr::new(ExprKind::Allocated(holder.clone()), Type::LOGICAL)
}

pub(super) fn is_present(parameter: VariableId) -> Expr {
    Expr::new(ExprKind::Present(parameter), Type::LOGICAL)
}

/// Whether a dummy argument is present.
pub(super) fn presence(binding: &Binding<'_>) -> Expr {
    binding.optional.map_or(Expr::logical(true), is_present)
}

impl Binding<'_> {
    pub(super) fn scalar(&self) -> Option<&Scalar> {
        match &self.operand {
            Operand::Scalar(scalar) => Some(scalar),
            Operand::Array(_) => None,
        }
    }
}
