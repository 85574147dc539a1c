//! Type-bound procedures: entering them, and the rules for passed objects and overriding.

use fxc_syntax::ast::{self, AttrKind};

use super::{Draft, generic_name};
use crate::analyser::names::Access;
use crate::analyser::types::{ancestry, is_incomplete, is_same};
use crate::analyser::{Analyser, Ranged};
use crate::hir::{
    Binding, DerivedTypeId, Dimensions, Interface, Member, Name, Pass, SymbolId, Type,
};
use crate::problem::Constraint;

impl Analyser<'_> {
    pub(super) fn enter_bindings(&mut self, id: DerivedTypeId, part: &ast::BindingPart) {
        let mut default_access = Access::Public;
        for item in part.items() {
            match item {
                ast::BindingItem::AccessStmt(_) => default_access = Access::Private,
                ast::BindingItem::BindingStmt(it) => {
                    self.specific_bindings(id, &it, default_access)
                }
                ast::BindingItem::GenericStmt(it) => {
                    let Some(name) = it.generic_spec().and_then(|it| generic_name(&it)) else {
                        continue;
                    };
                    let member =
                        self[id].members.entry(name).or_insert(Member::Generic(Vec::new()));
                    if let Member::Generic(specifics) = member {
                        specifics.extend(it.specifics().map(|name| name.text()));
                    }
                }
                ast::BindingItem::FinalStmt(it) => {
                    let finals: Vec<_> =
                        it.names().filter_map(|it| self.specific_named(&it)).collect();
                    self[id].finals.extend(finals);
                }
                _ => self[id].is_incomplete = true,
            }
        }
    }

    fn specific_bindings(&mut self, id: DerivedTypeId, node: &ast::BindingStmt, default: Access) {
        let is_private = Draft::from_attrs(node.attrs()).1.unwrap_or(default) == Access::Private;
        let is_deferred = node.attrs().any(|attr| attr.kind() == AttrKind::Deferred);
        for binding in node.bindings() {
            let Some(name) = binding.name() else { continue };
            let target = node.interface().or_else(|| binding.procedure()).unwrap_or(name.clone());
            let (procedure, range) = (self.specific_named(&target), name.text_range());
            let binding =
                Binding { procedure, pass: pass_of(node.attrs()), is_private, is_deferred, range };
            if self[id].members.insert(name.text(), Member::Binding(binding)).is_some() {
                self.refuse_name(range, &name.text(), Constraint::AlreadyHas("a binding"));
            }
        }
    }

    /// Checks the bindings of a type, once the procedures that they name are complete.
    pub(in crate::analyser) fn check_bindings(&mut self, id: DerivedTypeId) {
        if is_incomplete(self, id) {
            return;
        }
        let mut broken = Vec::new();
        for (name, member) in &self[id].members {
            match member {
                Member::Binding(binding) => {
                    let constraint = self.binding_constraint(id, name, binding);
                    broken.extend(constraint.map(|it| (binding.range, name.clone(), it)));
                }
                Member::Generic(names) => {
                    let is_missing = |it: &&Name| {
                        !matches!(self.find_member(id, it), Some((_, Member::Binding(_))))
                    };
                    let range = self[self[id].symbol].range;
                    broken.extend(
                        names
                            .iter()
                            .filter(is_missing)
                            .map(|it| (range, it.clone(), Constraint::NotABinding)),
                    );
                }
                _ => {}
            }
        }
        if !self[id].is_abstract {
            let range = self[self[id].symbol].range;
            broken.extend(
                self.deferred_bindings(id)
                    .map(|name| (range, name.clone(), Constraint::StillDeferred)),
            );
        }
        broken.sort_by(|a, b| a.1.cmp(&b.1));
        for (range, name, constraint) in broken {
            self.refuse_name(range, &name, constraint);
        }
    }

    /// The bindings that a type has only as deferred ones. Only abstract types hand them down.
    fn deferred_bindings(&self, id: DerivedTypeId) -> impl Iterator<Item = &Name> {
        let owners = ancestry(self, id).take_while(move |&it| it == id || self[it].is_abstract);
        owners.flat_map(move |owner| {
            self[owner].members.keys().filter(move |name| {
                matches!(self.find_member(id, name), Some((found, Member::Binding(it))) if found == owner && it.is_deferred)
            })
        })
    }

    fn binding_constraint(
        &self,
        id: DerivedTypeId,
        name: &str,
        binding: &Binding,
    ) -> Option<Constraint> {
        let symbol = binding.procedure?;
        if self[symbol].object().is_some() {
            return Some(Constraint::NotAProcedure);
        }
        let interface = self[symbol].procedure()?.interface.as_ref()?;
        let passed = self.passed_position(interface, &binding.pass);
        if binding.pass != Pass::None
            && !passed.is_some_and(|it| self.takes_object(interface.dummies[it], id))
        {
            return Some(Constraint::PassedObject);
        }
        let (owner, Member::Binding(inherited)) = self.find_member(self[id].parent?, name)? else {
            return None;
        };
        if inherited.is_private && !self.sees_private_parts(owner) {
            return None;
        }
        let model = self[inherited.procedure?].procedure()?.interface.as_ref()?;
        if passed != self.passed_position(model, &inherited.pass)
            || !self.has_same_signature(model, interface, passed)
        {
            return Some(Constraint::Overriding);
        }
        None
    }

    fn takes_object(&self, dummy: Option<SymbolId>, id: DerivedTypeId) -> bool {
        let Some(dummy) = dummy else { return false };
        self[dummy].object().is_none_or(|object| {
            let has_type = object.ty == Type::Unknown || object.ty == Type::Class(id);
            has_type && object.dimensions == Dimensions::Scalar && !object.is_indirect()
        })
    }

    /// Whether the types and ranks agree, but for the dummy argument at `passed`.
    fn has_same_signature(&self, a: &Interface, b: &Interface, passed: Option<usize>) -> bool {
        let agree = |a: Option<SymbolId>, b: Option<SymbolId>| {
            let objects =
                a.and_then(|it| self[it].object()).zip(b.and_then(|it| self[it].object()));
            let rank = |object| crate::extent::shape_of(self, object).rank();
            a.is_some() == b.is_some()
                && objects.is_none_or(|(a, b)| is_same(self, a.ty, b.ty) && rank(a) == rank(b))
        };
        let mut pairs = a.dummies.iter().zip(&b.dummies).enumerate();
        a.dummies.len() == b.dummies.len()
            && agree(a.result, b.result)
            && pairs.all(|(position, (&a, &b))| Some(position) == passed || agree(a, b))
    }

    /// The position of the dummy argument that receives the object.
    pub(in crate::analyser) fn passed_position(
        &self,
        interface: &Interface,
        pass: &Pass,
    ) -> Option<usize> {
        interface.dummies.iter().position(|dummy| match pass {
            Pass::None => false,
            Pass::First => true,
            Pass::Named(name) => dummy.is_some_and(|dummy| self[dummy].name == *name),
        })
    }
}

pub(super) fn pass_of(mut attrs: impl Iterator<Item = ast::Attr>) -> Pass {
    let pass = attrs.find_map(|attr| match attr.kind() {
        AttrKind::NoPass => Some(Pass::None),
        AttrKind::Pass => attr.name().map(|name| Pass::Named(name.text())),
        _ => None,
    });
    pass.unwrap_or(Pass::First)
}
