//! What the name in a function reference or a CALL stands for.

use super::{Role, Site, Specific, Target};
use crate::analyser::names::Resolution;
use crate::analyser::{Analyser, Typing, Usage};
use crate::hir::{
    Attribute, Dimensions, Object, Origin, Procedure, ScopeKind, Storage, SymbolId, SymbolKind,
    Type,
};
use crate::intrinsics::IntrinsicName;
use crate::problem::{CallProblem, Problem};

/// The attributes that show a name to be that of data.
const DATA_ATTRIBUTES: [Attribute; 8] = [
    Attribute::Allocatable,
    Attribute::Codimension,
    Attribute::Parameter,
    Attribute::Pointer,
    Attribute::Save,
    Attribute::Target,
    Attribute::Value,
    Attribute::Volatile,
];

impl Analyser<'_> {
    pub(super) fn named_target(&mut self, site: &Site, resolution: Resolution) -> Target {
        // An argument may have declared the name, as in `f(f(x))`.
        let resolution = match resolution {
            Resolution::Undeclared => self.resolve(&site.name, site.name_range),
            resolution => resolution,
        };
        match resolution {
            Resolution::Unknown => Target::Unknown,
            Resolution::Undeclared => self.undeclared_target(site),
            Resolution::Overloaded(_) => self.generic_target(site),
            Resolution::Symbol(symbol) if self[symbol].procedure().is_some() => {
                self.procedure_target(site, Specific::named(symbol))
            }
            Resolution::Symbol(symbol) => self.object_target(site, symbol),
        }
    }

    /// The intrinsic that a name means where nothing says otherwise.
    pub(super) fn intrinsic_for(&self, site: &Site) -> Option<IntrinsicName> {
        let intrinsic = IntrinsicName::find(&site.name)?;
        let has_role = match site.role {
            Role::Function => intrinsic.is_function(),
            Role::Subroutine => intrinsic.is_subroutine(),
        };
        let may_be_other = intrinsic.is_extension() || self.may_be_missing(&site.name);
        (has_role && (!may_be_other || intrinsic.accepts(self, &site.intrinsic_actuals())))
            .then_some(intrinsic)
    }

    fn undeclared_target(&mut self, site: &Site) -> Target {
        if let Some(intrinsic) = self.intrinsic_for(site) {
            return Target::Intrinsic(intrinsic);
        }
        if self.may_be_missing(&site.name) {
            return Target::Unknown;
        }
        let kind = SymbolKind::Procedure(Procedure::implicit(Origin::External));
        let symbol = self.enter_implicitly(&site.name, site.name_range, kind);
        self.procedure_target(site, Specific::named(symbol))
    }

    /// Whether a name has been taken for a variable only because nothing has called it yet.
    pub(super) fn may_become_procedure(&self, symbol: SymbolId) -> bool {
        let is_open = |object: &Object| {
            matches!(object.storage, Storage::Local | Storage::Dummy)
                && object.dimensions == Dimensions::Scalar
                && object.intent.is_none()
                && !DATA_ATTRIBUTES.iter().any(|&attribute| object.has(attribute))
        };
        self.facts(symbol).is_some_and(|facts| facts.usage != Usage::Variable)
            && self[symbol].object().is_some_and(is_open)
            && !matches!(self[self[symbol].scope].kind, ScopeKind::Module | ScopeKind::Submodule)
    }

    /// A name with at most a type is shown to be that of a procedure by the reference itself.
    fn object_target(&mut self, site: &Site, symbol: SymbolId) -> Target {
        if self.is_in_doubt(&site.name) {
            return Target::Unknown;
        }
        let typing = self.facts(symbol).map_or(Typing::Declared, |facts| facts.typing);
        let is_typed_subroutine = site.role == Role::Subroutine && typing == Typing::Declared;
        let object = self[symbol].object().filter(|_| self.may_become_procedure(symbol));
        let Some(object) = object.filter(|_| !is_typed_subroutine) else {
            return self.wrong_role(site, symbol);
        };
        let origin = match (object.storage, self.intrinsic_for(site)) {
            (Storage::Dummy, _) => Origin::Dummy,
            (_, Some(intrinsic)) => Origin::Intrinsic(intrinsic.intrinsic(), None),
            (_, None) => Origin::External,
        };
        let mut procedure = Procedure::implicit(origin);
        procedure.attributes = object.attributes;
        if site.role == Role::Function && typing != Typing::Missing {
            (procedure.result_type, procedure.result_length) = (Some(object.ty), object.length);
        }
        self[symbol].kind = SymbolKind::Procedure(procedure);
        self.procedure_target(site, Specific::named(symbol))
    }

    /// Checks that a procedure can be referenced in the role that it is given.
    pub(super) fn procedure_target(&mut self, site: &Site, specific: Specific) -> Target {
        let symbol = specific.procedure;
        let Some(procedure) = self[symbol].procedure() else { return Target::Unknown };
        let is_named = matches!(specific.callee, crate::hir::Callee::Procedure(_));
        let role = match (procedure.origin, &procedure.interface, procedure.result_type) {
            (Origin::Intrinsic(intrinsic, _), ..) => {
                return Target::Intrinsic(IntrinsicName::of_symbol(&self[symbol].name, intrinsic));
            }
            (Origin::Abstract, ..) if is_named && specific.passed.is_none() => {
                self.refuse_call(site.name_range, CallProblem::Abstract(symbol));
                return Target::Unknown;
            }
            // Its first statement has a syntax error.
            (Origin::Defined(_), None, _) => return Target::Unknown,
            (_, Some(interface), _) if interface.result.is_none() => Role::Subroutine,
            (_, None, Some(Type::Unknown)) => return Target::Unknown,
            (_, Some(_), _) | (_, None, Some(_)) => Role::Function,
            (_, None, None) => return self.first_reference(site, specific),
        };
        if role == site.role { Target::Specific(specific) } else { self.wrong_role(site, symbol) }
    }

    /// A procedure with no interface and no type is what its first reference makes it.
    fn first_reference(&mut self, site: &Site, specific: Specific) -> Target {
        let symbol = specific.procedure;
        if site.role == Role::Subroutine {
            self.facts_mut(symbol).into_iter().for_each(|facts| facts.usage = Usage::Subroutine);
            return Target::Specific(specific);
        }
        let Some(usage) = self.facts(symbol).map(|facts| facts.usage) else {
            return Target::Specific(specific);
        };
        if usage == Usage::Subroutine {
            return self.wrong_role(site, symbol);
        }
        let name = self[symbol].name.clone();
        let implied = self.within(self[symbol].scope, |this| this.implicit_type(&name));
        if implied.is_none() && !self.is_in_doubt(&name) {
            let suggestion = self.suggest_procedure(&name);
            self.report(site.name_range, Problem::Undeclared { name, suggestion });
        }
        let (ty, length) = implied.unwrap_or((Type::Unknown, None));
        if let SymbolKind::Procedure(procedure) = &mut self[symbol].kind {
            (procedure.result_type, procedure.result_length) = (Some(ty), length);
        }
        Target::Specific(specific)
    }

    pub(super) fn wrong_role(&mut self, site: &Site, symbol: SymbolId) -> Target {
        let is_unknown = self[symbol].object().is_some_and(|it| it.ty == Type::Unknown);
        // A range among the arguments has had its own message.
        let has_unknown = site.operands().iter().any(|&id| self[id].ty == Type::Unknown);
        if !is_unknown && !has_unknown {
            let (name, role) = (site.name.clone(), site.role);
            self.refuse_call(site.name_range, CallProblem::WrongRole { name, symbol, role });
        }
        Target::Unknown
    }
}
