//! The type, length, shape and class of a function's result.

use super::names::Takes;
use super::reference::Reference;
use super::rules::{Folder, ResultShape, ResultType, Role};
use super::{Intrinsic, IntrinsicName};
use crate::fold::{Builder, Fault, Requirement};
use crate::hir::{Class, ExprId, Extent, Shape, Storage, Type};
use crate::operators::{common_type, kind_of, with_kind};
use crate::{extent, value};

impl IntrinsicName {
    /// The result type, if it is one that an intrinsic module defines.
    pub(super) fn module_type(self, builder: &mut dyn Builder) -> Option<Type> {
        let definition = self.intrinsic.definition();
        let ResultType::Derived(name) = definition.result else { return None };
        Some(builder.intrinsic_type(definition.module?, name).map_or(Type::Unknown, Type::Derived))
    }
}

impl Reference<'_> {
    pub(super) fn result_type(self) -> Result<Type, Fault> {
        let real_kind = |index| if let Type::Real(kind) = self.ty(index) { kind } else { 4 };
        let ty = match (self.name.result, self.name.intrinsic.definition().result, self.ty(0)) {
            _ if self.name.takes == Takes::Parts => Type::Complex(real_kind(0).max(real_kind(1))),
            (Some(ty), ..) | (_, ResultType::Fixed(ty) | ResultType::OfKind(ty), _) => ty,
            (_, ResultType::Like(index), _) => {
                self.argument(index).map_or(Type::Typeless, |argument| argument.ty)
            }
            (_, ResultType::Magnitude | ResultType::RealPart, Type::Complex(kind)) => {
                Type::Real(kind)
            }
            (_, ResultType::Magnitude, first) => first,
            (_, ResultType::RealPart, _) => Type::Real(4),
            (_, ResultType::Product, first) => {
                common_type(first, self.ty(1)).unwrap_or(Type::Unknown)
            }
            (_, ResultType::Derived(_) | ResultType::NoResult, _) => Type::Unknown,
        };
        let Some(index) =
            self.name.intrinsic.kind_position().filter(|&index| self.id(index).is_some())
        else {
            return Ok(ty);
        };
        let Some(kind) = self.integer(index) else { return Ok(Type::Unknown) };
        let kinded = kind.try_into().ok().and_then(|kind| with_kind(ty, kind));
        self.require(index, kinded.is_some(), Requirement::KindOf(ty))?;
        Ok(kinded.unwrap_or(ty))
    }

    /// The type that a BOZ argument takes.
    pub(super) fn boz_type(self) -> Result<Type, Fault> {
        if !matches!(self.name.intrinsic, Intrinsic::Cmplx | Intrinsic::Int | Intrinsic::Real) {
            let typed = [self.ty(0), self.ty(1)].into_iter().find(|&ty| ty != Type::Typeless);
            return Ok(typed.unwrap_or(Type::Integer(16)));
        }
        self.result_type()
            .map(|ty| if let Type::Complex(kind) = ty { Type::Real(kind) } else { ty })
    }

    pub(super) fn result_length(self, ty: Type) -> Option<Extent> {
        let Type::Character(_) = ty else { return None };
        let length = |index| {
            self.argument(index).and_then(|it| it.length.clone()).unwrap_or(Extent::Unknown)
        };
        Some(match (self.name.intrinsic, self.name.intrinsic.definition().result) {
            (Intrinsic::Achar | Intrinsic::Char | Intrinsic::NewLine, _) => Extent::Constant(1),
            (Intrinsic::Repeat, _) => length(0).times(&self.extent(1)),
            (Intrinsic::Max | Intrinsic::Min, _) => {
                let longest = self.present().try_fold(0, |longest, (index, _)| {
                    Some(length(index).constant()?.max(longest))
                });
                longest.map_or(Extent::Unknown, Extent::Constant)
            }
            (intrinsic, ResultType::Like(index)) if intrinsic != Intrinsic::Trim => length(index),
            _ => Extent::Unknown,
        })
    }

    /// The value of an integer argument, as an extent.
    fn extent(self, index: usize) -> Extent {
        self.id(index).map_or(Extent::Unknown, |id| extent::of_expr(self.tree, id))
    }

    fn shape(self, index: usize) -> Shape {
        self.argument(index).map_or(Shape::Scalar, |argument| argument.shape.clone())
    }

    fn dim_position(self) -> Option<usize> {
        self.name.intrinsic.position(Role::Dim).filter(|&index| self.id(index).is_some())
    }

    /// The dimension that `dim` names, counted from 0, if that is known.
    fn dimension(self, default: Option<i128>) -> Option<usize> {
        self.dim_position()
            .map_or(default, |index| self.integer(index))?
            .checked_sub(1)?
            .try_into()
            .ok()
    }

    /// The shape of the first argument without the dimension `dim`.
    pub(super) fn without_dim(self, default: Option<i128>) -> Shape {
        let Shape::Array(extents) = self.shape(0) else { return Shape::Unknown };
        let mut extents = extents.to_vec();
        match self.dimension(default).filter(|&dimension| dimension < extents.len()) {
            Some(dimension) => drop(extents.remove(dimension)),
            None => extents = vec![Extent::Unknown; extents.len() - 1],
        }
        Shape::from_extents(extents)
    }

    pub(super) fn result_shape(self, ty: Type) -> Result<Shape, Fault> {
        let per_dimension =
            || vector(self.shape(0).rank().map_or(Extent::Unknown, Extent::from_usize));
        Ok(match (self.name.intrinsic.definition().shape, self.dim_position()) {
            (ResultShape::Usual, _) if self.name.intrinsic.is_elemental() => {
                self.elemental_shape()?
            }
            (ResultShape::Usual, _)
            | (ResultShape::Reduced, None)
            | (ResultShape::PerDimension, Some(_)) => Shape::Scalar,
            (ResultShape::As(index), _) => self.shape(index),
            (ResultShape::Reduced | ResultShape::Location, Some(_)) => self.without_dim(None),
            (ResultShape::Location | ResultShape::PerDimension, None) => per_dimension(),
            (ResultShape::Special, _) => self.special_shape(ty).unwrap_or(Shape::Unknown),
        })
    }

    fn special_shape(self, ty: Type) -> Option<Shape> {
        let first = self.shape(0);
        let unknown_vector = || vector(Extent::Unknown);
        Some(match self.name.intrinsic {
            Intrinsic::Matmul => {
                let (rows, columns) = (first.extents()?.split_last()?.1, self.shape(1));
                Shape::from_extents(rows.iter().chain(columns.extents()?.get(1..)?).cloned())
            }
            Intrinsic::Pack if self.id(2).is_some() => self.shape(2),
            Intrinsic::Reshape => Shape::from_extents(extent::of_vector(self.tree, self.id(1)?)?),
            Intrinsic::Spread => {
                let mut extents = first.extents()?.to_vec();
                match self.dimension(None).filter(|&dimension| dimension <= extents.len()) {
                    Some(dimension) => extents.insert(dimension, self.extent(2)),
                    None => extents = vec![Extent::Unknown; extents.len() + 1],
                }
                Shape::from_extents(extents)
            }
            Intrinsic::Transfer if self.id(2).is_some() => vector(self.extent(2)),
            Intrinsic::Transfer if self.shape(1).rank()? == 0 => Shape::Scalar,
            Intrinsic::Transfer => {
                vector(self.transferred_count(ty).map_or(Extent::Unknown, Extent::from_usize))
            }
            Intrinsic::Transpose => Shape::from_extents(first.extents()?.iter().rev().cloned()),
            Intrinsic::BesselJnSequence | Intrinsic::BesselYnSequence => {
                let count = || {
                    i64::try_from(self.integer(1)?.checked_sub(self.integer(0)?)?)
                        .ok()?
                        .checked_add(1)
                };
                vector(count().map_or(Extent::Unknown, |count| Extent::Constant(count.max(0))))
            }
            Intrinsic::Lcobound | Intrinsic::Ucobound | Intrinsic::ThisImage
                if self.id(1).is_some() =>
            {
                Shape::Scalar
            }
            Intrinsic::ThisImage if self.id(0).is_none() => Shape::Scalar,
            _ => unknown_vector(),
        })
    }

    /// The number of elements of type `ty` that hold the source of a `transfer`.
    fn transferred_count(self, ty: Type) -> Option<usize> {
        let size = |index, ty| {
            value::size_of(self.tree, ty, self.argument(index)?.length().and_then(Extent::to_usize))
        };
        let bytes = size(0, self.ty(0))?.checked_mul(self.shape(0).size().to_usize()?)?;
        size(1, ty).filter(|&each| each > 0).map(|each| bytes.div_ceil(each))
    }

    pub(super) fn result_class(self) -> Class {
        let intrinsic = self.name.intrinsic;
        let own = match intrinsic.definition().folder {
            _ if !intrinsic.is_pure() => Class::Runtime,
            Folder::Nothing => Class::Specification,
            _ => Class::Constant,
        };
        let class = |(index, id)| {
            if intrinsic.inquires(index) {
                self.inquired_class(id)
            } else {
                self.tree.expr(id).class
            }
        };
        self.present().map(class).fold(own, Class::max)
    }

    /// When the properties of an argument are known, which can be earlier than its value.
    fn inquired_class(self, id: ExprId) -> Class {
        let argument = self.tree.expr(id);
        let has_fixed_properties = kind_of(argument.ty).is_some()
            && argument.length().is_none_or(|length| length.constant().is_some())
            && argument.shape.size().constant().is_some();
        if argument.class == Class::Constant || has_fixed_properties {
            return Class::Constant;
        }
        let (mut root, mut class) = (id, Class::Specification);
        while let Some(base) = self.tree.expr(root).kind.base() {
            self.tree.expr(root).for_each_operand(|operand| {
                if operand != base {
                    class = class.max(self.tree.expr(operand).class);
                }
            });
            root = base;
        }
        let is_set_on_entry = extent::declaration(self.tree, root)
            .is_some_and(|object| object.storage != Storage::Local || !object.is_indirect());
        if is_set_on_entry { class } else { argument.class }
    }
}

fn vector(extent: Extent) -> Shape {
    Shape::from_extents([extent])
}
