//! Where a translation starts: the main program and the procedures that the user asks for.

use fxc_sema::hir::{self, Origin, ScopeId, ScopeKind, SymbolId, SymbolKind};

use super::Plan;
use crate::{Remark, Roots};

impl Plan<'_> {
    /// The main program and the procedures that the user asks for.
    pub(super) fn roots(
        &self,
        roots: &Roots,
        errors: &mut Vec<Remark>,
    ) -> (Option<ScopeId>, Vec<SymbolId>) {
        let program = self.program;
        let units = || program.units();
        let mut mains: Vec<ScopeId> = units().map(hir::Unit::root).collect();
        mains.retain(|&scope| program[scope].kind() == ScopeKind::Program);
        let procedures = || {
            let symbols = units().flat_map(|unit| unit.symbols().map(|(id, _)| id));
            symbols.filter(|&symbol| self.is_outermost_definition(symbol))
        };
        let named = match roots {
            Roots::Expression(scope) => {
                let ScopeKind::Procedure(function) = program[*scope].kind() else {
                    return (None, Vec::new());
                };
                return (None, vec![function]);
            }
            // A program is all that its executable needs.
            Roots::Everything if !mains.is_empty() => Vec::new(),
            Roots::Everything => {
                let public =
                    units().flat_map(hir::Unit::symbols).filter(|(_, it)| !it.is_private());
                let specifics = public.flat_map(|(_, it)| self.specifics(it));
                let specifics = specifics.filter(|&it| self.is_outermost_definition(it));
                procedures().filter(|&it| !program[it].is_private()).chain(specifics).collect()
            }
            Roots::Named(names) => {
                let names: Vec<String> = names.iter().map(|it| it.to_ascii_lowercase()).collect();
                mains.retain(|&scope| names.iter().any(|it| it == program[scope].name()));
                let mut named = Vec::new();
                for name in &names {
                    let found = self.procedures_named(name);
                    if found.is_empty() && !mains.iter().any(|&it| program[it].name() == name) {
                        let message = format!("no procedure, module or program is named `{name}`");
                        errors.push(Remark { rule: "unknown-root", message, span: None });
                    }
                    named.extend(found);
                }
                named
            }
        };
        if let [_, second, ..] = mains[..] {
            let advice = match mains.iter().map(|&it| program[it].name()).find(|it| !it.is_empty())
            {
                Some(name) => format!("choose one, as with `--only {name}`"),
                None => "leave out the files of all but one".to_owned(),
            };
            let message = format!("cannot translate two main programs together; {advice}");
            errors.push(Remark {
                rule: "untranslatable",
                message,
                span: Some(self.scope_span(second)),
            });
        }
        (mains.first().copied(), named)
    }

    /// What `name`, `module::name` or `module` stands for: a generic name or a type for its
    /// specific procedures, and a module for the public ones that it defines.
    fn procedures_named(&self, name: &str) -> Vec<SymbolId> {
        let (module, name) = name.split_once("::").map_or((None, name), |(a, b)| (Some(a), b));
        let mut found = Vec::new();
        for unit in self.program.units() {
            let root = &self.program[unit.root()];
            let is_module = |name| root.kind() == ScopeKind::Module && root.name() == name;
            if module.is_some_and(|module| !is_module(module)) {
                continue;
            }
            for (id, symbol) in unit.symbols() {
                let is_export = symbol.scope() == unit.root() && !symbol.is_private();
                match symbol.kind() {
                    _ if symbol.name() != name && !(is_export && is_module(name)) => {}
                    SymbolKind::Generic(_) | SymbolKind::Type(_) => {
                        let specifics = self.specifics(symbol).into_iter();
                        found.extend(specifics.filter_map(|it| self.effects.definition(it)));
                    }
                    _ => found.extend(self.is_outermost_definition(id).then_some(id)),
                }
            }
        }
        found
    }

    /// The procedures that a generic name or a type gives access to, even if they are private.
    fn specifics(&self, symbol: &hir::Symbol) -> Vec<SymbolId> {
        match symbol.kind() {
            SymbolKind::Generic(specifics) => specifics.clone(),
            &SymbolKind::Type(ty) => self.program[ty].bound_procedures().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether this is a module procedure, or the external procedure that wins its name.
    fn is_outermost_definition(&self, symbol: SymbolId) -> bool {
        let declaration = &self.program[symbol];
        let Some(Origin::Defined(scope)) = declaration.procedure().map(hir::Procedure::origin)
        else {
            return false;
        };
        match self.program[scope].parent().map(|parent| self.program[parent].kind()) {
            None => self.program.externals(declaration.name()).first() == Some(&symbol),
            Some(host) => matches!(host, ScopeKind::Module | ScopeKind::Submodule),
        }
    }
}
