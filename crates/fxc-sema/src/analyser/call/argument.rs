//! Whether one actual argument suits its dummy argument.

use super::characteristics;
use crate::analyser::types::{is_compatible, is_same};
use crate::designator::Designators;
use crate::extent;
use crate::fold::Tree;
use crate::hir::{
    Attribute, Dimensions, ExprId, ExprKind, Extent, Intent, Length, Object, Origin, Procedure,
    Shape, Storage, Subscript, SymbolId, SymbolKind, Type, Value,
};
use crate::problem::Defect;

/// How the rank of an actual argument may differ from that of its dummy argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ranks {
    /// Not at all, as when a generic is resolved.
    Equal,
    /// An array of explicit shape or assumed size takes any sequence of elements.
    Sequence,
    /// The procedure is applied to each element.
    Elemental,
}

/// The first thing that is wrong with passing `actual` to `dummy`.
pub(crate) fn defect(
    tree: &dyn Tree,
    dummy: SymbolId,
    actual: ExprId,
    ranks: Ranks,
) -> Option<Defect> {
    distinguishing_defect(tree, dummy, actual, ranks).or_else(|| {
        let is_typed = !matches!(tree.expr(actual).ty, Type::Unknown | Type::Typeless);
        let dummy = tree.symbol(dummy).object().filter(|_| is_typed)?;
        descriptor_defect(tree, dummy, actual).or_else(|| size_defect(tree, dummy, actual, ranks))
    })
}

/// Those [defects](defect) that tell the specific procedures of a generic apart.
pub(super) fn distinguishing_defect(
    tree: &dyn Tree,
    dummy: SymbolId,
    actual: ExprId,
    ranks: Ranks,
) -> Option<Defect> {
    let expr = tree.expr(actual);
    match &tree.symbol(dummy).kind {
        _ if expr.ty == Type::Unknown => None,
        SymbolKind::Procedure(dummy) => procedure_defect(tree, dummy, actual),
        SymbolKind::Object(dummy) if dummy.ty == Type::Unknown => None,
        SymbolKind::Object(dummy) if expr.ty == Type::Typeless => {
            typeless_defect(tree, dummy, actual)
        }
        SymbolKind::Object(dummy) if !is_compatible(tree, dummy.ty, expr.ty) => Some(Defect::Type),
        SymbolKind::Object(dummy) => rank_defect(tree, dummy, actual, ranks)
            .or_else(|| attribute_defect(tree, dummy, actual)),
        _ => None,
    }
}

fn typeless_defect(tree: &dyn Tree, dummy: &Object, actual: ExprId) -> Option<Defect> {
    let takes_null = [Attribute::Pointer, Attribute::Allocatable, Attribute::Optional];
    let fits = match tree.is_null(actual) {
        true => takes_null.iter().any(|&attribute| dummy.has(attribute)),
        false => matches!(tree.expr(actual).value(), Some(Value::Character(_))),
    };
    (!fits).then_some(Defect::Type)
}

/// Why a procedure cannot be an argument at all.
pub(super) fn unpassable(procedure: &Procedure) -> Option<&'static str> {
    match procedure.origin {
        Origin::StatementFunction(_) => Some("it is a statement function"),
        Origin::Abstract => Some("it is an abstract interface"),
        Origin::Intrinsic(..) => None,
        _ => procedure.has(Attribute::Elemental).then_some("it is elemental"),
    }
}

fn procedure_defect(tree: &dyn Tree, dummy: &Procedure, actual: ExprId) -> Option<Defect> {
    let expr = tree.expr(actual);
    if expr.ty == Type::Procedure {
        let given = tree.designated_procedure(actual)?;
        return unpassable(given)
            .or_else(|| characteristics::mismatch(tree, dummy, given))
            .map(Defect::Interface);
    }
    // A dummy argument with no interface of its own may only be passed on, or be called later.
    let may_be_procedure = dummy.interface.is_none()
        && expr.shape == Shape::Scalar
        && extent::declaration(tree, actual)
            .is_some_and(|object| object.storage == Storage::Dummy && object.intent.is_none());
    (!tree.is_null(actual) && !may_be_procedure).then_some(Defect::NotAProcedure)
}

fn rank_defect(tree: &dyn Tree, dummy: &Object, actual: ExprId, ranks: Ranks) -> Option<Defect> {
    let expr = tree.expr(actual);
    let expected = match &dummy.dimensions {
        Dimensions::AssumedRank => return None,
        Dimensions::Scalar => 0,
        Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds) => bounds.len(),
        Dimensions::Deferred(rank) => usize::from(*rank),
    };
    let is_sequence = matches!(dummy.dimensions, Dimensions::Explicit(_));
    let fits = match (&expr.shape, ranks) {
        (Shape::Unknown, _) => true,
        (Shape::AssumedRank, _) => false,
        (_, Ranks::Elemental) => true,
        (Shape::Array(_), Ranks::Sequence) if is_sequence => true,
        (Shape::Scalar, Ranks::Sequence) if is_sequence => {
            return element_defect(tree, dummy, actual);
        }
        (shape, _) => shape.rank() == Some(expected),
    };
    (!fits).then_some(Defect::Rank)
}

/// What keeps a scalar from standing for the sequence of elements that begins with it.
fn element_defect(tree: &dyn Tree, dummy: &Object, actual: ExprId) -> Option<Defect> {
    let expr = tree.expr(actual);
    if matches!(expr.ty, Type::Character(_)) || dummy.ty == Type::Assumed {
        return None;
    }
    let ExprKind::Subscripted { base, .. } = expr.kind else { return Some(Defect::Rank) };
    let array = extent::declaration(tree, base)?;
    let may_have_gaps =
        matches!(array.dimensions, Dimensions::AssumedShape(_)) || array.has(Attribute::Pointer);
    (may_have_gaps && !array.has(Attribute::Contiguous)).then_some(Defect::Discontiguous)
}

fn attribute_defect(tree: &dyn Tree, dummy: &Object, actual: ExprId) -> Option<Defect> {
    let has = |attribute| tree.has_attribute(actual, attribute) || tree.is_null(actual);
    if dummy.has(Attribute::Allocatable) && !has(Attribute::Allocatable) {
        return Some(Defect::NotAllocatable);
    }
    if !dummy.has(Attribute::Pointer) || has(Attribute::Pointer) {
        return None;
    }
    match dummy.intent {
        Some(Intent::In) => (!tree.is_target(actual)).then_some(Defect::NotATarget),
        _ => Some(Defect::NotAPointer),
    }
}

/// What keeps the actual argument from having all that the dummy argument takes over from it.
fn descriptor_defect(tree: &dyn Tree, dummy: &Object, actual: ExprId) -> Option<Defect> {
    if matches!(dummy.dimensions, Dimensions::AssumedShape(_) | Dimensions::Scalar)
        && extent::is_assumed_size(tree, actual)
    {
        return Some(Defect::AssumedSize);
    }
    if matches!(dummy.intent, Some(Intent::Out | Intent::InOut))
        && tree.has_vector_subscript(actual)
    {
        return Some(Defect::VectorSubscript);
    }
    let shares_association = dummy.has(Attribute::Allocatable)
        || dummy.has(Attribute::Pointer) && dummy.intent != Some(Intent::In);
    let object = extent::declaration(tree, actual).filter(|_| shares_association)?;
    let is_deferred = |object: &Object| object.length == Some(Length::Deferred);
    if !is_same(tree, dummy.ty, tree.expr(actual).ty) {
        Some(Defect::DeclaredType)
    } else {
        (is_deferred(dummy) != is_deferred(object)).then_some(Defect::DeferredLength)
    }
}

fn size_defect(tree: &dyn Tree, dummy: &Object, actual: ExprId, ranks: Ranks) -> Option<Defect> {
    let expr = tree.expr(actual);
    if let Type::Character(_) = dummy.ty {
        let Some(Length::Constant(needs)) = dummy.length else { return None };
        let has = expr.length.as_ref()?.constant()?;
        return (dummy.dimensions == Dimensions::Scalar && has < needs)
            .then_some(Defect::TooShort { needs, has });
    }
    if ranks == Ranks::Elemental || !matches!(dummy.dimensions, Dimensions::Explicit(_)) {
        return None;
    }
    let needs = extent::shape_of(tree, dummy).size().constant()?;
    let has = match &expr.kind {
        ExprKind::Subscripted { base, subscripts } if expr.shape == Shape::Scalar => {
            elements_from(tree, *base, subscripts)?
        }
        _ => expr.shape.size().constant().filter(|_| expr.shape != Shape::Scalar)?,
    };
    (has < needs).then_some(Defect::TooFewElements { needs, has })
}

/// The number of elements from one with constant subscripts to the end of its array.
fn elements_from(tree: &dyn Tree, array: ExprId, subscripts: &[Subscript]) -> Option<i64> {
    let (mut before, mut size) = (0_i64, 1_i64);
    let extents = tree.expr(array).shape.extents()?.iter().map(Extent::constant);
    for (dimension, (subscript, extent)) in subscripts.iter().zip(extents).enumerate() {
        let Subscript::Index(index) = *subscript else { return None };
        let index = i64::try_from(tree.expr(index).value()?.as_integer()?).ok()?;
        let offset = index.checked_sub(extent::lower_bound(tree, array, dimension)?)?;
        before = before.checked_add(offset.checked_mul(size)?)?;
        size = size.checked_mul(extent?)?;
    }
    size.checked_sub(before).filter(|&rest| rest > 0)
}
