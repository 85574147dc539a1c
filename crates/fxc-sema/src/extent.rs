//! Arithmetic on extents and lengths.

use crate::fold::Tree;
use crate::hir::{ExprId, Extent, ListItem, Object, Shape, Subscript};

/// The value of a scalar integer expression, as a length or extent.
pub(crate) fn of_expr(_tree: &dyn Tree, _id: ExprId) -> Extent {
    Extent::Unknown
}

/// The declared shape of a variable, constant or component.
pub(crate) fn shape_of(_tree: &dyn Tree, _object: &Object) -> Shape {
    Shape::Unknown
}

/// The declared length of a character object.
pub(crate) fn length_of(_tree: &dyn Tree, _object: &Object) -> Option<Extent> {
    None
}

/// One extent for each triplet and vector among the subscripts of `base`.
pub(crate) fn of_section(
    _tree: &dyn Tree,
    _base: ExprId,
    _subscripts: &[Subscript],
) -> Vec<Extent> {
    Vec::new()
}

/// The length of `base(first:last)`.
pub(crate) fn of_substring(
    _tree: &dyn Tree,
    _base: ExprId,
    _first: Option<ExprId>,
    _last: Option<ExprId>,
) -> Extent {
    Extent::Unknown
}

/// The number of elements that the items of an array constructor give.
pub(crate) fn of_items(_tree: &dyn Tree, _items: &[ListItem]) -> Extent {
    Extent::Unknown
}

/// The shape of an elemental operation on both, or `None` if they are proven not to conform.
pub(crate) fn conform(left: &Shape, _right: &Shape) -> Option<Shape> {
    Some(left.clone())
}
