//! Program units and subprograms.

use fxc_syntax::SyntaxKind;
use fxc_syntax::ast::{self, AstNode, Statement};
use rowan::TextRange;

use super::decl::Pending;
use super::names::Access;
use super::{Analyser, Finished, Ranged, Typing};
use crate::hir::{
    Attribute, Attributes, Interface, Name, Origin, Procedure, ScopeId, ScopeKind, Storage,
    SymbolId, SymbolKind, Type,
};
use crate::intrinsics::IntrinsicName;
use crate::problem::{Constraint, Problem};
use crate::project::{Link, parent_name};

/// The parts that every unit and subprogram has.
struct Parts {
    block: Option<ast::Block>,
    contained: Vec<ast::Subprogram>,
    end: Option<ast::EndStmt>,
}

impl Parts {
    fn of(node: &impl AstNode<Language = fxc_syntax::Fortran>) -> Parts {
        let part = children::<ast::SubprogramPart>(node).next();
        Parts {
            block: children(node).next(),
            contained: part.map_or_else(Vec::new, |part| part.subprograms().collect()),
            end: children(node).next(),
        }
    }
}

/// The children of one type, found without making a cursor for each of the others.
fn children<N: AstNode<Language = fxc_syntax::Fortran>>(
    parent: &impl AstNode<Language = fxc_syntax::Fortran>,
) -> impl Iterator<Item = N> {
    let first = parent.syntax().first_child_by_kind(&N::can_cast);
    std::iter::successors(first, |node| node.next_sibling_by_kind(&N::can_cast)).filter_map(N::cast)
}

/// What FUNCTION, SUBROUTINE and ENTRY statements have in common.
struct Signature {
    name: ast::Name,
    dummies: Option<ast::DummyArgList>,
    result: Option<ast::Name>,
    bind: Option<ast::BindSpec>,
}

impl Signature {
    fn of(node: &impl AstNode<Language = fxc_syntax::Fortran>) -> Option<Signature> {
        Some(Signature {
            name: children(node).next()?,
            dummies: children(node).next(),
            result: children::<ast::ResultSuffix>(node).next().and_then(|suffix| suffix.name()),
            bind: children(node).next(),
        })
    }
}

fn has_prefix(header: &ast::SubprogramHeader, keyword: SyntaxKind) -> bool {
    let mut keywords = children::<ast::Prefix>(header).filter_map(|it| it.keyword_token());
    keywords.any(|token| token.kind() == keyword)
}

/// Whether this begins a separate module procedure or its interface.
pub(super) fn is_separate(header: &ast::SubprogramHeader) -> bool {
    matches!(header, ast::SubprogramHeader::SeparateProcedureStmt(_))
        || has_prefix(header, SyntaxKind::MODULE_KW)
}

fn prefix_attributes(header: &ast::SubprogramHeader) -> Attributes {
    let has = |keyword| has_prefix(header, keyword);
    let is_elemental = has(SyntaxKind::ELEMENTAL_KW);
    let is_pure = has(SyntaxKind::PURE_KW)
        || has(SyntaxKind::SIMPLE_KW)
        || is_elemental && !has(SyntaxKind::IMPURE_KW);
    let mut attributes = Attributes::default();
    for (is_given, attribute) in [
        (is_elemental, Attribute::Elemental),
        (is_pure, Attribute::Pure),
        (has(SyntaxKind::RECURSIVE_KW), Attribute::Recursive),
    ] {
        if is_given {
            attributes.insert(attribute);
        }
    }
    attributes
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

    fn external_subprogram(&mut self, node: &ast::Subprogram) {
        let name = node.header().and_then(|header| header.name());
        let range = name.as_ref().map_or(node.text_range(), Ranged::text_range);
        let name = name.map(|name| name.text()).unwrap_or_default();
        let symbol = self.new_symbol(name, range, SymbolKind::Unknown);
        self.externals.push(symbol);
        self.open_subprogram(symbol, node, None, None);
        self.close(&Parts::of(node));
    }

    /// Gathers the declarations of the current scope and the names of the procedures in it.
    fn open(&mut self, parts: &Parts) {
        let implicit = parts.block.as_ref().map(|block| self.gather(block)).unwrap_or_default();
        for subprogram in &parts.contained {
            self.declare_contained(subprogram);
        }
        self.apply_implicit(&implicit);
    }

    fn declare_contained(&mut self, node: &ast::Subprogram) -> Option<()> {
        let header = node.header()?;
        let name = header.name()?;
        let pending = Pending::Subprogram(node.clone());
        let symbol = if is_separate(&header) && self.lookup_specific(&name.text()).is_some() {
            // The name goes on meaning the interface.
            let symbol = self.new_symbol(name.text(), name.text_range(), SymbolKind::Unknown);
            self.facts[symbol.index as usize].pending = Some(Box::new(pending));
            symbol
        } else {
            self.declare(&name, pending)
        };
        self.entries.insert(header.text_range().start(), symbol);
        for entry in children::<ast::EntryStmt>(&node.block()?) {
            let entry_symbol = self.declare(&entry.name()?, Pending::Entry(symbol));
            self.entries.insert(entry.text_range().start(), entry_symbol);
        }
        Some(())
    }

    /// Makes the scope of a subprogram and completes its interface. An interface body has the
    /// `origin` of what it declares.
    pub(super) fn open_subprogram(
        &mut self,
        symbol: SymbolId,
        node: &ast::Subprogram,
        host: Option<ScopeId>,
        origin: Option<Origin>,
    ) -> ScopeId {
        let header = node.header();
        let kind =
            if origin.is_some() { ScopeKind::Interface } else { ScopeKind::Procedure(symbol) };
        let range = header.as_ref().map_or(node.text_range(), Ranged::text_range);
        let scope = self.new_scope(kind, self[symbol].name.clone(), host, range);
        let parts = Parts::of(node);
        self[scope].comments = self.heading_comments(node, parts.block.as_ref());
        let mut procedure = Procedure::implicit(origin.unwrap_or(Origin::Defined(scope)));
        self.within(scope, |this| {
            if origin.is_some_and(|origin| origin != Origin::Separate) {
                this.table_mut().imports = Some(Default::default());
            }
            match &header {
                Some(header) if !header.is_broken() => this.apply_header(header, &mut procedure),
                _ => this.table_mut().is_broken = true,
            }
            if matches!(header, Some(ast::SubprogramHeader::FunctionStmt(_))) {
                procedure.result_type = Some(Type::Unknown);
            }
            this.table_mut().is_pure = procedure.has(Attribute::Pure);
            let mut defined = vec![(symbol, header.as_ref().and_then(Signature::of))];
            for entry in parts.block.iter().flat_map(children::<ast::EntryStmt>) {
                defined.extend(this.entry(&entry, &procedure));
            }
            this[symbol].kind = SymbolKind::Procedure(procedure);
            this.open(&parts);
            for (symbol, signature) in defined {
                this.complete_interface(symbol, signature.and_then(|it| it.bind), host.is_none());
            }
        });
        scope
    }

    fn apply_header(&mut self, header: &ast::SubprogramHeader, procedure: &mut Procedure) {
        let Some(signature) = Signature::of(header) else { return };
        if let ast::SubprogramHeader::SeparateProcedureStmt(_) = header {
            return self.adopt_interface(&signature.name, procedure);
        }
        let function = ast::FunctionStmt::cast(header.syntax().clone());
        let interface = self.declare_signature(&signature, function.is_some());
        if let (Some(function), Some(result)) = (function, interface.result) {
            self.type_result(result, &function);
        }
        procedure.attributes = prefix_attributes(header);
        procedure.interface = Some(interface);
    }

    /// `module procedure name`, whose dummy arguments are the very symbols of its interface.
    fn adopt_interface(&mut self, name: &ast::Name, procedure: &mut Procedure) {
        let declared = self.lookup_specific(&name.text());
        declared.into_iter().for_each(|symbol| self.complete(symbol));
        let declared = declared.and_then(|symbol| self[symbol].procedure());
        let Some(declared) = declared.filter(|it| it.origin == Origin::Separate).cloned() else {
            if !self.may_be_missing(&name.text()) {
                self.refuse_name(name.text_range(), &name.text(), Constraint::NoSeparateInterface);
            }
            self.table_mut().is_broken = true;
            return;
        };
        if let Some(interface) = &declared.interface {
            for &symbol in interface.dummies.iter().chain([&interface.result]).flatten() {
                let name = self[symbol].name.clone();
                self.table_mut().names.entry(name).or_default().push(symbol);
            }
        }
        *procedure = Procedure { origin: procedure.origin, ..declared };
    }

    fn declare_signature(&mut self, signature: &Signature, is_function: bool) -> Interface {
        let mut dummies = Vec::new();
        let first_new = self.unit.symbols.len() as u32;
        for name in signature.dummies.iter().flat_map(|list| list.args()).map(|it| it.name()) {
            let count = self.unit.symbols.len();
            let dummy = name.as_ref().map(|name| self.draft_with(name, Storage::Dummy));
            let is_repeat = count == self.unit.symbols.len()
                && dummy.is_some_and(|dummy| dummy.index >= first_new);
            if let Some(name) = name.filter(|_| is_repeat) {
                self.refuse_name(name.text_range(), &name.text(), Constraint::RepeatedDummy);
            }
            dummies.push(dummy);
        }
        let result = is_function.then(|| signature.result.as_ref().unwrap_or(&signature.name));
        Interface { dummies, result: result.map(|it| self.draft_with(it, Storage::Result)) }
    }

    fn entry(
        &mut self,
        node: &ast::EntryStmt,
        main: &Procedure,
    ) -> Option<(SymbolId, Option<Signature>)> {
        let (signature, start) = (Signature::of(node)?, node.text_range().start());
        let symbol = self.entries.get(&start).copied().unwrap_or_else(|| {
            let name = &signature.name;
            let symbol = self.new_symbol(name.text(), name.text_range(), SymbolKind::Unknown);
            self.entries.insert(start, symbol);
            self.externals.push(symbol);
            symbol
        });
        let interface = Some(self.declare_signature(&signature, main.result_type.is_some()));
        self[symbol].kind = SymbolKind::Procedure(Procedure { interface, ..main.clone() });
        Some((symbol, Some(signature)))
    }

    fn complete_interface(
        &mut self,
        symbol: SymbolId,
        bind: Option<ast::BindSpec>,
        is_external: bool,
    ) {
        let name = self[symbol].name.clone();
        if is_external && self.lookup_specific(&name).is_none() {
            self.table_mut().names.entry(name.clone()).or_default().push(symbol);
        }
        let interface = self[symbol].procedure().and_then(|it| it.interface.clone());
        let Some(Interface { dummies, result }) = interface else { return };
        dummies.iter().chain([&result]).flatten().for_each(|&symbol| self.complete(symbol));
        let label = bind.map(|bind| self.binding_label(&bind, &name));
        let result_type = result.map(|result| self.result_type(result));
        if let SymbolKind::Procedure(procedure) = &mut self[symbol].kind {
            procedure.result_type = result_type;
            if let Some(label) = label {
                procedure.attributes.insert(Attribute::Bind);
                procedure.binding_label = label;
            }
        }
    }

    /// The type of a function whose result variable is `result`.
    pub(super) fn result_type(&self, result: SymbolId) -> Type {
        match &self[result].kind {
            SymbolKind::Object(object) => object.ty,
            SymbolKind::Procedure(_) => Type::Procedure,
            _ => Type::Unknown,
        }
    }

    /// Analyses the rest of an interface body.
    pub(super) fn close_interface_body(&mut self, scope: ScopeId, node: &ast::Subprogram) {
        self.within(scope, |this| this.close(&Parts::of(node)));
    }

    /// Analyses all that is left of the current scope once it has been [opened](Self::open).
    fn close(&mut self, parts: &Parts) {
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
