//! The type, length, shape and class of a function reference.
//!
//! A result's length and bounds are declared in terms of the dummy arguments. At a reference they
//! are restated in terms of the actual ones, where that is easy, and are otherwise unknown.

use std::sync::Arc;

use rowan::TextRange;

use crate::analyser::Analyser;
use crate::extent;
use crate::fold::{Builder, Tree};
use crate::hir::{
    Argument, Attribute, Bounds, Call, Class, Dimensions, Expr, ExprId, ExprKind, Extent,
    Interface, Intrinsic, Length, Linear, Object, Origin, Procedure, Shape, SymbolId, Type,
};

impl Analyser<'_> {
    /// The value of a call of `function`, which is applied over `elemental_shape`.
    pub(super) fn function_result(
        &mut self,
        function: SymbolId,
        call: Box<Call>,
        elemental_shape: Shape,
        range: TextRange,
    ) -> ExprId {
        let (ty, length, shape) = match self[function].procedure() {
            Some(Procedure { interface: Some(interface), .. }) => {
                Instance { tree: self, interface, arguments: &call.arguments }.result()
            }
            Some(&Procedure { result_type: Some(ty), result_length, .. }) => {
                let length = match result_length {
                    Some(Length::Constant(length)) => Extent::Constant(length.max(0)),
                    _ => Extent::Unknown,
                };
                (ty, matches!(ty, Type::Character(_)).then_some(length), Shape::Scalar)
            }
            _ => (Type::Unknown, None, Shape::Unknown),
        };
        let shape = if shape == Shape::Scalar { elemental_shape } else { shape };
        let class = self.reference_class(function, &call);
        self.alloc(Expr {
            kind: ExprKind::Call(call),
            ty,
            length,
            shape,
            class,
            value: None,
            range,
        })
    }

    fn reference_class(&self, function: SymbolId, call: &Call) -> Class {
        let is_specification_function = self[function].procedure().is_some_and(|procedure| {
            procedure.has(Attribute::Pure)
                && !matches!(procedure.origin, Origin::StatementFunction(_))
        });
        let least = if is_specification_function { Class::Specification } else { Class::Runtime };
        let operands = call.arguments.iter().filter_map(|argument| argument.expr());
        operands.map(|id| self[id].class).fold(least, Class::max)
    }
}

/// An interface with the actual arguments of one reference.
struct Instance<'a> {
    tree: &'a dyn Tree,
    interface: &'a Interface,
    arguments: &'a [Argument],
}

impl Instance<'_> {
    fn result(&self) -> (Type, Option<Extent>, Shape) {
        let result = self.interface.result.map(|result| self.tree.symbol(result));
        if let Some(object) = result.and_then(|result| result.object()) {
            (object.ty, self.length(object), self.shape(object))
        } else if result.is_some_and(|result| result.procedure().is_some()) {
            (Type::Procedure, None, Shape::Scalar)
        } else {
            (Type::Unknown, None, Shape::Unknown)
        }
    }

    fn length(&self, result: &Object) -> Option<Extent> {
        let inquired = match result.length? {
            Length::Explicit(length) => self.inquired(length),
            _ => None,
        };
        inquired.or_else(|| Some(self.restate(&extent::length_of(self.tree, result)?)))
    }

    fn shape(&self, result: &Object) -> Shape {
        let declared = extent::shape_of(self.tree, result);
        let (Dimensions::Explicit(bounds), Some(extents)) =
            (&result.dimensions, declared.extents())
        else {
            return declared;
        };
        Shape::from_extents(bounds.iter().zip(extents).map(|(bounds, extent)| {
            let inquired = match *bounds {
                Bounds { lower: None, upper: Some(upper) } => self.inquired(upper),
                _ => None,
            };
            inquired.unwrap_or_else(|| self.restate(extent))
        }))
    }

    fn actual(&self, dummy: SymbolId) -> Option<ExprId> {
        let position = self.interface.dummies.iter().position(|&it| it == Some(dummy))?;
        self.arguments.get(position)?.expr()
    }

    /// The value of `len(dummy)` or `size(dummy)`, where the dummy argument assumes it.
    fn inquired(&self, inquiry: ExprId) -> Option<Extent> {
        let ExprKind::Intrinsic { intrinsic, arguments } = &self.tree.expr(inquiry).kind else {
            return None;
        };
        let ExprKind::Name(dummy) = self.tree.expr((*arguments.first()?)?).kind else {
            return None;
        };
        let (declared, actual) = (self.tree.symbol(dummy).object()?, self.actual(dummy)?);
        let actual = self.tree.expr(actual);
        match (intrinsic, &declared.dimensions) {
            (Intrinsic::Len, _) if declared.length == Some(Length::Assumed) => {
                actual.length.clone()
            }
            (Intrinsic::Size, Dimensions::AssumedShape(_)) => match arguments[1] {
                None => Some(actual.shape.size()),
                Some(dim) => {
                    let dim = usize::try_from(self.tree.expr(dim).value()?.as_integer()?).ok()?;
                    actual.shape.extents()?.get(dim.checked_sub(1)?).cloned()
                }
            },
            _ => None,
        }
    }

    fn restate(&self, extent: &Extent) -> Extent {
        let Extent::Symbolic(declared) = extent else { return extent.clone() };
        let start = Linear::from_constant(declared.constant);
        let sum = declared.terms.iter().try_fold(start, |sum, &(dummy, factor)| {
            sum.plus_multiple(factor, &self.linear(self.actual(dummy)?)?)
        });
        match sum {
            Some(sum) if sum.terms.is_empty() => Extent::Constant(sum.constant.max(0)),
            Some(sum) => Extent::Symbolic(Arc::new(sum)),
            None => Extent::Unknown,
        }
    }

    fn linear(&self, actual: ExprId) -> Option<Linear> {
        if let Extent::Symbolic(sum) = extent::of_expr(self.tree, actual) {
            return Some(Linear::clone(&sum));
        }
        let constant = self.tree.expr(actual).value()?.as_integer()?.try_into().ok()?;
        Some(Linear::from_constant(constant))
    }
}
