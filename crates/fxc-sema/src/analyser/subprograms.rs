//! The headers of subprograms, interface bodies and entries, and the interfaces that they give.

use fxc_syntax::SyntaxKind;
use fxc_syntax::ast::{self, AstNode, Statement};

use super::decl::Pending;
use super::units::{Parts, children};
use super::{Analyser, Ranged};
use crate::hir::{
    Attribute, Attributes, Interface, Origin, Procedure, ScopeId, ScopeKind, Storage, SymbolId,
    SymbolKind, Type,
};
use crate::problem::Constraint;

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

impl Analyser<'_> {
    pub(super) fn external_subprogram(&mut self, node: &ast::Subprogram) {
        let name = node.header().and_then(|header| header.name());
        let range = name.as_ref().map_or(node.text_range(), Ranged::text_range);
        let name = name.map(|name| name.text()).unwrap_or_default();
        let symbol = self.new_symbol(name, range, SymbolKind::Unknown);
        self.externals.push(symbol);
        self.open_subprogram(symbol, node, None, None);
        self.close(&Parts::of(node));
    }

    pub(super) fn declare_contained(&mut self, node: &ast::Subprogram) -> Option<()> {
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
}
