//! Chooses the specific procedure for a generic name, a defined operation or a defined assignment.

use rowan::TextRange;

use super::argument::{Ranks, distinguishing_defect};
use super::association::associate;
use super::{Actual, Role, Site, Specific, Target};
use crate::analyser::Analyser;
use crate::analyser::types::is_incomplete;
use crate::hir::{
    Argument, Attribute, CallForm, ExprId, Name, Origin, StmtKind, SymbolId, SymbolKind, Type,
};
use crate::intrinsics::IntrinsicName;
use crate::operators;
use crate::problem::CallProblem;

/// The generic name of defined assignment.
const ASSIGNMENT: &str = "assignment(=)";

/// The specific procedures that a reference may mean.
#[derive(Default)]
pub(super) struct Candidates {
    /// Those of an inner scope come first.
    pub(super) specifics: Vec<Specific>,
    /// Whether there may be more, which could not be seen.
    pub(super) is_incomplete: bool,
}

impl Analyser<'_> {
    /// `None`, with nothing reported, if no procedure defines the operator for these operands.
    pub(in crate::analyser) fn defined_operation(
        &mut self,
        generic: &Name,
        operator_range: TextRange,
        operands: &[ExprId],
        range: TextRange,
    ) -> Option<ExprId> {
        let site = self.operation(generic.clone(), operator_range, CallForm::Operator, operands);
        let target = self.operation_target(&site)?;
        Some(self.invoke_function(&site, target, range))
    }

    /// Reports an operation for which [`defined_operation`](Self::defined_operation) found nothing.
    pub(in crate::analyser) fn undefined_operation(
        &mut self,
        generic: &Name,
        operator_range: TextRange,
        operands: &[ExprId],
        range: TextRange,
    ) -> ExprId {
        let site = self.operation(generic.clone(), operator_range, CallForm::Operator, operands);
        let candidates = self.operation_candidates(&site);
        self.no_specific(&site, &candidates);
        operators::unknown(self, operands, range)
    }

    /// `None`, with nothing reported, if no procedure defines assignment for these two.
    pub(in crate::analyser) fn defined_assignment(
        &mut self,
        target: ExprId,
        value: ExprId,
        equals_range: TextRange,
    ) -> Option<StmtKind> {
        let name = Name::new_static(ASSIGNMENT);
        let site = self.operation(name, equals_range, CallForm::Assignment, &[target, value]);
        let found = self.operation_target(&site)?;
        Some(self.invoke_subroutine(&site, found))
    }

    fn operation(&self, name: Name, range: TextRange, form: CallForm, operands: &[ExprId]) -> Site {
        let actual = |&id: &ExprId| Actual {
            keyword: None,
            argument: Argument::Expr(id),
            range: self[id].range,
        };
        let role = if form == CallForm::Assignment { Role::Subroutine } else { Role::Function };
        Site { name, name_range: range, role, form, actuals: operands.iter().map(actual).collect() }
    }

    fn operation_target(&mut self, site: &Site) -> Option<Target> {
        if self.has_unknown_argument(site) {
            return Some(Target::Unknown);
        }
        let candidates = self.operation_candidates(site);
        self.choose(site, &candidates).or(candidates.is_incomplete.then_some(Target::Unknown))
    }

    fn operation_candidates(&mut self, site: &Site) -> Candidates {
        let mut candidates = self.generic_candidates(&site.name);
        for operand in site.operands() {
            if let Some(ty) = self[operand].ty.derived() {
                candidates.is_incomplete |= is_incomplete(self, ty);
                // The passed object is among the operands already.
                let bound = self.generic_binding(operand, ty, &site.name).specifics.into_iter();
                candidates.specifics.extend(bound.map(|it| Specific { passed: None, ..it }));
            }
        }
        candidates
    }

    fn generic_candidates(&mut self, name: &str) -> Candidates {
        let mut candidates =
            Candidates { specifics: Vec::new(), is_incomplete: self.may_be_missing(name) };
        let symbols: Vec<SymbolId> = self.lookup_all(name).flatten().collect();
        for symbol in symbols {
            self.complete(symbol);
            let specifics = match &self[symbol].kind {
                SymbolKind::Generic(specifics) => specifics.clone(),
                kind => {
                    candidates.is_incomplete |= matches!(kind, SymbolKind::Unknown);
                    continue;
                }
            };
            for specific in specifics {
                self.complete(specific);
                candidates.is_incomplete |=
                    self[specific].procedure().is_none_or(|it| it.interface.is_none());
                candidates.specifics.push(Specific::named(specific));
            }
        }
        candidates
    }

    /// What a name means that is generic, that of a type, or both.
    pub(super) fn generic_target(&mut self, site: &Site) -> Target {
        let candidates = self.generic_candidates(&site.name);
        let meanings: Vec<SymbolId> = self.lookup_all(&site.name).flatten().collect();
        let ty = self.type_among(&meanings).filter(|_| site.role == Role::Function);
        if !meanings.iter().any(|&symbol| self.is_generic(symbol)) {
            return ty.map_or_else(|| self.wrong_role(site, meanings[0]), Target::Constructor);
        }
        if self.has_unknown_argument(site) {
            return Target::Unknown;
        }
        if let Some(target) = self.choose(site, &candidates) {
            return target;
        }
        let intrinsic = self.intrinsic_among(&meanings).or_else(|| self.intrinsic_for(site));
        match (ty, intrinsic) {
            (_, Some(intrinsic)) if intrinsic.accepts(self, &site.intrinsic_actuals()) => {
                Target::Intrinsic(intrinsic)
            }
            (Some(ty), _) if !candidates.is_incomplete => Target::Constructor(ty),
            _ => self.no_specific(site, &candidates),
        }
    }

    fn intrinsic_among(&self, symbols: &[SymbolId]) -> Option<IntrinsicName> {
        symbols.iter().find_map(|&symbol| match self[symbol].procedure()?.origin {
            Origin::Intrinsic(it, _) => Some(IntrinsicName::of_symbol(&self[symbol].name, it)),
            _ => None,
        })
    }

    pub(super) fn has_unknown_argument(&self, site: &Site) -> bool {
        let mut operands = site.actuals.iter().filter_map(|actual| actual.argument.expr());
        operands.any(|id| self[id].ty == Type::Unknown)
    }

    /// The first candidate that fits as it is, or else the first that fits element by element.
    pub(super) fn choose(&self, site: &Site, candidates: &Candidates) -> Option<Target> {
        let mut passes = [Ranks::Equal, Ranks::Elemental].into_iter();
        passes.find_map(|ranks| {
            let mut specifics = candidates.specifics.iter().copied();
            specifics.find(|&specific| self.fits(site, specific, ranks)).map(Target::Specific)
        })
    }

    fn fits(&self, site: &Site, specific: Specific, ranks: Ranks) -> bool {
        let Some(procedure) = self[specific.procedure].procedure() else { return false };
        let Some(interface) = &procedure.interface else { return false };
        if interface.result.is_some() != (site.role == Role::Function)
            || procedure.has(Attribute::Elemental) != (ranks == Ranks::Elemental)
        {
            return false;
        }
        let Ok(arguments) = associate(self, interface, site, specific.passed) else { return false };
        interface.dummies.iter().zip(arguments).all(|(dummy, argument)| {
            let pair = dummy.zip(argument.expr());
            pair.is_none_or(|(dummy, it)| distinguishing_defect(self, dummy, it, ranks).is_none())
        })
    }

    pub(super) fn no_specific(&mut self, site: &Site, candidates: &Candidates) -> Target {
        if !candidates.is_incomplete {
            let problem = CallProblem::NoSpecific {
                name: site.name.clone(),
                actuals: site.operands(),
                candidates: candidates.specifics.iter().map(|it| it.procedure).collect(),
            };
            self.refuse_call(site.name_range, problem);
        }
        Target::Unknown
    }
}
