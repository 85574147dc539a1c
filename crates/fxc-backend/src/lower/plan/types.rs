//! Fortran types and constant values in terms of the IR.

use std::collections::BTreeSet;

use fxc_sema::hir::{self, Attribute, DerivedTypeId, Dimensions, Length, Object, SymbolId, Value};
use rustc_hash::FxHashSet;

use super::{Obstacle, Plan, lines};
use crate::ir::{self, Constant, StructId, Type};

/// Far more elements than any machine holds, and few enough that their bytes can be counted.
const MOST_ELEMENTS: u64 = 1 << 48;

impl Plan<'_> {
    /// The type of a scalar, or of one character of a string.
    pub(crate) fn element_type(&self, ty: hir::Type) -> Result<Type, Obstacle> {
        Ok(match ty {
            hir::Type::Real(kind @ (10 | 16)) | hir::Type::Complex(kind @ (10 | 16))
                if !self.targets_c =>
            {
                return Err(format!(
                    "reals of kind {kind} to Rust, which has no such type; `emit-c` can"
                ));
            }
            hir::Type::Integer(kind) => Type::Integer(kind),
            hir::Type::Real(kind) => Type::Real(kind),
            hir::Type::Complex(kind) => Type::Complex(kind),
            hir::Type::Logical(kind) => Type::Logical(kind),
            hir::Type::Character(kind) => Type::Character(kind),
            hir::Type::Class(id) if self.extended.contains(&id) => {
                return Err("polymorphism".into());
            }
            hir::Type::Derived(id) | hir::Type::Class(id) => Type::Struct(self.struct_id(id)?),
            hir::Type::Unlimited | hir::Type::Assumed => return Err("polymorphism".into()),
            hir::Type::Typeless => {
                return Err("a BOZ or Hollerith constant or `null()` here".into());
            }
            _ => return Err(super::UNKNOWN.into()),
        })
    }

    pub(crate) fn struct_id(&self, id: DerivedTypeId) -> Result<StructId, Obstacle> {
        let missing = || Err("a derived type that only an interface names".to_owned());
        self.struct_ids.get(&id).cloned().unwrap_or_else(missing)
    }

    /// The type of an object's elements, if its attributes can be translated.
    pub(crate) fn declared_element(&self, object: &Object) -> Result<Type, Obstacle> {
        check_attributes(object)?;
        self.element_type(object.ty())
    }

    /// The type that holds an object, unless its size is only known on entry to its procedure.
    pub(crate) fn fixed_type(&self, object: &Object) -> Result<Option<Type>, Obstacle> {
        let element = self.declared_element(object)?;
        if object.has(Attribute::Allocatable) {
            return Ok(Some(allocatable(element, object)));
        }
        if object.length().is_none() && *object.dimensions() == Dimensions::Scalar {
            return Ok(Some(element));
        }
        let (Some(bounds), Some(length)) =
            (constant_bounds(self.program, object), constant_length(object))
        else {
            return Ok(None);
        };
        let count = bounds.iter().fold(length, |count, &(_, extent)| count.saturating_mul(extent));
        if count > MOST_ELEMENTS {
            return Err("an array too large for any machine".into());
        }
        Ok(Some(Type::Array(Box::new(element), count)))
    }

    /// Whether a type has components with default values, or allocatable ones.
    pub(crate) fn has_defaults(&self, ty: &Type) -> bool {
        match ty {
            Type::Allocatable(..) => true,
            Type::Array(element, _) => self.has_defaults(element),
            Type::Struct(id) => self.structs[id.0]
                .fields
                .iter()
                .any(|it| it.initial != Constant::Default || self.has_defaults(&it.ty)),
            _ => false,
        }
    }

    /// A type and those that it extends.
    pub(crate) fn ancestry(&self, ty: DerivedTypeId) -> impl Iterator<Item = &hir::DerivedType> {
        std::iter::successors(Some(&self.program[ty]), |it| Some(&self.program[it.parent()?]))
    }

    /// Whether a binding, or an interface anywhere, defines input or output for a type.
    pub(crate) fn has_defined_io(&self, ty: DerivedTypeId) -> bool {
        let symbols = self.program.units().flat_map(hir::Unit::symbols);
        let specifics = symbols.flat_map(|(_, symbol)| match symbol.kind() {
            hir::SymbolKind::Generic(specifics) if symbol.name().ends_with("formatted)") => {
                &specifics[..]
            }
            _ => &[],
        });
        let mut subjects = specifics.filter_map(|&specific| {
            let interface = self.program[specific].procedure()?.interface()?;
            match self.object((*interface.dummies().first()?)?)?.ty() {
                hir::Type::Derived(subject) | hir::Type::Class(subject) => {
                    Some(&self.program[subject])
                }
                _ => None,
            }
        });
        self.ancestry(ty).any(hir::DerivedType::has_defined_io)
            || subjects.any(|subject| self.ancestry(ty).any(|it| std::ptr::eq(it, subject)))
    }

    pub(super) fn declare_structs(&mut self, types: &BTreeSet<DerivedTypeId>) {
        let mut order = Vec::new();
        for &ty in types {
            self.number_struct(ty, &mut order);
        }
        // Types may refer to each other through allocatables, and defaults to earlier structs.
        for ty in order {
            let symbol = &self.program[self.program[ty].symbol()];
            let components = self.program[ty].components().iter();
            let fields = components.filter_map(|&it| self.field(it).ok()).collect();
            let (name, comments) = (symbol.name().clone(), lines(symbol.comments()));
            self.structs.push(ir::Struct {
                name,
                module: self.module_of(ty.unit()),
                fields,
                comments,
            });
        }
    }

    fn number_struct(&mut self, ty: DerivedTypeId, order: &mut Vec<DerivedTypeId>) {
        if self.struct_ids.contains_key(&ty) {
            return;
        }
        if let Err(obstacle) = self.check_derived(ty, &mut FxHashSet::default()) {
            let name = self.program[self.program[ty].symbol()].name();
            self.struct_ids.insert(ty, Err(format!("the type `{name}`: it involves {obstacle}")));
            return;
        }
        for &component in self.program[ty].components() {
            if let Some(object) = self.object(component)
                && let hir::Type::Derived(held) = object.ty()
                && !object.has(Attribute::Allocatable)
            {
                self.number_struct(held, order);
            }
        }
        let twin = order.iter().position(|&other| self.is_same_sequence(ty, other));
        self.struct_ids.insert(ty, Ok(StructId(twin.unwrap_or(order.len()))));
        if twin.is_none() {
            order.push(ty);
        }
    }

    /// Two units may each define the one SEQUENCE type.
    fn is_same_sequence(&self, left: DerivedTypeId, right: DerivedTypeId) -> bool {
        let outline = |ty: DerivedTypeId| {
            let ty = &self.program[ty];
            let component = |&it: &SymbolId| {
                (self.program[it].name(), self.object(it).map(|it| self.fixed_type(it)))
            };
            (
                self.program[ty.symbol()].name(),
                ty.components().iter().map(component).collect::<Vec<_>>(),
            )
        };
        self.program[left].is_sequence()
            && self.program[right].is_sequence()
            && outline(left) == outline(right)
    }

    fn check_derived(
        &self,
        id: DerivedTypeId,
        seen: &mut FxHashSet<DerivedTypeId>,
    ) -> Result<(), Obstacle> {
        let ty = &self.program[id];
        match () {
            () if !seen.insert(id) => return Ok(()),
            () if self.program.is_intrinsic_module(id.unit()) => {
                return Err("an intrinsic module".into());
            }
            () if !ty.finals().is_empty() => return Err("a final subroutine".into()),
            () if ty.is_parameterized() => return Err("type parameters".into()),
            () => {}
        }
        for &component in ty.components() {
            let object = self.object(component).ok_or("procedure pointers")?;
            check_attributes(object)?;
            match object.ty() {
                hir::Type::Class(held) if self.extended.contains(&held) => {
                    return Err("polymorphism".into());
                }
                hir::Type::Derived(held) | hir::Type::Class(held) => {
                    if self.ancestry(held).any(hir::DerivedType::has_defined_assignment) {
                        return Err("a component with a defined assignment".into());
                    }
                    self.check_derived(held, seen)?;
                }
                _ => drop(self.fixed_type(object)?.ok_or("a component of varying size")?),
            }
        }
        Ok(())
    }

    /// A component or a static variable, with the value of its initializer.
    pub(crate) fn field(&self, symbol: SymbolId) -> Result<ir::Field, Obstacle> {
        let declaration = &self.program[symbol];
        let object = declaration.object().ok_or("a procedure pointer")?;
        Ok(ir::Field {
            name: declaration.name().clone(),
            ty: self.fixed_type(object)?.ok_or("a saved variable of varying size")?,
            initial: self.initial_value(object)?.unwrap_or(Constant::Default),
            comments: lines(declaration.comments()),
        })
    }

    pub(crate) fn initial_value(&self, object: &Object) -> Result<Option<Constant>, Obstacle> {
        let Some(mut initializer) = object.initializer().map(|it| &self.program[it]) else {
            return Ok(None);
        };
        // A scalar that initializes a large array is not expanded.
        if let (None, hir::ExprKind::Convert(scalar)) = (initializer.value(), initializer.kind()) {
            initializer = &self.program[*scalar];
        }
        let length = object.length().and(constant_length(object)).map(|it| it as usize);
        if let Some(length) = length {
            let bounds = constant_bounds(self.program, object).unwrap_or_default();
            let size = bounds.iter().map(|it| it.1).fold(length as u64, u64::saturating_mul);
            check_initial_size(size)?;
        }
        let value = initializer.value().ok_or("an initializer whose value is not known")?;
        let converted = value.convert(initializer.ty(), object.ty(), length);
        Ok(Some(self.object_constant(converted.as_ref().unwrap_or(value), object)))
    }

    /// The contents of `object` when it has this value. A scalar fills an array.
    fn object_constant(&self, value: &Value, object: &Object) -> Constant {
        let constant = self.constant(value, object.ty());
        let bounds = constant_bounds(self.program, object).unwrap_or_default();
        if bounds.is_empty() || matches!(value, Value::Array(_) | Value::Null) {
            return constant;
        }
        let count = bounds.iter().map(|&(_, extent)| extent).product();
        match constant {
            Constant::Array(string) => runs((0..count).flat_map(|_| string.iter().cloned())),
            scalar => runs([(count, scalar)]),
        }
    }

    /// A value as the IR holds it: strings, and arrays of them, are flat arrays of characters.
    pub(crate) fn constant(&self, value: &Value, ty: hir::Type) -> Constant {
        match value {
            Value::Integer(value) => Constant::Integer(*value),
            Value::Real(value) => Constant::Real(*value),
            Value::Complex(re, im) => Constant::Complex(*re, *im),
            Value::Logical(value) => Constant::Logical(*value),
            Value::Character(codes) => text_constant(codes.iter().copied()),
            Value::Array(elements) if matches!(ty, hir::Type::Character(_)) => {
                text_constant(elements.iter().filter_map(Value::as_character).flatten().copied())
            }
            Value::Array(elements) => runs(elements.iter().map(|it| (1, self.constant(it, ty)))),
            Value::Structure(values) => {
                let hir::Type::Derived(id) = ty else { return Constant::Default };
                let objects =
                    self.program[id].components().iter().filter_map(|&it| self.object(it));
                Constant::Struct(
                    values
                        .iter()
                        .zip(objects)
                        .map(|(value, it)| self.object_constant(value, it))
                        .collect(),
                )
            }
            _ => Constant::Default,
        }
    }
}

fn check_attributes(object: &Object) -> Result<(), Obstacle> {
    match () {
        () if object.has(Attribute::Pointer) => Err("pointers".into()),
        () if object.has(Attribute::CrayPointee) => Err("Cray pointers".into()),
        () if object.has(Attribute::Codimension) => Err("coarrays".into()),
        () if *object.dimensions() == Dimensions::AssumedRank => Err("assumed rank".into()),
        () => Ok(()),
    }
}

/// The type of an allocatable with the rank of `object`.
pub(super) fn allocatable(element: Type, object: &Object) -> Type {
    Type::Allocatable(Box::new(element), rank(object) + usize::from(object.length().is_some()))
}

pub(crate) fn rank(object: &Object) -> usize {
    match object.dimensions() {
        Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds) => bounds.len(),
        Dimensions::Deferred(rank) => usize::from(*rank),
        _ => 0,
    }
}

/// The lower bound and extent of each dimension, if all are constant.
pub(crate) fn constant_bounds(program: &hir::Program, object: &Object) -> Option<Vec<(i64, u64)>> {
    let value = |expr: hir::ExprId| i64::try_from(program[expr].value()?.as_integer()?).ok();
    let dimension = |bounds: &hir::Bounds| {
        let lower = bounds.lower().map_or(Some(1), value)?;
        let extent = value(bounds.upper()?)?.saturating_sub(lower).saturating_add(1);
        Some((lower, extent.max(0).unsigned_abs()))
    };
    match object.dimensions() {
        Dimensions::Scalar => Some(Vec::new()),
        Dimensions::Explicit(bounds) => bounds.iter().map(dimension).collect(),
        _ => None,
    }
}

/// The number of IR elements in one Fortran element: its length if that is constant, or 1.
pub(crate) fn constant_length(object: &Object) -> Option<u64> {
    match object.length() {
        None => Some(1),
        Some(Length::Constant(length)) => Some(length.max(0).unsigned_abs()),
        Some(_) => None,
    }
}

fn text_constant(codes: impl IntoIterator<Item = u32>) -> Constant {
    runs(codes.into_iter().map(|code| (1, Constant::Character(code))))
}

/// An array constant, with equal neighbours merged.
pub(crate) fn runs(items: impl IntoIterator<Item = (u64, Constant)>) -> Constant {
    let mut runs: Vec<(u64, Constant)> = Vec::new();
    for (count, item) in items.into_iter().filter(|&(count, _)| count > 0) {
        match runs.last_mut() {
            Some((total, last)) if *last == item => *total += count,
            _ => runs.push((count, item)),
        }
    }
    Constant::Array(runs.into())
}

/// Initial values are worked out piece by piece, which takes memory.
pub(crate) fn check_initial_size(pieces: u64) -> Result<(), Obstacle> {
    const MOST: u64 = 1 << 25;
    if pieces > MOST {
        return Err(format!("initial values of more than {MOST} characters or elements"));
    }
    Ok(())
}
