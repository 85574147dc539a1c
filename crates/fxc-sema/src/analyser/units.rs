//! Program units, and the two passes over each scope: opening it and closing it.

use fxc_syntax::ast::{self, AstNode};
use rowan::TextRange;

use super::names::Access;
use super::{Analyser, Finished, Ranged, Typing};
use crate::hir::{Name, Origin, Procedure, ScopeId, ScopeKind, Storage, SymbolKind};
use crate::intrinsics::IntrinsicName;
use crate::problem::{Constraint, Problem};
use crate::project::{Link, parent_name};

/// The parts that every unit and subprogram has.
pub(super) struct Parts {
    pub(super) block: Option<ast::Block>,
    contained: Vec<ast::Subprogram>,
    end: Option<ast::EndStmt>,
}

impl Parts {
    pub(super) fn of(node: &impl AstNode<Language = fxc_syntax::Fortran>) -> Parts {
        let part = children::<ast::SubprogramPart>(node).next();
        Parts {
            block: children(node).next(),
            contained: part.map_or_else(Vec::new, |part| part.subprograms().collect()),
            end: children(node).next(),
        }
    }
}

/// The children of one type, found without making a cursor for each of the others.
pub(super) fn children<N: AstNode<Language = fxc_syntax::Fortran>>(
    parent: &impl AstNode<Language = fxc_syntax::Fortran>,
) -> impl Iterator<Item = N> {
    let first = parent.syntax().first_child_by_kind(&N::can_cast);
    std::iter::successors(first, |node| node.next_sibling_by_kind(&N::can_cast)).filter_map(N::cast)
}

/// About what commented code has, so that the arena of expressions seldom has to grow.
const BYTES_FOR_AN_EXPRESSION: usize = 12;

/// Gives back spare capacity. An allocator may keep up to half of a block that is only shrunk.
fn compact<T>(arena: &mut Vec<T>) {
    // A large arena is not copied, which would double the peak; its spare pages are never touched.
    if size_of_val(arena.as_slice()) < 4 << 20 {
        let mut exact = Vec::with_capacity(arena.len());
        exact.append(arena);
        *arena = exact;
    }
}

impl Analyser<'_> {
    /// Analyses a whole program unit.
    pub(crate) fn program_unit(mut self, node: &ast::ProgramUnit) -> Finished {
        self.unit.exprs.reserve(usize::from(node.text_range().len()) / BYTES_FOR_AN_EXPRESSION);
        match node {
            ast::ProgramUnit::Subprogram(subprogram) => self.external_subprogram(subprogram),
            _ => self.named_unit(node),
        }
        self.finish()
    }

    /// Analyses an intrinsic module, whose procedures are in the table of intrinsics.
    pub(crate) fn intrinsic_module(mut self, node: &ast::ProgramUnit) -> Finished {
        self.named_unit(node);
        for (name, intrinsic) in IntrinsicName::in_module(&self[self.scope].name.clone()) {
            if self.lookup(name).is_none() {
                let procedure = Procedure::implicit(Origin::Intrinsic(intrinsic.intrinsic(), None));
                self.enter(name.into(), TextRange::default(), SymbolKind::Procedure(procedure));
            }
        }
        self.finish()
    }

    pub(super) fn finish(mut self) -> Finished {
        self.settle_procedures();
        let kind = self[self.scope].kind;
        let exports = (kind == ScopeKind::Module).then(|| self.exports());
        let is_host =
            matches!(kind, ScopeKind::Module | ScopeKind::Submodule | ScopeKind::Interface);
        let table = is_host.then(|| Box::new(self.tables.swap_remove(0)));
        let Analyser { mut unit, findings, externals, .. } = self;
        compact(&mut unit.exprs);
        compact(&mut unit.symbols);
        compact(&mut unit.scopes);
        Finished { unit, findings, externals, table, exports }
    }

    /// A main program, module, submodule or block data.
    fn named_unit(&mut self, node: &ast::ProgramUnit) {
        let (kind, name) = match node {
            ast::ProgramUnit::Module(it) => (ScopeKind::Module, it.header().and_then(|h| h.name())),
            ast::ProgramUnit::Submodule(it) => {
                (ScopeKind::Submodule, it.header().and_then(|h| h.name()))
            }
            ast::ProgramUnit::BlockData(it) => {
                (ScopeKind::BlockData, it.header().and_then(|h| h.name()))
            }
            ast::ProgramUnit::MainProgram(it) => {
                (ScopeKind::Program, it.header().and_then(|h| h.name()))
            }
            _ => (ScopeKind::Program, None),
        };
        let header = name.as_ref().and_then(|name| name.syntax().parent());
        let range = header.map_or(TextRange::empty(node.text_range().start()), |h| h.text_range());
        let host = self.parent_of_submodule(node, range);
        let parts = Parts::of(node);
        let scope = self.new_scope(kind, name.map(|it| it.text()).unwrap_or_default(), host, range);
        self.table_mut().uses_missing_module = kind == ScopeKind::Submodule && host.is_none();
        if !range.is_empty() {
            self[scope].comments = self.heading_comments(node, parts.block.as_ref());
        }
        self.open(&parts);
        self.close(&parts);
    }

    fn parent_of_submodule(
        &mut self,
        node: &ast::ProgramUnit,
        range: TextRange,
    ) -> Option<ScopeId> {
        let name = parent_name(node)?;
        match self.links.get(&name) {
            Some(&(Link::Unit(id) | Link::Shadowed(id) | Link::Guessed(id))) => {
                self.unit.modules.push(id);
                return Some(self.store.finished(id).unit.root());
            }
            Some(Link::Circular) => self.refuse_name(range, &name, Constraint::CircularUse),
            None => self.report(range, Problem::MissingModule { name }),
        }
        None
    }

    /// Gathers the declarations of the current scope and the names of the procedures in it.
    pub(super) fn open(&mut self, parts: &Parts) {
        let implicit = parts.block.as_ref().map(|block| self.gather(block)).unwrap_or_default();
        for subprogram in &parts.contained {
            self.declare_contained(subprogram);
        }
        self.apply_implicit(&implicit);
    }

    /// Analyses all that is left of the current scope once it has been [opened](Self::open).
    pub(super) fn close(&mut self, parts: &Parts) {
        let scope = self.scope;
        self.complete_scope();
        self.declare_listed_names();
        if let Some(block) = &parts.block {
            self[scope].body = self.execution_part(block, parts.end.as_ref());
        }
        for node in &parts.contained {
            let symbol = node.header().and_then(|it| self.entries.get(&it.text_range().start()));
            let Some(&symbol) = symbol else { continue };
            self.complete(symbol);
            if let Some(Origin::Defined(inner)) = self[symbol].procedure().map(|it| it.origin) {
                self[scope].procedures.push(inner);
                self.within(inner, |this| this.close(&Parts::of(node)));
            }
        }
        self.settle_scope();
    }

    /// Declares the names that only a PUBLIC or PRIVATE statement mentions.
    fn declare_listed_names(&mut self) {
        let listed = self.table().access.iter().map(|(name, &(_, range))| (range, name.clone()));
        let mut listed: Vec<(TextRange, Name)> =
            listed.filter(|(_, name)| self.lookup(name).is_none()).collect();
        listed.sort_by_key(|(range, _)| range.start());
        for (range, name) in listed {
            if !name.ends_with(')') || self.may_be_missing(&name) {
                self.implicit_variable(&name, range);
            }
        }
    }

    /// Applies what can only be decided when every use of the current scope's names has been seen.
    pub(super) fn settle_scope(&mut self) {
        for symbol in self[self.scope].symbols.clone() {
            let (table, name) = (self.table(), &self[symbol].name);
            let access = table.access.get(name).map_or(table.default_access, |&(access, _)| access);
            self[symbol].is_private = access == Access::Private;
            if let SymbolKind::Type(id) = self[symbol].kind {
                self.check_bindings(id);
            }
            if self[symbol].object().is_none() {
                continue;
            }
            if self.facts[symbol.index as usize].typing == Typing::Missing {
                let (name, range) = (self[symbol].name.clone(), self[symbol].range);
                self.report(range, Problem::Undeclared { name, suggestion: None });
            }
            let is_saved = self.table().saves_all && !self.is_automatic(symbol);
            if let SymbolKind::Object(object) = &mut self[symbol].kind
                && object.storage == Storage::Local
                && is_saved
            {
                object.storage = Storage::Static;
            }
        }
        if let ScopeKind::Procedure(symbol) = self[self.scope].kind {
            self.check_subprogram(symbol);
        }
    }

    /// Corrects what was noted of procedures before their declarations were complete.
    fn settle_procedures(&mut self) {
        for index in 0..self.unit.symbols.len() {
            let procedure = self.unit.symbols[index].procedure();
            let result = procedure.and_then(|it| it.interface.as_ref()?.result);
            let result_type = result.map(|result| self.result_type(result));
            if let SymbolKind::Procedure(procedure) = &mut self.unit.symbols[index].kind {
                procedure.result_type = result_type.or(procedure.result_type);
            }
        }
    }
}
