//! Checks each argument against the rule in its row of the table.

use std::mem::discriminant;

use super::Intrinsic;
use super::names::Takes;
use super::reference::Reference;
use super::rules::{Agreement, Limit, Rank, Role, Rule};
use crate::fold::{Fault, Requirement, Tree};
use crate::hir::{Attribute, Class, Expr, ExprId, ExprKind, Intent, Shape, Storage, Type};
use crate::{extent, operators};

impl Reference<'_> {
    pub(super) fn check(self) -> Result<(), Fault> {
        let mut all_known = true;
        for (index, id) in self.present() {
            let (rule, actual) = (self.name.intrinsic.dummy(index).rule, self.tree.expr(id));
            if actual.ty == Type::Unknown {
                all_known = false;
                continue;
            }
            self.require(
                index,
                rule.types.contains(actual.ty, actual.value()),
                Requirement::OneOf(rule.types),
            )?;
            self.check_type_name(index, rule, actual.ty)?;
            self.check_specific(index, rule, actual.ty)?;
            self.check_agreement(index, rule.agreement, actual.ty)?;
            self.check_rank(index, rule.rank, actual)?;
            self.check_role(index, rule.role, id)?;
            if let Some(value) = actual.value().filter(|_| rule.limit != Limit::None) {
                let broken = value
                    .elements()
                    .iter()
                    .find_map(|element| rule.limit.check(element, self.ty(0)).err());
                broken.map_or(Ok(()), |requirement| self.require(index, false, requirement))?;
            }
        }
        if self.name.intrinsic.is_elemental() {
            self.elemental_shape()?;
        }
        if all_known { self.check_constraints() } else { Ok(()) }
    }

    fn check_type_name(self, index: usize, rule: Rule, actual: Type) -> Result<(), Fault> {
        let Some(id) = actual.derived().filter(|_| !rule.names.is_empty()) else { return Ok(()) };
        let name = self.tree.symbol(self.tree.derived_type(id).symbol).name.as_str();
        self.require(index, rule.names.contains(&name), Requirement::Named(rule.names))
    }

    /// What a specific name asks of the arguments that its generic lets vary.
    fn check_specific(self, index: usize, rule: Rule, actual: Type) -> Result<(), Fault> {
        match self.name.takes {
            Takes::Exactly(ty) if rule.types.contains(ty, None) => {
                self.require(index, actual == ty, Requirement::Exactly(ty))
            }
            Takes::AnyKind(ty) if rule.role == Role::Read => self.require(
                index,
                discriminant(&actual) == discriminant(&ty),
                Requirement::Exactly(ty),
            ),
            _ => Ok(()),
        }
    }

    fn check_agreement(self, index: usize, agreement: Agreement, ty: Type) -> Result<(), Fault> {
        let position = match agreement {
            Agreement::Free => return Ok(()),
            Agreement::Same(position) => position,
            Agreement::Widened | Agreement::Mixed => 0,
        };
        let (Some(other), other_ty) = (self.id(position), self.ty(position)) else { return Ok(()) };
        if other_ty == Type::Unknown || other_ty == Type::Typeless || ty == Type::Typeless {
            return Ok(());
        }
        let meet = operators::common_type(ty, other_ty).is_some();
        match agreement {
            Agreement::Mixed => self.require(index, meet, Requirement::Comparable(other)),
            Agreement::Same(_) if self.name.takes != Takes::BitsOrLogicals => self.require(
                index,
                may_be_same(self.tree, ty, other_ty),
                Requirement::SameTypeAndKind(other),
            ),
            _ => self.require(
                index,
                meet && discriminant(&ty) == discriminant(&other_ty),
                Requirement::SameType(other),
            ),
        }
    }

    fn check_rank(self, index: usize, rule: Rank, actual: &Expr) -> Result<(), Fault> {
        let Some(rank) = actual.shape.rank() else { return Ok(()) };
        match rule {
            Rank::Any => Ok(()),
            Rank::Exactly(0) => self.require(index, rank == 0, Requirement::Scalar),
            Rank::Exactly(expected) => {
                self.require(index, rank == expected, Requirement::Rank(expected))
            }
            Rank::Array => self.require(index, rank > 0, Requirement::Array),
            Rank::VectorOrMatrix => {
                self.require(index, matches!(rank, 1 | 2), Requirement::VectorOrMatrix)
            }
            Rank::Conformable(position) => self.id(position).map_or(Ok(()), |other| {
                let conforms =
                    extent::conform(&self.tree.expr(other).shape, &actual.shape).is_some();
                self.require(index, conforms, Requirement::Conformable(other))
            }),
            Rank::Slice => self.id(0).map_or(Ok(()), |array| {
                let slice = self.without_dim(Some(1));
                let conforms = rank == 0
                    || (slice != Shape::Scalar && extent::conform(&slice, &actual.shape).is_some());
                self.require(index, conforms, Requirement::Slice(array))
            }),
        }
    }

    fn check_role(self, index: usize, role: Role, id: ExprId) -> Result<(), Fault> {
        match role {
            Role::Read => operators::shapeless(self.tree, id).map_or(Ok(()), Err),
            Role::Inquired => Ok(()),
            Role::Written => {
                self.require(index, may_be_defined(self.tree, id), Requirement::Variable)
            }
            Role::Kind => self.require(
                index,
                self.tree.expr(id).class == Class::Constant,
                Requirement::Constant,
            ),
            Role::Dim => {
                let rank = self.argument(0).and_then(|array| array.shape.rank());
                let (Some(rank), Some(dim)) = (rank, self.integer(index)) else { return Ok(()) };
                let last = rank as i64 + i64::from(self.name.intrinsic == Intrinsic::Spread);
                self.require(index, (1..=last.into()).contains(&dim), Requirement::Between(1, last))
            }
        }
    }

    /// The shape that the array arguments of an elemental reference share.
    pub(super) fn elemental_shape(self) -> Result<Shape, Fault> {
        let mut shared = Shape::Scalar;
        let mut first_array = None;
        for (index, id) in self.present() {
            let shape = &self.tree.expr(id).shape;
            if *shape == Shape::Scalar {
                continue;
            }
            let conformed = extent::conform(&shared, shape);
            self.require(
                index,
                conformed.is_some(),
                Requirement::Conformable(*first_array.get_or_insert(id)),
            )?;
            shared = conformed.unwrap_or(Shape::Unknown);
        }
        Ok(shared)
    }
}

/// Whether two types can be the same when the program runs.
fn may_be_same(tree: &dyn Tree, a: Type, b: Type) -> bool {
    match (a, b) {
        (Type::Derived(a), Type::Derived(b)) => {
            a == b || (tree.derived_type(a).is_sequence && tree.derived_type(b).is_sequence)
        }
        (Type::Class(_) | Type::Derived(_), Type::Class(_) | Type::Derived(_))
        | (Type::Unlimited, _)
        | (_, Type::Unlimited) => true,
        _ => a == b,
    }
}

/// Whether an expression is a variable that is not known to be read-only.
fn may_be_defined(tree: &dyn Tree, mut id: ExprId) -> bool {
    loop {
        let declared = extent::declaration(tree, id);
        if declared.is_some_and(|object| object.has(Attribute::Pointer)) {
            return true;
        }
        match &tree.expr(id).kind {
            ExprKind::Name(_) => {
                return declared.is_none_or(|object| {
                    object.storage != Storage::Constant && object.intent != Some(Intent::In)
                });
            }
            ExprKind::Call(_) | ExprKind::Unknown(_) => return true,
            kind => match kind.base() {
                Some(base) => id = base,
                None => return false,
            },
        }
    }
}
