//! Relations between types.

use crate::fold::Tree;
use crate::hir::{DerivedTypeId, Type};

impl Type {
    /// The declared type, if it is a derived one.
    pub(crate) fn derived(self) -> Option<DerivedTypeId> {
        match self {
            Type::Derived(id) | Type::Class(id) => Some(id),
            _ => None,
        }
    }

    pub(super) fn is_polymorphic(self) -> bool {
        matches!(self, Type::Class(_) | Type::Unlimited)
    }

    /// The type without its polymorphism.
    pub(super) fn declared(self) -> Type {
        self.derived().map_or(self, Type::Derived)
    }
}

/// A type and then those that it extends.
pub(super) fn ancestry(tree: &dyn Tree, id: DerivedTypeId) -> impl Iterator<Item = DerivedTypeId> {
    std::iter::successors(Some(id), |&id| tree.derived_type(id).parent)
}

/// Whether a type may have members or ancestors that could not be seen.
pub(super) fn is_incomplete(tree: &dyn Tree, id: DerivedTypeId) -> bool {
    ancestry(tree, id).any(|id| tree.derived_type(id).is_incomplete)
}

fn is_same_derived(tree: &dyn Tree, a: DerivedTypeId, b: DerivedTypeId) -> bool {
    let names = |id| {
        let definition = tree.derived_type(id);
        let symbols = std::iter::once(&definition.symbol).chain(&definition.components);
        symbols.map(|&symbol| &tree.symbol(symbol).name)
    };
    a == b
        || tree.derived_type(a).is_sequence
            && tree.derived_type(b).is_sequence
            && names(a).eq(names(b))
}

/// Whether an entity of type `receiver` can be associated with one of type `given`, kinds included.
pub(crate) fn is_compatible(tree: &dyn Tree, receiver: Type, given: Type) -> bool {
    match (receiver, given) {
        (Type::Unknown, _) | (_, Type::Unknown) => true,
        (Type::Unlimited | Type::Assumed, given) => given != Type::Procedure,
        (Type::Derived(receiver), Type::Derived(given) | Type::Class(given)) => {
            is_same_derived(tree, receiver, given)
        }
        (Type::Class(receiver), Type::Derived(given) | Type::Class(given)) => {
            ancestry(tree, given).any(|ancestor| ancestor == receiver) || is_incomplete(tree, given)
        }
        _ => receiver == given,
    }
}

/// Whether two types are the same, in their polymorphism too.
pub(super) fn is_same(tree: &dyn Tree, a: Type, b: Type) -> bool {
    a == Type::Unknown
        || b == Type::Unknown
        || a.is_polymorphic() == b.is_polymorphic()
            && is_compatible(tree, a, b)
            && is_compatible(tree, b, a)
}
