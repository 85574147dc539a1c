//! Arithmetic on extents and lengths.
//!
//! A symbolic extent is in terms of the values that its variables had when it was evaluated: on
//! entry to the procedure for a declared bound, and in the statement for a section.

use std::sync::Arc;

use crate::fold::Tree;
use crate::hir::{
    BinaryOperator, Bounds, Dimensions, ExprId, ExprKind, Extent, Intrinsic, Length, Linear,
    ListItem, Object, Shape, Subscript, Type, UnaryOperator,
};

/// How deep an expression is searched for a linear form. Real bounds are shallow.
const MAX_DEPTH: usize = 12;

impl Linear {
    pub(crate) fn from_constant(constant: i64) -> Linear {
        Linear { constant, terms: Vec::new() }
    }

    fn as_constant(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// `self + factor * other`, unless that overflows.
    pub fn plus_multiple(mut self, factor: i64, other: &Linear) -> Option<Linear> {
        self.constant = self.constant.checked_add(other.constant.checked_mul(factor)?)?;
        for &(variable, multiple) in &other.terms {
            let multiple = multiple.checked_mul(factor)?;
            match self.terms.binary_search_by_key(&variable, |term| term.0) {
                Ok(at) => self.terms[at].1 = self.terms[at].1.checked_add(multiple)?,
                Err(at) => self.terms.insert(at, (variable, multiple)),
            }
        }
        self.terms.retain(|term| term.1 != 0);
        Some(self)
    }

    fn times(&self, factor: i64) -> Option<Linear> {
        Linear::from_constant(0).plus_multiple(factor, self)
    }

    fn plus(mut self, constant: i64) -> Option<Linear> {
        self.constant = self.constant.checked_add(constant)?;
        Some(self)
    }

    /// The linear form of a scalar integer expression, if it has one.
    pub fn of(program: &crate::hir::Program, id: ExprId) -> Option<Linear> {
        linear(program, id, MAX_DEPTH)
    }
}

fn linear(tree: &dyn Tree, id: ExprId, depth: usize) -> Option<Linear> {
    let expr = tree.expr(id);
    if !matches!((expr.ty, &expr.shape), (Type::Integer(_), Shape::Scalar)) {
        return None;
    }
    if let Some(value) = expr.value() {
        return Some(Linear::from_constant(value.as_integer()?.try_into().ok()?));
    }
    let depth = depth.checked_sub(1)?;
    let operand = |id| linear(tree, id, depth);
    match expr.kind {
        ExprKind::Name(variable) => Some(Linear { constant: 0, terms: vec![(variable, 1)] }),
        ExprKind::Parenthesised(inner) | ExprKind::Convert(inner) => operand(inner),
        ExprKind::Unary { operator, operand: inner } => {
            operand(inner)?.times(if operator == UnaryOperator::Minus { -1 } else { 1 })
        }
        ExprKind::Binary { operator, left, right, .. } => {
            let (left, right) = (operand(left)?, operand(right)?);
            match (operator, left.as_constant()) {
                (BinaryOperator::Add, _) => left.plus_multiple(1, &right),
                (BinaryOperator::Subtract, _) => left.plus_multiple(-1, &right),
                (BinaryOperator::Multiply, Some(factor)) => right.times(factor),
                (BinaryOperator::Multiply, None) => left.times(right.as_constant()?),
                _ => None,
            }
        }
        _ => None,
    }
}

impl Extent {
    fn from_linear(sum: Option<Linear>) -> Extent {
        match sum {
            Some(sum) if sum.terms.is_empty() => Extent::Constant(sum.constant.max(0)),
            Some(sum) => Extent::Symbolic(Arc::new(sum)),
            None => Extent::Unknown,
        }
    }

    pub(crate) fn from_usize(count: usize) -> Extent {
        i64::try_from(count).map_or(Extent::Unknown, Extent::Constant)
    }

    pub(crate) fn to_usize(&self) -> Option<usize> {
        self.constant()?.try_into().ok()
    }

    fn to_linear(&self) -> Option<Linear> {
        match self {
            Extent::Constant(count) => Some(Linear::from_constant(*count)),
            Extent::Symbolic(sum) => Some(Linear::clone(sum)),
            Extent::Unknown => None,
        }
    }

    /// `self - other`, if that is the same number whenever neither is zero.
    pub fn difference(&self, other: &Extent) -> Option<i64> {
        self.to_linear()?.plus_multiple(-1, &other.to_linear()?)?.as_constant()
    }

    /// Whether both are constant, and not the same.
    pub(crate) fn differs_from(&self, other: &Extent) -> bool {
        matches!((self, other), (Extent::Constant(m), Extent::Constant(n)) if m != n)
    }

    /// The sum. That of a symbolic extent is not linear, since it stops at zero.
    pub(crate) fn plus(&self, other: &Extent) -> Extent {
        match (self, other) {
            (Extent::Constant(0), extent) | (extent, Extent::Constant(0)) => extent.clone(),
            (Extent::Constant(m), Extent::Constant(n)) => {
                m.checked_add(*n).map_or(Extent::Unknown, Extent::Constant)
            }
            (Extent::Symbolic(a), Extent::Symbolic(b)) if a == b => Extent::from_linear(a.times(2)),
            _ => Extent::Unknown,
        }
    }

    pub(crate) fn times(&self, other: &Extent) -> Extent {
        match (self, other) {
            (Extent::Constant(0), _) | (_, Extent::Constant(0)) => Extent::Constant(0),
            (Extent::Constant(factor), extent) | (extent, Extent::Constant(factor)) => {
                Extent::from_linear(extent.to_linear().and_then(|sum| sum.times(*factor)))
            }
            _ => Extent::Unknown,
        }
    }

    /// The more informative of two extents that must be equal.
    fn or(&self, other: &Extent) -> Extent {
        match (self, other) {
            (Extent::Unknown, _) | (_, Extent::Constant(_)) => other.clone(),
            _ => self.clone(),
        }
    }
}

impl Shape {
    /// The number of elements; one for a scalar.
    pub fn size(&self) -> Extent {
        let Some(extents) = self.extents() else { return Extent::Unknown };
        extents.iter().fold(Extent::Constant(1), |size, extent| size.times(extent))
    }

    /// A scalar if there are no extents, and otherwise an array.
    pub(crate) fn from_extents(extents: impl IntoIterator<Item = Extent>) -> Shape {
        let mut extents = extents.into_iter().peekable();
        if extents.peek().is_none() { Shape::Scalar } else { Shape::Array(extents.collect()) }
    }
}

/// The value of a scalar integer expression, as a length or extent.
pub(crate) fn of_expr(tree: &dyn Tree, id: ExprId) -> Extent {
    Extent::from_linear(linear(tree, id, MAX_DEPTH))
}

/// The value of a bound, which is 1 where it is left out.
fn bound(tree: &dyn Tree, id: Option<ExprId>) -> Option<Linear> {
    id.map_or(Some(Linear::from_constant(1)), |id| linear(tree, id, MAX_DEPTH))
}

/// The number of values in `first:last:stride`.
fn count(first: Option<Linear>, last: Option<Linear>, stride: Option<Linear>) -> Extent {
    let count = || {
        let stride = stride?.as_constant()?;
        let span = last?.plus_multiple(-1, &first?)?.plus(stride)?;
        if stride.unsigned_abs() == 1 {
            return span.times(stride);
        }
        Some(Linear::from_constant(span.as_constant()?.checked_div(stride)?))
    };
    Extent::from_linear(count())
}

pub(crate) fn of_bounds(tree: &dyn Tree, bounds: Bounds) -> Extent {
    match (bounds.lower, bounds.upper) {
        (_, None) => Extent::Unknown,
        (None, Some(upper)) => of_expr(tree, upper),
        (lower, upper) => count(bound(tree, lower), bound(tree, upper), bound(tree, None)),
    }
}

/// The declared shape of a variable, constant or component.
pub(crate) fn shape_of(tree: &dyn Tree, object: &Object) -> Shape {
    match &object.dimensions {
        Dimensions::Scalar => Shape::Scalar,
        Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds) => {
            Shape::from_extents(bounds.iter().map(|&bounds| of_bounds(tree, bounds)))
        }
        Dimensions::Deferred(rank) => Shape::from_extents((0..*rank).map(|_| Extent::Unknown)),
        Dimensions::AssumedRank => Shape::AssumedRank,
    }
}

/// The declared length of a character object.
pub(crate) fn length_of(tree: &dyn Tree, object: &Object) -> Option<Extent> {
    object.length.map(|length| match length {
        Length::Constant(length) => Extent::Constant(length.max(0)),
        Length::Explicit(length) => of_expr(tree, length),
        Length::Assumed | Length::Deferred => Extent::Unknown,
    })
}

/// The declaration of the object or component that an expression names as a whole.
pub(crate) fn declaration(tree: &dyn Tree, id: ExprId) -> Option<&Object> {
    let symbol = match tree.expr(id).kind {
        ExprKind::Name(symbol) => symbol,
        ExprKind::Component { owner, index, .. } => {
            *tree.derived_type(owner).components.get(index as usize)?
        }
        _ => return None,
    };
    tree.symbol(symbol).object()
}

/// The declared bounds of one dimension, counted from 0, of a whole array that has them.
pub(crate) fn declared_bounds(tree: &dyn Tree, array: ExprId, dimension: usize) -> Option<Bounds> {
    match &declaration(tree, array)?.dimensions {
        Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds) => {
            bounds.get(dimension).copied()
        }
        _ => None,
    }
}

/// The lower bound that subscripts of one dimension of a whole array count from, if it is constant.
pub(crate) fn lower_bound(tree: &dyn Tree, array: ExprId, dimension: usize) -> Option<i64> {
    bound(tree, declared_bounds(tree, array, dimension)?.lower)?.as_constant()
}

/// Whether an expression is the whole of an array that is declared with `*`.
pub(crate) fn is_assumed_size(tree: &dyn Tree, id: ExprId) -> bool {
    matches!(tree.expr(id).shape, Shape::Array(_))
        && declaration(tree, id).is_some_and(|object| match &object.dimensions {
            Dimensions::Explicit(bounds) => {
                object.storage == crate::hir::Storage::Dummy
                    && bounds.last().is_some_and(|last| last.upper.is_none())
            }
            _ => false,
        })
}

/// One extent for each triplet and vector among the subscripts of `base`.
pub(crate) fn of_section(tree: &dyn Tree, base: ExprId, subscripts: &[Subscript]) -> Vec<Extent> {
    let extent = |(dimension, subscript): (usize, &Subscript)| match *subscript {
        Subscript::Index(_) => None,
        Subscript::Vector(vector) => Some(tree.expr(vector).shape.size()),
        Subscript::Triplet { first, last, stride } => {
            let declared = declared_bounds(tree, base, dimension);
            Some(of_triplet(tree, declared, [first, last, stride]))
        }
    };
    subscripts.iter().enumerate().filter_map(extent).collect()
}

fn of_triplet(
    tree: &dyn Tree,
    declared: Option<Bounds>,
    [first, last, stride]: [Option<ExprId>; 3],
) -> Extent {
    let written = |id: ExprId| bound(tree, Some(id));
    let lower = first.map_or_else(|| bound(tree, declared?.lower), written);
    let upper = last.or_else(|| declared?.upper).and_then(written);
    match count(lower, upper, bound(tree, stride)) {
        // In `a(n:)` of `a(n)`, `n` may have changed since the bound was evaluated.
        Extent::Constant(_)
            if first.is_some() != last.is_some() && !is_constant(tree, first.or(last)) =>
        {
            Extent::Unknown
        }
        extent => extent,
    }
}

fn is_constant(tree: &dyn Tree, id: Option<ExprId>) -> bool {
    id.is_none_or(|id| tree.expr(id).value.is_some())
}

/// The length of `base(first:last)`.
pub(crate) fn of_substring(
    tree: &dyn Tree,
    base: ExprId,
    first: Option<ExprId>,
    last: Option<ExprId>,
) -> Extent {
    let last = match (last, &tree.expr(base).length) {
        (Some(_), _) => bound(tree, last),
        (None, Some(length @ Extent::Constant(_))) => length.to_linear(),
        (None, Some(length)) if first.is_none() => return length.clone(),
        (None, _) => None,
    };
    count(bound(tree, first), last, bound(tree, None))
}

/// The number of elements that the items of an array constructor give.
pub(crate) fn of_items(tree: &dyn Tree, items: &[ListItem]) -> Extent {
    let size = |item: &ListItem| match item {
        ListItem::Expr(id) => tree.expr(*id).shape.size(),
        ListItem::ImpliedDo(control, items) => match of_items(tree, items) {
            each @ Extent::Constant(_) => {
                let limit = |id| bound(tree, Some(id));
                each.times(&count(
                    limit(control.first),
                    limit(control.last),
                    bound(tree, control.step),
                ))
            }
            // It may depend on the loop's variable.
            _ => Extent::Unknown,
        },
    };
    items.iter().fold(Extent::Constant(0), |total, item| total.plus(&size(item)))
}

/// The extents that an integer vector holds, as the `shape` argument of `reshape` does.
pub(crate) fn of_vector(tree: &dyn Tree, id: ExprId) -> Option<Vec<Extent>> {
    let vector = tree.expr(id);
    if let Some(value) = vector.value() {
        let extent = |element: &crate::hir::Value| i64::try_from(element.as_integer()?).ok();
        let extents = value
            .elements()
            .iter()
            .map(|it| Extent::from_linear(extent(it).map(Linear::from_constant)));
        return Some(extents.collect());
    }
    let rank = vector.shape.size().to_usize().filter(|rank| *rank <= crate::fold::MAX_RANK)?;
    let known: Option<Vec<Extent>> = match &vector.kind {
        ExprKind::Array { items, .. } => {
            let scalar = |item: &ListItem| match *item {
                ListItem::Expr(id) if tree.expr(id).shape == Shape::Scalar => {
                    Some(of_expr(tree, id))
                }
                _ => None,
            };
            items.iter().map(scalar).collect()
        }
        ExprKind::Intrinsic { intrinsic: Intrinsic::Shape, arguments } => arguments[0]
            .and_then(|source| tree.expr(source).shape.extents().map(<[Extent]>::to_vec)),
        _ => None,
    };
    Some(known.unwrap_or_else(|| vec![Extent::Unknown; rank]))
}

/// The shape of an elemental operation on both, or `None` if they are proven not to conform.
pub(crate) fn conform(left: &Shape, right: &Shape) -> Option<Shape> {
    match (left, right) {
        (Shape::Scalar, shape) | (shape, Shape::Scalar) => Some(shape.clone()),
        (Shape::Array(a), Shape::Array(b)) => {
            let pairs = || a.iter().zip(b.iter());
            let conforms = a.len() == b.len() && !pairs().any(|(a, b)| a.differs_from(b));
            conforms.then(|| Shape::Array(pairs().map(|(a, b)| a.or(b)).collect()))
        }
        (shape @ Shape::Array(_), _) | (_, shape @ Shape::Array(_)) => Some(shape.clone()),
        _ => Some(Shape::Unknown),
    }
}
