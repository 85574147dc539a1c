//! Type-bound procedures and procedure pointer components.

use fxc_syntax::ast;
use rowan::TextRange;

use super::association::Passed;
use super::generic::Candidates;
use super::{Role, Site, Specific, Target};
use crate::analyser::types::{ancestry, is_incomplete};
use crate::analyser::{Analyser, Ranged};
use crate::hir::{Binding, Callee, DerivedTypeId, ExprId, Member, Pass, SymbolId, Type};
use crate::problem::CallProblem;

impl Analyser<'_> {
    /// `base%name(arguments)`, unless the name is that of data or of nothing.
    pub(in crate::analyser) fn bound_reference(
        &mut self,
        base: ExprId,
        name: &ast::Name,
        arguments: Option<&ast::ArgList>,
        range: TextRange,
    ) -> Option<ExprId> {
        let (owner, member) = self.find_member(self[base].ty.derived()?, &name.text())?;
        match *member {
            Member::Component { index, .. } => {
                self[self[owner].components[index as usize]].procedure()?;
            }
            Member::TypeParameter => return None,
            Member::Binding(_) | Member::Generic(_) => {}
        }
        let site = self.site(name.text(), name.text_range(), Role::Function, arguments);
        let target = self.bound_target(base, name, &site);
        Some(self.invoke_function(&site, target, range))
    }

    /// What a type declares or inherits under a name, and the type that declares it.
    pub(in crate::analyser) fn find_member(
        &self,
        ty: DerivedTypeId,
        name: &str,
    ) -> Option<(DerivedTypeId, &Member)> {
        ancestry(self, ty).find_map(|owner| Some((owner, self[owner].members.get(name)?)))
    }

    /// Whether the current scope is inside the one that defines a type.
    pub(in crate::analyser) fn sees_private_parts(&self, ty: DerivedTypeId) -> bool {
        let home = self[self[ty].symbol].scope;
        std::iter::successors(Some(self.scope), |&scope| self[scope].parent).any(|it| it == home)
    }

    pub(super) fn bound_target(&mut self, base: ExprId, name: &ast::Name, site: &Site) -> Target {
        let ty = self[base].ty.derived();
        let member = ty.and_then(|ty| self.find_member(ty, &site.name));
        match (ty, member.map(|(owner, member)| (owner, member.clone()))) {
            (_, Some((owner, Member::Binding(binding)))) => {
                if binding.is_private && !self.sees_private_parts(owner) {
                    let problem = CallProblem::Private { name: site.name.clone(), owner };
                    self.refuse_call(site.name_range, problem);
                }
                let specific = self.specific_binding(base, &binding);
                specific.map_or(Target::Unknown, |specific| self.procedure_target(site, specific))
            }
            (Some(_), Some((_, Member::Generic(_)))) if self.has_unknown_argument(site) => {
                Target::Unknown
            }
            (Some(ty), Some((_, Member::Generic(_)))) => {
                let candidates = self.generic_binding(base, ty, &site.name);
                self.choose(site, &candidates)
                    .unwrap_or_else(|| self.no_specific(site, &candidates))
            }
            (_, member) => {
                let pointer = self.component(base, name, self[base].range.cover(site.name_range));
                let Some((owner, Member::Component { index, pass })) = member else {
                    return Target::Unknown;
                };
                let procedure = self[owner].components[index as usize];
                self.complete(procedure);
                if self[procedure].procedure().is_none() {
                    return self.wrong_role(site, procedure);
                }
                let passed = self.passed(procedure, &pass, base);
                let callee = Callee::Component(pointer);
                self.procedure_target(site, Specific { procedure, callee, passed })
            }
        }
    }

    /// The specific bindings that a type and its ancestors gather under a generic name.
    pub(super) fn generic_binding(
        &mut self,
        object: ExprId,
        ty: DerivedTypeId,
        generic: &str,
    ) -> Candidates {
        let names = ancestry(self, ty).flat_map(|owner| match self[owner].members.get(generic) {
            Some(Member::Generic(names)) => names.as_slice(),
            _ => &[],
        });
        let bindings = names.map(|name| match self.find_member(ty, name) {
            Some((_, Member::Binding(binding))) => Some(binding.clone()),
            _ => None,
        });
        let bindings: Vec<Option<Binding>> = bindings.collect();
        let mut candidates =
            Candidates { specifics: Vec::new(), is_incomplete: is_incomplete(self, ty) };
        for binding in bindings {
            match binding.and_then(|binding| self.specific_binding(object, &binding)) {
                Some(specific) => candidates.specifics.push(specific),
                None => candidates.is_incomplete = true,
            }
        }
        candidates
    }

    fn specific_binding(&mut self, object: ExprId, binding: &Binding) -> Option<Specific> {
        let procedure = binding.procedure?;
        self.complete(procedure);
        self[procedure].procedure()?.interface.as_ref()?;
        let callee = match self[object].ty {
            Type::Derived(_) if !binding.is_deferred => Callee::Procedure(procedure),
            _ => Callee::Binding(procedure),
        };
        Some(Specific { procedure, callee, passed: self.passed(procedure, &binding.pass, object) })
    }

    fn passed(&self, procedure: SymbolId, pass: &Pass, object: ExprId) -> Option<Passed> {
        let position =
            self.passed_position(self[procedure].procedure()?.interface.as_ref()?, pass)?;
        Some(Passed { position, object })
    }
}
