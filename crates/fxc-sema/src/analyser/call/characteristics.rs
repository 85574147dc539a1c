//! Whether one procedure can stand in for another.

use std::mem::discriminant;

use super::association::may_be_absent;
use crate::analyser::Analyser;
use crate::analyser::types::is_same;
use crate::extent;
use crate::fold::Tree;
use crate::hir::{Attribute, Object, Origin, Procedure, SymbolId, SymbolKind, Type};

impl Analyser<'_> {
    /// Why the procedure `given` does not have the interface of `expected`.
    pub(in crate::analyser) fn procedure_mismatch(
        &self,
        expected: SymbolId,
        given: SymbolId,
    ) -> Option<&'static str> {
        mismatch(self, self[expected].procedure()?, self[given].procedure()?)
    }
}

/// Why `given` does not have the interface of `expected`, as a clause about `given`.
pub(super) fn mismatch(
    tree: &dyn Tree,
    expected: &Procedure,
    given: &Procedure,
) -> Option<&'static str> {
    if let Origin::StatementFunction(_) = given.origin {
        return Some("it is a statement function");
    }
    let is_subroutine =
        |it: &Procedure| it.interface.as_ref().is_some_and(|it| it.result.is_none());
    match (expected.result_type, given.result_type) {
        (Some(Type::Unknown), _) | (_, Some(Type::Unknown)) => {}
        (Some(_), _) if is_subroutine(given) => return Some("it is a subroutine, not a function"),
        (_, Some(_)) if is_subroutine(expected) => {
            return Some("it is a function, not a subroutine");
        }
        (Some(a), Some(b)) if !is_same(tree, a, b) => return Some("its result has another type"),
        _ => {}
    }
    let (wanted, offered) = (expected.interface.as_ref()?, given.interface.as_ref()?);
    if expected.has(Attribute::Pure) && !given.has(Attribute::Pure) {
        return Some("it is not pure");
    }
    if let (Some(a), Some(b)) = (wanted.result, offered.result)
        && let (Some(a), Some(b)) = (tree.symbol(a).object(), tree.symbol(b).object())
        && !(has_same_shape(tree, a, b) && has_same_attributes(a, b))
    {
        return Some("its result has another shape or other attributes");
    }
    if wanted.dummies.len() != offered.dummies.len() {
        return Some("it has another number of arguments");
    }
    wanted.dummies.iter().zip(&offered.dummies).find_map(|pair| match pair {
        (Some(a), Some(b)) => dummy_mismatch(tree, *a, *b),
        (None, None) => None,
        _ => Some("its alternate returns are in other places"),
    })
}

fn dummy_mismatch(tree: &dyn Tree, expected: SymbolId, given: SymbolId) -> Option<&'static str> {
    let (SymbolKind::Object(a), SymbolKind::Object(b)) =
        (&tree.symbol(expected).kind, &tree.symbol(given).kind)
    else {
        return None;
    };
    let faults = [
        (!is_same(tree, a.ty, b.ty), "one of its arguments has another type"),
        (!has_same_shape(tree, a, b), "one of its arguments has another shape"),
        (a.intent != b.intent, "one of its arguments has another intent"),
        (
            !has_same_attributes(a, b)
                || may_be_absent(tree, expected) != may_be_absent(tree, given),
            "one of its arguments has other attributes",
        ),
    ];
    faults.into_iter().find_map(|(is_wrong, fault)| is_wrong.then_some(fault))
}

fn has_same_shape(tree: &dyn Tree, a: &Object, b: &Object) -> bool {
    discriminant(&a.dimensions) == discriminant(&b.dimensions)
        && extent::conform(&extent::shape_of(tree, a), &extent::shape_of(tree, b)).is_some()
}

fn has_same_attributes(a: &Object, b: &Object) -> bool {
    let attributes = [Attribute::Allocatable, Attribute::Pointer, Attribute::Value];
    attributes.into_iter().all(|attribute| a.has(attribute) == b.has(attribute))
}
