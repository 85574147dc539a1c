//! The rules for which attributes, lengths and bounds go together.

use crate::analyser::Analyser;
use crate::hir::{
    Attribute, Class, Dimensions, Intent, Length, Object, ScopeKind, Storage, SymbolId, Type,
};
use crate::problem::Constraint;

const CONFLICTS: [(Attribute, Attribute); 9] = [
    (Attribute::Allocatable, Attribute::Pointer),
    (Attribute::Pointer, Attribute::Target),
    (Attribute::Parameter, Attribute::Allocatable),
    (Attribute::Parameter, Attribute::Pointer),
    (Attribute::Parameter, Attribute::Target),
    (Attribute::Parameter, Attribute::Save),
    (Attribute::Value, Attribute::Allocatable),
    (Attribute::Value, Attribute::Pointer),
    (Attribute::Value, Attribute::Volatile),
];

impl Analyser<'_> {
    pub(super) fn check_object(&mut self, symbol: SymbolId, object: &Object) {
        let broken = attribute_constraint(object)
            .or_else(|| shape_constraint(object))
            .or_else(|| self.storage_constraint(object))
            .or_else(|| self.type_constraint(object));
        if let Some(constraint) = broken {
            return self.refuse_symbol(symbol, constraint);
        }
        let class = match object.storage {
            _ if object.has(Attribute::CrayPointee) => Class::Runtime,
            Storage::Local if self[self.scope].kind == ScopeKind::Program => Class::Constant,
            Storage::Local | Storage::Dummy | Storage::Result => Class::Specification,
            _ => Class::Constant,
        };
        for expr in object.specification_exprs() {
            if self.require_class(expr, class) && self[expr].class == Class::Constant {
                crate::fold::require_value(self, expr);
            }
        }
    }

    fn storage_constraint(&self, object: &Object) -> Option<Constraint> {
        let (what, excluded): (_, &[Attribute]) = match object.storage {
            Storage::Dummy if !self.table().has_only_dummies => {
                ("a dummy argument", &[Attribute::Save, Attribute::Parameter])
            }
            Storage::Result => ("a result", &[Attribute::Save, Attribute::Parameter]),
            Storage::Common => {
                ("in COMMON", &[Attribute::Save, Attribute::Parameter, Attribute::Allocatable])
            }
            Storage::Static if self.table().is_pure => return Some(Constraint::SavedInPure),
            _ => return None,
        };
        excluded.iter().find(|&&it| object.has(it)).map(|&it| Constraint::Excluded(what, it))
    }

    fn type_constraint(&self, object: &Object) -> Option<Constraint> {
        let is_dummy = object.storage == Storage::Dummy;
        match (object.ty, object.length) {
            (_, Some(Length::Deferred)) if !object.is_indirect() => {
                Some(Constraint::DeferredLength)
            }
            (_, Some(Length::Assumed))
                if !matches!(
                    object.storage,
                    Storage::Dummy | Storage::Result | Storage::Constant
                ) && !object.has(Attribute::CrayPointee) =>
            {
                Some(Constraint::AssumedLength)
            }
            (Type::Class(_) | Type::Unlimited, _) if !is_dummy && !object.is_indirect() => {
                Some(Constraint::Polymorphic)
            }
            (Type::Assumed, _) if !is_dummy => Some(Constraint::OnlyForDummies("`type(*)`")),
            (Type::Derived(id), _) if self[id].is_abstract => Some(Constraint::AbstractObject),
            _ => None,
        }
    }

    /// Checks the dummy arguments and result of a pure or elemental procedure.
    pub(in crate::analyser) fn check_subprogram(&mut self, symbol: SymbolId) {
        let Some(procedure) = self[symbol]
            .procedure()
            .filter(|it| it.has(Attribute::Pure) || it.has(Attribute::Elemental))
        else {
            return;
        };
        let Some(interface) = &procedure.interface else { return };
        let constraint = |symbol: SymbolId| {
            let object = self[symbol].object().filter(|_| self[symbol].scope == self.scope)?;
            let is_free = object.storage == Storage::Result
                || object.has(Attribute::Pointer)
                || object.has(Attribute::Value)
                || self.is_in_doubt(&self[symbol].name);
            if procedure.has(Attribute::Elemental) && object.dimensions != Dimensions::Scalar {
                return Some(Constraint::ElementalArray);
            }
            let is_function = interface.result.is_some() && procedure.has(Attribute::Pure);
            match object.intent {
                _ if is_free => None,
                None => Some(Constraint::PureNeedsIntent),
                Some(Intent::Out | Intent::InOut) if is_function => {
                    Some(Constraint::PureFunctionWrites)
                }
                Some(_) => None,
            }
        };
        let symbols = interface.dummies.iter().chain([&interface.result]).flatten();
        let broken: Vec<_> = symbols.filter_map(|&it| Some((it, constraint(it)?))).collect();
        broken.into_iter().for_each(|(symbol, constraint)| self.refuse_symbol(symbol, constraint));
    }
}

fn attribute_constraint(object: &Object) -> Option<Constraint> {
    if let Some(&(a, b)) = CONFLICTS.iter().find(|&&(a, b)| object.has(a) && object.has(b)) {
        return Some(Constraint::Conflict(a, b));
    }
    let is_dummy = object.storage == Storage::Dummy;
    let for_dummies = [
        (object.intent.is_some(), "an intent"),
        (object.has(Attribute::Optional), "OPTIONAL"),
        (object.has(Attribute::Value), "VALUE"),
    ];
    if let Some((_, what)) = for_dummies.into_iter().find(|&(has, _)| has && !is_dummy) {
        return Some(Constraint::OnlyForDummies(what));
    }
    match (object.storage, object.initializer) {
        (Storage::Constant, None) => Some(Constraint::ConstantNeedsValue),
        (Storage::Dummy | Storage::Result, Some(_)) => Some(Constraint::Initialized),
        (_, Some(_)) if object.has(Attribute::Allocatable) => Some(Constraint::Initialized),
        _ => None,
    }
}

fn shape_constraint(object: &Object) -> Option<Constraint> {
    let is_dummy = object.storage == Storage::Dummy;
    let may_have_gaps = match object.dimensions {
        Dimensions::Deferred(_) => object.has(Attribute::Pointer),
        Dimensions::AssumedShape(_) | Dimensions::AssumedRank => true,
        _ => false,
    };
    match &object.dimensions {
        _ if object.has(Attribute::Contiguous) && !may_have_gaps => Some(Constraint::Contiguous),
        Dimensions::Scalar => None,
        Dimensions::Deferred(_) if object.is_indirect() => None,
        Dimensions::AssumedRank => {
            (!is_dummy).then_some(Constraint::OnlyForDummies("assumed rank"))
        }
        _ if object.is_indirect() => Some(Constraint::NeedsDeferredShape),
        Dimensions::Deferred(_) | Dimensions::AssumedShape(_) => {
            (!is_dummy).then_some(Constraint::NeedsBounds)
        }
        Dimensions::Explicit(_) if object.storage == Storage::Constant => None,
        Dimensions::Explicit(bounds) => {
            let may_assume_size = is_dummy || object.has(Attribute::CrayPointee);
            let closed = &bounds[..bounds.len().saturating_sub(may_assume_size.into())];
            closed.iter().any(|it| it.upper.is_none()).then_some(Constraint::AssumedSize)
        }
    }
}
