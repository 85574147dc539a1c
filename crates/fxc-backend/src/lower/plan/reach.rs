//! Finding the procedures that a translation needs, and the host variables that each uses.

use std::collections::BTreeSet;

use fxc_sema::hir::{
    self, Call, DerivedTypeId, ExprId, ExprKind, Intrinsic, Origin, ScopeId, ScopeKind, StmtKind,
    SymbolId, UnitId,
};
use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Plan;
use crate::ir::ProcedureId;
use crate::{Remark, Roots};

/// One procedure of the output.
pub(crate) struct Routine {
    /// `None` for the main program.
    pub(crate) symbol: Option<SymbolId>,
    pub(crate) code: Code,
    /// The host's variables and dummy procedures that it, or a sibling that it calls, uses.
    pub(crate) captures: Vec<SymbolId>,
    /// Whether it is private to its module, and neither asked for nor reached from another unit,
    /// as it can be through a generic name or a binding.
    pub(crate) is_hidden: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Code {
    Scope(ScopeId),
    /// It is outside the program.
    Imported,
    /// It wraps an intrinsic, with arguments of this type, to be passed as an argument.
    Intrinsic(Intrinsic, Option<hir::Type>),
    /// It calls this routine, to be passed in its place.
    Adapter(ProcedureId),
}

/// What the needed procedures refer to.
#[derive(Default)]
pub(super) struct Used<'a> {
    pub(super) scopes: IndexMap<ScopeId, References<'a>>,
    pub(super) units: FxHashSet<UnitId>,
    pub(super) types: BTreeSet<DerivedTypeId>,
    pub(super) variables: FxHashSet<SymbolId>,
}

/// What one procedure refers to.
#[derive(Default)]
pub(super) struct References<'a> {
    /// Each with where it is first named.
    procedures: IndexMap<SymbolId, hir::Span>,
    variables: IndexSet<SymbolId>,
    types: BTreeSet<DerivedTypeId>,
    pub(super) calls: Vec<&'a Call>,
    /// Its own scope and those of its BLOCK constructs.
    pub(super) scopes: Vec<ScopeId>,
}

impl<'a> Plan<'a> {
    pub(super) fn find_routines(&mut self, roots: &Roots) -> Result<Used<'a>, Vec<Remark>> {
        let mut errors = Vec::new();
        let (main, named) = self.roots(roots, &mut errors);
        // C without a main program is an object file, and the linker may find the rest.
        let may_import = self.targets_c && main.is_none() && !matches!(roots, Roots::Named(_));
        let mut used = Used::default();
        let mut found: IndexMap<SymbolId, Code> = IndexMap::new();
        let mut imports: FxHashMap<&str, SymbolId> = FxHashMap::default();
        let mut aliases = Vec::new();
        found.extend(named.iter().filter_map(|&it| Some((it, self.code(it)?))));
        let mut pending: IndexSet<ScopeId> = found.values().filter_map(Code::scope).collect();
        pending.extend(main);
        while !pending.is_empty() {
            let scopes: Vec<ScopeId> = pending.drain(..).collect();
            let scanned: Vec<_> = scopes.par_iter().map(|&it| self.references(it)).collect();
            for (scope, references) in scopes.iter().zip(&scanned) {
                for (&procedure, &span) in &references.procedures {
                    let mut target = self.effects.definition(procedure).unwrap_or(procedure);
                    let Some(code) = self.code(target) else { continue };
                    if let Code::Imported = code {
                        let symbol = &self.program[procedure];
                        let label = symbol.procedure().and_then(hir::Procedure::binding_label);
                        target = *imports.entry(label.unwrap_or(symbol.name())).or_insert(target);
                        aliases.push((procedure, target));
                        if !(may_import || found.contains_key(&target)) {
                            errors.push(self.missing(procedure, *scope, span));
                        }
                    }
                    found.entry(target).or_insert(code);
                    pending.extend(code.scope());
                }
            }
            used.scopes.extend(scopes.into_iter().zip(scanned));
            pending.retain(|scope| !used.scopes.contains_key(scope));
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        used.scopes.sort_keys();
        found.sort_by_cached_key(|&it, _| (it.unit(), self.program[it].range().start()));

        let mut exported: FxHashSet<SymbolId> = named.into_iter().collect();
        for (scope, references) in &used.scopes {
            exported.extend(references.procedures.keys().filter(|it| it.unit() != scope.unit()));
        }
        for (&symbol, &code) in &found {
            self.note_other_definitions(symbol, code);
            self.procedure_ids.insert(symbol, ProcedureId(self.routines.len()));
            let is_hidden = self.program[symbol].is_private() && !exported.contains(&symbol);
            self.routines.push(Routine {
                symbol: Some(symbol),
                code,
                captures: Vec::new(),
                is_hidden,
            });
        }
        for (alias, target) in aliases {
            self.procedure_ids.insert(alias, self.procedure_ids[&target]);
        }
        let main = main.map(Code::Scope);
        self.routines.extend(main.map(|code| Routine {
            symbol: None,
            code,
            captures: Vec::new(),
            is_hidden: false,
        }));
        self.find_captures(&used);
        self.find_data(&mut used);
        Ok(used)
    }

    fn code(&self, procedure: SymbolId) -> Option<Code> {
        match self.program[procedure].procedure()?.origin() {
            Origin::Defined(scope) | Origin::StatementFunction(scope) => Some(Code::Scope(scope)),
            Origin::External | Origin::Separate => Some(Code::Imported),
            Origin::Intrinsic(intrinsic, ty) => Some(Code::Intrinsic(intrinsic, ty)),
            _ => None,
        }
    }

    fn missing(&self, procedure: SymbolId, caller: ScopeId, span: hir::Span) -> Remark {
        let name = self.program[procedure].name();
        if self.program.is_intrinsic_module(procedure.unit()) {
            let message = format!("cannot translate `{name}` from an intrinsic module");
            return Remark { rule: "untranslatable", message, span: Some(span) };
        }
        let caller = match self.program[caller].name() {
            name if name.is_empty() => "the main program".to_owned(),
            name => format!("`{name}`"),
        };
        let message = format!("{caller} needs `{name}`, which is not among the inputs");
        Remark { rule: "missing-procedure", message, span: Some(span) }
    }

    fn note_other_definitions(&mut self, symbol: SymbolId, code: Code) {
        let name = self.program[symbol].name();
        let span = self.program.symbol_span(symbol);
        if let Code::Imported = code {
            let message = format!("`{name}` is not among the inputs, and is left to the linker");
            self.notes.push(Remark { rule: "missing-procedure", message, span: Some(span) });
        } else if let [first, others @ ..] = self.program.externals(name)
            && *first == symbol
        {
            for &other in others {
                let file = self.host.locate(span).file;
                let message = format!("`{name}` is defined twice; the first, in {file}, is used");
                let span = Some(self.program.symbol_span(other));
                self.notes.push(Remark { rule: "duplicate-procedure", message, span });
            }
        }
    }

    fn references(&self, scope: ScopeId) -> References<'a> {
        let program = self.program;
        let mut found = References { scopes: vec![scope], ..References::default() };
        let span = |range| hir::Span::new(program[scope.unit()].source(), range);
        for stmt in hir::statements(program[scope].body()) {
            match stmt.kind() {
                StmtKind::Call(call) => found.calls.push(call),
                StmtKind::Block { scope, .. } => found.scopes.push(*scope),
                _ => {}
            }
        }
        let mut pending = expressions(program, scope);
        for &symbol in found.scopes.iter().flat_map(|&it| program[it].symbols()) {
            found.types.extend(program[symbol].object().and_then(|it| derived(it.ty())));
        }
        while let Some(id) = pending.pop() {
            let expr = &program[id];
            found.types.extend(derived(expr.ty()));
            match expr.kind() {
                ExprKind::Name(symbol) if program[*symbol].procedure().is_some() => {
                    found.procedures.entry(*symbol).or_insert(program.span(id));
                }
                ExprKind::Name(symbol) => drop(found.variables.insert(*symbol)),
                ExprKind::Call(call) => found.calls.push(call),
                // `kind(f(x))` calls nothing.
                ExprKind::Intrinsic { .. } if expr.value().is_some() => continue,
                _ => {}
            }
            expr.for_each_operand(|operand| pending.push(operand));
        }
        found.calls.sort_by_key(|call| call.name_range().start());
        for call in &found.calls {
            if let Some(procedure) = call.callee().symbol() {
                found.procedures.entry(procedure).or_insert(span(call.name_range()));
            }
        }
        found
    }

    fn find_captures(&mut self, used: &Used<'a>) {
        let mut captures: FxHashMap<ScopeId, BTreeSet<SymbolId>> = FxHashMap::default();
        let is_inner = |scope: ScopeId| {
            let host = self.program[scope].parent().map(|it| self.program[it].kind());
            // The host of a lone expression declares its arguments.
            !matches!(
                host,
                None | Some(ScopeKind::Module | ScopeKind::Submodule | ScopeKind::Interface)
            )
        };
        let inner: Vec<_> = used.scopes.iter().filter(|(scope, _)| is_inner(**scope)).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(&scope, references) in &inner {
                let callees = references.procedures.keys().filter_map(|&it| self.code(it)?.scope());
                let needed: BTreeSet<SymbolId> = (references.variables.iter())
                    .chain(references.procedures.keys())
                    .chain(callees.filter_map(|callee| captures.get(&callee)).flatten())
                    .filter(|&&it| {
                        self.is_on_stack(it) && self.owner(self.program[it].scope()) != scope
                    })
                    .copied()
                    .collect();
                changed |= captures.get(&scope).map_or(0, BTreeSet::len) != needed.len();
                captures.insert(scope, needed);
            }
        }
        for routine in &mut self.routines {
            let found = routine.code.scope().and_then(|scope| captures.get(&scope));
            routine.captures = found.into_iter().flatten().copied().collect();
        }
        self.captured = captures.into_values().flatten().collect();
    }

    /// Finds the types and variables in use, and the modules and block data that initialize them.
    fn find_data(&mut self, used: &mut Used<'a>) {
        let program = self.program;
        for (scope, references) in &used.scopes {
            used.units.insert(scope.unit());
            used.variables.extend(&references.variables);
            used.types.extend(&references.types);
        }
        used.units.extend(used.variables.iter().map(|it| it.unit()));
        used.units.extend(self.routines.iter().filter_map(|it| Some(it.symbol?.unit())));
        let mut pending: Vec<_> = used.types.iter().copied().collect();
        while let Some(ty) = pending.pop() {
            used.units.insert(ty.unit());
            let held =
                program[ty].components().iter().filter_map(|&it| derived(self.object(it)?.ty()));
            pending.extend(held.filter(|&it| used.types.insert(it)));
        }
        used.units.retain(|&unit| !program.is_intrinsic_module(unit));
        let roots = used.units.iter().map(|&unit| program[unit].root());
        let commons: FxHashSet<_> = used
            .scopes
            .keys()
            .copied()
            .chain(roots)
            .flat_map(|it| program[it].commons().keys())
            .collect();
        for unit in program.units() {
            let root = &program[unit.root()];
            let is_needed = match root.kind() {
                ScopeKind::Module | ScopeKind::Submodule => used.units.contains(&unit.id()),
                ScopeKind::BlockData => root.commons().keys().any(|name| commons.contains(name)),
                _ => false,
            };
            if is_needed {
                used.units.insert(unit.id());
                self.data_scopes.push(unit.root());
            }
        }
    }
}

impl Code {
    pub(crate) fn scope(&self) -> Option<ScopeId> {
        match *self {
            Code::Scope(scope) => Some(scope),
            Code::Imported | Code::Intrinsic(..) | Code::Adapter(_) => None,
        }
    }
}

fn derived(ty: hir::Type) -> Option<DerivedTypeId> {
    match ty {
        hir::Type::Derived(id) | hir::Type::Class(id) => Some(id),
        _ => None,
    }
}

/// The outermost expressions that a procedure evaluates, in declarations and in statements.
fn expressions(program: &hir::Program, scope: ScopeId) -> Vec<ExprId> {
    let mut exprs = Vec::new();
    let mut scopes = vec![scope];
    for stmt in hir::statements(program[scope].body()) {
        exprs.extend(stmt.exprs(program));
        if let StmtKind::Block { scope, .. } = stmt.kind() {
            scopes.push(*scope);
        }
    }
    let symbols = scopes.iter().flat_map(|&scope| program[scope].symbols());
    let objects = symbols.filter_map(|&symbol| program[symbol].object());
    exprs.extend(objects.flat_map(hir::Object::specification_exprs));
    exprs
}
