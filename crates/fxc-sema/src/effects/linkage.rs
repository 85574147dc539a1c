//! From the name of a procedure to its code, or else to what its interface promises.

use rustc_hash::FxHashMap;

use super::{Summary, Write};
use crate::hir::{
    Attribute, Intent, Interface, Origin, Procedure, Program, ScopeId, ScopeKind, SymbolId,
};

pub(super) struct Linkage<'a> {
    pub(super) program: &'a Program,
    by_label: FxHashMap<&'a str, SymbolId>,
    /// The procedures of modules and submodules, by their ancestor module.
    by_module: FxHashMap<(ScopeId, &'a str), SymbolId>,
}

/// What decides whether a variable is written.
#[derive(Debug, Clone, Copy)]
pub(super) enum Cause {
    Fixed(Write),
    /// It is written if this other one is: a dummy argument, or one that shares its storage.
    Follows(SymbolId),
}

impl<'a> Linkage<'a> {
    pub(super) fn new(program: &'a Program) -> Linkage<'a> {
        let mut by_label = FxHashMap::default();
        let mut by_module = FxHashMap::default();
        for (id, symbol) in program.units().flat_map(|unit| unit.symbols()) {
            let Some(procedure) = symbol.procedure() else { continue };
            if !matches!(procedure.origin, Origin::Defined(_)) {
                continue;
            }
            if let Some(label) = procedure.binding_label() {
                by_label.entry(label).or_insert(id);
            }
            if matches!(program[symbol.scope].kind, ScopeKind::Module | ScopeKind::Submodule) {
                let module = outermost(program, symbol.scope);
                by_module.entry((module, symbol.name.as_str())).or_insert(id);
            }
        }
        Linkage { program, by_label, by_module }
    }

    /// The procedure that a call runs, and the scope that holds its code.
    pub(super) fn definition(&self, id: SymbolId) -> Option<(SymbolId, ScopeId)> {
        let symbol = &self.program[id];
        let procedure = symbol.procedure()?;
        let definition = match (procedure.origin, procedure.binding_label()) {
            (Origin::External, Some(label)) => *self.by_label.get(label)?,
            (Origin::External, None) => *self.program.externals(&symbol.name).first()?,
            (Origin::Separate, _) => {
                let module = outermost(self.program, symbol.scope);
                *self.by_module.get(&(module, symbol.name.as_str()))?
            }
            _ => id,
        };
        match self.program[definition].procedure()?.origin {
            Origin::Defined(scope) | Origin::StatementFunction(scope) => Some((definition, scope)),
            _ => None,
        }
    }

    /// What decides whether a call runs code at hand that defines the argument at `position`.
    pub(super) fn defined_argument(&self, definition: SymbolId, position: usize) -> Cause {
        let dummy = self.interface(definition).and_then(|it| *it.dummies.get(position)?);
        match dummy {
            Some(dummy) if self.is_shared(dummy) => Cause::Follows(dummy),
            _ => Cause::Fixed(Write::Never),
        }
    }

    /// Whether the declaration of a procedure lets it define the argument at `position`.
    pub(super) fn declared_argument(&self, id: SymbolId, position: usize) -> Write {
        let Some(procedure) = self.program[id].procedure() else { return Write::Possible };
        if let Origin::Intrinsic(intrinsic, _) = procedure.origin {
            return if intrinsic.writes(position) { Write::Known } else { Write::Never };
        }
        let Some(interface) = procedure.interface() else { return Write::Possible };
        let Some(&Some(dummy)) = interface.dummies.get(position) else { return Write::Never };
        if !self.is_shared(dummy) || (is_pure(procedure) && interface.result.is_some()) {
            return Write::Never;
        }
        match self.program[dummy].object().and_then(|object| object.intent) {
            Some(Intent::In) => Write::Never,
            // An abstract interface allows for the most that any procedure behind it does.
            Some(Intent::InOut) if procedure.origin == Origin::Abstract => Write::Possible,
            Some(_) => Write::Known,
            None => Write::Possible,
        }
    }

    /// What the declaration of a procedure lets it do.
    pub(super) fn declared_summary(&self, id: SymbolId) -> Summary {
        match self.program[id].procedure() {
            Some(Procedure { origin: Origin::Intrinsic(intrinsic, _), .. }) => {
                Summary { changes_state: !intrinsic.is_pure(), ..Summary::default() }
            }
            Some(procedure) if is_pure(procedure) => Summary::PURE,
            _ => Summary::OPAQUE,
        }
    }

    pub(super) fn interface(&self, id: SymbolId) -> Option<&'a Interface> {
        self.program[id].procedure()?.interface()
    }

    /// Whether a dummy argument is the caller's own variable.
    fn is_shared(&self, dummy: SymbolId) -> bool {
        self.program[dummy].object().is_some_and(|it| !it.has(Attribute::Value))
    }
}

fn is_pure(procedure: &Procedure) -> bool {
    procedure.has(Attribute::Pure)
}

fn outermost(program: &Program, scope: ScopeId) -> ScopeId {
    std::iter::successors(Some(scope), |&it| program[it].parent).last().unwrap_or(scope)
}
