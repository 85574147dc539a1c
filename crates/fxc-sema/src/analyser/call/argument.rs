//! Whether one actual argument suits its dummy argument.

use super::characteristics;
use crate::analyser::types::{is_compatible, is_same};
use crate::extent;
use crate::fold::Tree;
use crate::hir::{
    Attribute, Callee, Dimensions, Expr, ExprId, ExprKind, Extent, Intent, Intrinsic, Length,
    Object, Procedure, Shape, Storage, Subscript, SymbolId, SymbolKind, Type, Value,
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
        SymbolKind::Object(dummy) if expr.ty == Type::Typeless => typeless_defect(dummy, expr),
        SymbolKind::Object(dummy) if !is_compatible(tree, dummy.ty, expr.ty) => Some(Defect::Type),
        SymbolKind::Object(dummy) => rank_defect(tree, dummy, actual, ranks)
            .or_else(|| attribute_defect(tree, dummy, actual)),
        _ => None,
    }
}

pub(super) fn is_null(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Intrinsic { intrinsic: Intrinsic::Null, .. })
}

fn typeless_defect(dummy: &Object, actual: &Expr) -> Option<Defect> {
    let takes_null = [Attribute::Pointer, Attribute::Allocatable, Attribute::Optional];
    let fits = match is_null(actual) {
        true => takes_null.iter().any(|&attribute| dummy.has(attribute)),
        false => matches!(actual.value(), Some(Value::Character(_))),
    };
    (!fits).then_some(Defect::Type)
}

/// The procedure that an expression names, or that the pointer which it returns must be like.
pub(super) fn named_procedure(tree: &dyn Tree, id: ExprId) -> Option<&Procedure> {
    let symbol = match &tree.expr(id).kind {
        ExprKind::Name(symbol) => *symbol,
        ExprKind::Component { owner, index, .. } => {
            tree.derived_type(*owner).components[*index as usize]
        }
        _ => returned(tree, id)?,
    };
    tree.symbol(symbol).procedure()
}

/// The result variable of the function that an expression calls.
fn returned(tree: &dyn Tree, id: ExprId) -> Option<SymbolId> {
    let ExprKind::Call(call) = &tree.expr(id).kind else { return None };
    let procedure = match call.callee {
        Callee::Component(component) => named_procedure(tree, component),
        callee => tree.symbol(callee.symbol()?).procedure(),
    };
    procedure?.interface.as_ref()?.result
}

fn procedure_defect(tree: &dyn Tree, dummy: &Procedure, actual: ExprId) -> Option<Defect> {
    let expr = tree.expr(actual);
    if expr.ty == Type::Procedure {
        let given = named_procedure(tree, actual)?;
        return characteristics::mismatch(tree, dummy, given).map(Defect::Interface);
    }
    // A dummy argument with no interface of its own may only be passed on, or be called later.
    let may_be_procedure = dummy.interface.is_none()
        && expr.shape == Shape::Scalar
        && extent::declaration(tree, actual)
            .is_some_and(|object| object.storage == Storage::Dummy && object.intent.is_none());
    (!is_null(expr) && !may_be_procedure).then_some(Defect::NotAProcedure)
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

/// The declaration of what an expression names as a whole, or of the pointer that it returns.
fn declaration(tree: &dyn Tree, id: ExprId) -> Option<&Object> {
    match tree.expr(id).kind {
        ExprKind::Coindexed { base, .. } => declaration(tree, base),
        _ => extent::declaration(tree, id).or_else(|| {
            tree.symbol(returned(tree, id)?).object().filter(|it| it.has(Attribute::Pointer))
        }),
    }
}

/// Whether a pointer can be associated with an expression.
pub(super) fn is_target(tree: &dyn Tree, id: ExprId) -> bool {
    let mut parts = std::iter::successors(Some(id), |&id| {
        let selector = || extent::declaration(tree, id)?.selector();
        tree.expr(id).kind.base().or_else(selector)
    });
    parts.any(|id| {
        let is_target = |it: &Object| it.has(Attribute::Target) || it.has(Attribute::Pointer);
        let expr = tree.expr(id);
        declaration(tree, id).is_some_and(is_target) || is_null(expr) || expr.ty == Type::Unknown
    })
}

fn attribute_defect(tree: &dyn Tree, dummy: &Object, actual: ExprId) -> Option<Defect> {
    let has = |attribute| {
        let object = declaration(tree, actual);
        // Inside SELECT RANK, an associate name has the attributes of its selector.
        let selector = object.and_then(|object| declaration(tree, object.selector()?));
        object.into_iter().chain(selector).any(|object| object.has(attribute))
            || is_null(tree.expr(actual))
    };
    if dummy.has(Attribute::Allocatable) && !has(Attribute::Allocatable) {
        return Some(Defect::NotAllocatable);
    }
    if !dummy.has(Attribute::Pointer) || has(Attribute::Pointer) {
        return None;
    }
    match dummy.intent {
        Some(Intent::In) => (!is_target(tree, actual)).then_some(Defect::NotATarget),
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
    let shares_association = dummy.has(Attribute::Allocatable)
        || dummy.has(Attribute::Pointer) && dummy.intent != Some(Intent::In);
    let object = declaration(tree, actual).filter(|_| shares_association)?;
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
