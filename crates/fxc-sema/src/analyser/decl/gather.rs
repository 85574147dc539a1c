//! The first pass over a specification part, which collects what each statement says of each name.

use fxc_syntax::SyntaxKind;
use fxc_syntax::ast::{self, AttrKind};

use super::{Draft, InterfaceSource, Pending, Shared, generic_name};
use crate::analyser::names::Access;
use crate::analyser::{Analyser, Ranged};
use crate::hir::{Attribute, Name, Origin, ScopeKind, Storage, SymbolId, SymbolKind};
use crate::problem::{Constraint, Problem};

impl Analyser<'_> {
    /// Enters the names that a block declares, and gives its IMPLICIT statements.
    pub(in crate::analyser) fn gather(&mut self, block: &ast::Block) -> Vec<ast::ImplicitStmt> {
        let (mut uses, mut implicit, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for node in block.stmts() {
            match node {
                ast::Stmt::UseStmt(it) => uses.push(it),
                ast::Stmt::ImplicitStmt(it) => implicit.push(it),
                ast::Stmt::ErrorStmt(it) => self.doubt(&it),
                ast::Stmt::IncludeStmt(_) => self.table_mut().has_missing_include = true,
                _ if super::is_declaration(&node) => others.push(node),
                _ => {}
            }
        }
        if !uses.is_empty() {
            self.use_modules(&uses);
        }
        for node in &others {
            self.gather_statement(node);
        }
        for node in &others {
            if let ast::Stmt::EquivalenceStmt(it) = node {
                it.sets()
                    .flat_map(|set| set.objects())
                    .for_each(|it| self.declare_equivalenced(it));
            }
        }
        implicit
    }

    /// A name in an EQUIVALENCE statement is local, even if the host has it too.
    fn declare_equivalenced(&mut self, mut node: ast::Expr) {
        while let ast::Expr::ApplyExpr(part) = &node
            && let Some(base) = part.base()
        {
            node = base;
        }
        if let ast::Expr::NameRef(name) = node
            && self.meanings_in(self.table(), &name.text()).is_empty()
        {
            self.declare_at(name.text(), name.text_range(), Pending::Entity(Draft::default()));
        }
    }

    fn doubt(&mut self, node: &ast::ErrorStmt) {
        let table = self.table_mut();
        table.doubtful.extend(node.names());
        match node.keyword() {
            Some(SyntaxKind::USE_KW) => table.uses_missing_module = true,
            Some(SyntaxKind::IMPLICIT_KW | SyntaxKind::IMPORT_KW) => {
                table.has_missing_include = true;
            }
            _ => {}
        }
    }

    fn gather_statement(&mut self, node: &ast::Stmt) -> Option<()> {
        use ast::Stmt::*;

        match node {
            AttrStmt(it) => self.attribute_statement(it)?,
            AccessStmt(it) => self.access_statement(it),
            ImportStmt(it) => self.import(it),
            ImplicitNoneStmt(it) => self.implicit_none(it),
            DerivedTypeDef(it) => self.declare_type(it)?,
            InterfaceBlock(it) => self.interface_block(it),
            EnumDef(it) => self.enumeration(it),
            CommonStmt(it) => it.groups().for_each(|group| self.common_group(&group)),
            ParameterStmt(it) => {
                for definition in it.definitions() {
                    let initializer = definition.value();
                    let draft = Draft { initializer, ..Draft::with(Attribute::Parameter) };
                    self.draft(&definition.name()?, draft);
                }
            }
            GenericStmt(it) => {
                let spec = it.generic_spec()?;
                self.extend_generic(&spec, it.specifics().collect());
                self.set_access(generic_name(&spec)?, &spec, Draft::from_attrs(it.attrs()).1);
            }
            NamelistStmt(it) => {
                for group in it.groups() {
                    self.extend_namelist(&group.name()?, group.objects());
                }
            }
            CrayPointerStmt(it) => {
                for pair in it.pairs() {
                    self.draft(&pair.pointer()?, Draft { is_address: true, ..Draft::default() });
                    let pointee = pair.pointee()?;
                    let draft = Draft::with(Attribute::CrayPointee).for_entity(&pointee);
                    self.draft(&pointee.name()?, draft);
                }
            }
            _ => {
                let (common, access, entities) = Draft::from_declaration(node)?;
                let mut comments = self.comments_beside(node);
                for entity in entities {
                    let name = entity.name()?;
                    let symbol = self.draft(&name, common.for_entity(&entity));
                    self.set_access(name.text(), &name, access);
                    self[symbol].comments = std::mem::take(&mut comments);
                }
            }
        }
        Some(())
    }

    /// Adds to the declaration of a name, or begins it.
    fn draft(&mut self, name: &ast::Name, more: Draft) -> SymbolId {
        let text = name.text();
        let Some(symbol) = self.local(&text) else {
            return self.declare(name, Pending::Entity(more));
        };
        let Some(Pending::Entity(draft)) = self.pending(symbol) else {
            return self.declare(name, Pending::Entity(more));
        };
        let gives_type = draft.ty.is_none() && more.ty.is_some();
        if let Some(constraint) = draft.absorb(more) {
            self.refuse_name(name.text_range(), &text, constraint);
        }
        if gives_type {
            self[symbol].range = name.text_range();
        }
        symbol
    }

    fn pending(&mut self, symbol: SymbolId) -> Option<&mut Pending> {
        self.facts_mut(symbol)?.pending.as_deref_mut()
    }

    /// Declares a dummy argument or a result, which several entries may share.
    pub(in crate::analyser) fn draft_with(
        &mut self,
        name: &ast::Name,
        storage: Storage,
    ) -> SymbolId {
        let draft = Draft { storage: Some(storage), ..Draft::default() };
        self.local(&name.text()).unwrap_or_else(|| self.declare(name, Pending::Entity(draft)))
    }

    /// Gives a result the type in its FUNCTION statement.
    pub(in crate::analyser) fn type_result(&mut self, result: SymbolId, node: &ast::FunctionStmt) {
        if let Some(Pending::Entity(draft)) = self.pending(result) {
            draft.ty = node.type_spec().map(Shared::new);
            draft.length = node.len_param();
        }
    }

    fn attribute_statement(&mut self, node: &ast::AttrStmt) -> Option<()> {
        let attr = node.attr()?;
        let kind = attr.kind();
        let (common, _) = Draft::from_attrs(std::iter::once(attr));
        if kind == AttrKind::Save
            && node.entities().next().is_none()
            && node.common_blocks().next().is_none()
        {
            self.table_mut().saves_all = true;
        }
        for entity in node.entities() {
            let name = entity.name()?;
            if !self.only_qualifies(kind, &name.text()) {
                self.draft(&name, common.for_entity(&entity));
            }
        }
        Some(())
    }

    /// Whether an attribute statement is about an entity from elsewhere, and declares no new one.
    fn only_qualifies(&self, kind: AttrKind, name: &str) -> bool {
        let outer = || self.lookup_specific(name).filter(|&it| self[it].scope != self.scope);
        match kind {
            AttrKind::Volatile | AttrKind::Asynchronous => outer().is_some(),
            AttrKind::Intrinsic => outer()
                .and_then(|symbol| self[symbol].procedure())
                .is_some_and(|procedure| matches!(procedure.origin, Origin::Intrinsic(..))),
            _ => false,
        }
    }

    fn access_statement(&mut self, node: &ast::AccessStmt) {
        let access = if node.private_token().is_some() { Access::Private } else { Access::Public };
        if self[self.scope].kind != ScopeKind::Module {
            return self.refuse(node.text_range(), Constraint::AccessOutsideModule);
        }
        if node.items().next().is_none() {
            self.table_mut().default_access = access;
        }
        for item in node.items() {
            generic_name(&item).into_iter().for_each(|it| self.set_access(it, &item, Some(access)));
        }
    }

    pub(super) fn set_access(&mut self, name: Name, node: &impl Ranged, access: Option<Access>) {
        if let Some(access) = access {
            self.table_mut().access.insert(name, (access, node.text_range()));
        }
    }

    fn import(&mut self, node: &ast::ImportStmt) {
        let imports = &mut self.table_mut().imports;
        if node.only_token().is_some() || node.none_token().is_some() {
            imports.get_or_insert_default();
        } else if node.names().next().is_none() {
            *imports = None;
        }
        if let Some(imports) = imports {
            imports.extend(node.names().map(|name| name.text()));
        }
    }

    fn common_group(&mut self, group: &ast::CommonGroup) {
        let block = group.common_name().and_then(|it| it.name()).map(|it| it.text());
        let common = Draft { storage: Some(Storage::Common), ..Draft::default() };
        let member =
            |entity: ast::Entity| Some(self.draft(&entity.name()?, common.for_entity(&entity)));
        let members: Vec<SymbolId> = group.entities().filter_map(member).collect();
        let scope = self.scope;
        self[scope].commons.entry(block.unwrap_or_default()).or_default().extend(members);
    }

    fn interface_block(&mut self, node: &ast::InterfaceBlock) {
        let header = node.header();
        let is_abstract = header.as_ref().is_some_and(|it| it.abstract_token().is_some());
        let mut specifics = Vec::new();
        for item in node.items() {
            match item {
                ast::InterfaceItem::Subprogram(body) => {
                    let Some(name) = body.header().and_then(|it| it.name()) else { continue };
                    let interface = Some(match is_abstract {
                        true => InterfaceSource::Abstract(body),
                        false => InterfaceSource::Body(body),
                    });
                    self.draft(&name, Draft { interface, ..Draft::default() });
                    specifics.push(name);
                }
                ast::InterfaceItem::ProcedureStmt(it) => specifics.extend(it.names()),
                _ => self.table_mut().has_missing_include = true,
            }
        }
        if let Some(spec) = header.and_then(|header| header.generic_spec()) {
            self.extend_generic(&spec, specifics);
        }
    }

    fn extend_generic(&mut self, spec: &ast::GenericSpec, specifics: Vec<ast::Name>) -> Option<()> {
        let name = generic_name(spec)?;
        if let Some(ast::OperatorKind::Defined(word)) = spec.operator().map(|it| it.kind())
            && !word.bytes().all(|byte| byte.is_ascii_alphabetic())
        {
            self.report(spec.text_range(), Problem::OperatorName(word));
        }
        let mut meanings = self.table().names.get(&name).into_iter().flatten().copied();
        let known = meanings.find(|&it| self[it].scope == self.scope && self.is_generic(it));
        let symbol = known.unwrap_or_else(|| {
            self.enter(name, spec.text_range(), SymbolKind::Generic(Vec::new()))
        });
        let pending = &mut self.facts_mut(symbol)?.pending;
        if let Pending::Generic(names) =
            &mut **pending.get_or_insert_with(|| Box::new(Pending::Generic(Vec::new())))
        {
            names.extend(specifics);
        }
        Some(())
    }

    fn extend_namelist(&mut self, name: &ast::Name, objects: impl Iterator<Item = ast::Expr>) {
        match self.local(&name.text()).and_then(|symbol| self.pending(symbol)) {
            Some(Pending::Namelist(members)) => members.extend(objects),
            _ => drop(self.declare(name, Pending::Namelist(objects.collect()))),
        }
    }

    fn enumeration(&mut self, node: &ast::EnumDef) {
        let mut previous = None;
        for definition in node.stmts().flat_map(|statement| statement.enumerators()) {
            let pending = Pending::Enumerator { value: definition.value(), previous };
            previous = definition.name().map(|name| self.declare(&name, pending));
        }
    }
}
