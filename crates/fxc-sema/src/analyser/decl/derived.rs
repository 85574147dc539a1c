//! Definitions of derived types.

use fxc_syntax::ast::{self, AttrKind, Statement};
use rustc_hash::FxHashMap;

use super::bindings::pass_of;
use super::{Draft, Pending};
use crate::analyser::names::Access;
use crate::analyser::types::ancestry;
use crate::analyser::{Analyser, Ranged};
use crate::hir::{
    DerivedType, DerivedTypeId, Member, Name, Object, Pass, Storage, SymbolId, SymbolKind, Type,
};
use crate::problem::{Constraint, Problem};

impl Analyser<'_> {
    pub(super) fn declare_type(&mut self, node: &ast::DerivedTypeDef) -> Option<()> {
        let header = node.header()?;
        let name = header.name()?;
        let symbol = self.declare(&name, Pending::Type(node.clone()));
        let has = |kind| header.attrs().any(|attr| attr.kind() == kind);
        let id = DerivedTypeId { unit: self.unit.id, index: self.unit.derived_types.len() as u32 };
        self.unit.derived_types.push(DerivedType {
            symbol,
            parent: None,
            components: Vec::new(),
            finals: Vec::new(),
            is_sequence: has(AttrKind::Bind),
            is_parameterized: header.params().is_some(),
            is_abstract: has(AttrKind::Abstract),
            is_incomplete: header.is_broken(),
            members: FxHashMap::default(),
        });
        self[symbol].kind = SymbolKind::Type(id);
        self[symbol].comments = self.comments_on(&header);
        self.set_access(name.text(), &name, Draft::from_attrs(header.attrs()).1);
        Some(())
    }

    /// Enters all members before it completes any, since they may lead back to the type.
    pub(super) fn complete_type(&mut self, symbol: SymbolId, node: &ast::DerivedTypeDef) {
        let (SymbolKind::Type(id), Some(header)) = (&self[symbol].kind, node.header()) else {
            return;
        };
        let id = *id;
        let extends = header.attrs().find(|attr| attr.kind() == AttrKind::Extends);
        if let Some(name) = extends.and_then(|attr| attr.name()) {
            self.extend_type(id, &name);
        }
        if let Some(part) = node.binding_part() {
            self.enter_bindings(id, &part);
        }
        let parameters = header.params().into_iter().flat_map(|list| list.args());
        for name in parameters.filter_map(|parameter| parameter.name()) {
            self[id].members.insert(name.text(), Member::TypeParameter);
        }
        if self[id].is_parameterized {
            self.in_construct(header.text_range(), |this| {
                this.hide_type_parameters(id);
                this.enter_components(id, node);
            });
        } else {
            self.enter_components(id, node);
        }
        for component in self[id].components.clone() {
            self.complete(component);
            self.check_component(id, component);
        }
    }

    /// Each object has its own type parameters, so what depends on one is unknown.
    fn hide_type_parameters(&mut self, id: DerivedTypeId) {
        let types = ancestry(self, id);
        let members = types.flat_map(|id| &self[id].members);
        let parameters = members.filter(|(_, member)| matches!(member, Member::TypeParameter));
        let mut names: Vec<Name> = parameters.map(|(name, _)| name.clone()).collect();
        names.sort();
        for name in names {
            self.enter(name, self[self[id].symbol].range, SymbolKind::Unknown);
        }
    }

    fn extend_type(&mut self, id: DerivedTypeId, name: &ast::Name) {
        let parent = self.named_type(name).filter(|&parent| {
            let is_earlier = self.is_defined_before(parent, id);
            if !is_earlier {
                self.refuse_name(name.text_range(), &name.text(), Constraint::TypeOrder);
            }
            is_earlier
        });
        let Some(parent) = parent else { return self[id].is_incomplete = true };
        self[id].parent = Some(parent);
        self[id].is_parameterized |= self[parent].is_parameterized;
        let object = Object::scalar(Type::Derived(parent), None, Storage::Component);
        let component = self.new_symbol(name.text(), name.text_range(), SymbolKind::Object(object));
        self.add_component(id, component, Pass::None);
    }

    fn is_defined_before(&self, used: DerivedTypeId, user: DerivedTypeId) -> bool {
        let start = |id: DerivedTypeId| self[self[id].symbol].range.start();
        used.unit != user.unit || start(used) < start(user)
    }

    fn enter_components(&mut self, id: DerivedTypeId, node: &ast::DerivedTypeDef) {
        let mut default_access = Access::Public;
        for statement in node.block().iter().flat_map(ast::Block::stmts) {
            let Some((common, access, entities)) = Draft::from_declaration(&statement) else {
                match statement {
                    ast::Stmt::SequenceStmt(_) => self[id].is_sequence = true,
                    ast::Stmt::AccessStmt(_) => default_access = Access::Private,
                    _ => self[id].is_incomplete = true,
                }
                continue;
            };
            let pass = match &statement {
                ast::Stmt::ProcedureDeclStmt(it) => pass_of(it.attrs()),
                _ => Pass::None,
            };
            let mut comments = self.comments_on(&statement);
            for entity in entities {
                let Some(name) = entity.name() else { continue };
                if matches!(self[id].members.get(&name.text()), Some(Member::TypeParameter)) {
                    continue;
                }
                let draft =
                    Draft { storage: Some(Storage::Component), ..common.for_entity(&entity) };
                let symbol = self.new_symbol(name.text(), name.text_range(), SymbolKind::Unknown);
                self.facts[symbol.index as usize].pending = Some(Box::new(Pending::Entity(draft)));
                self[symbol].is_private = access.unwrap_or(default_access) == Access::Private;
                self[symbol].comments = std::mem::take(&mut comments);
                self.add_component(id, symbol, pass.clone());
            }
        }
    }

    fn add_component(&mut self, id: DerivedTypeId, symbol: SymbolId, pass: Pass) {
        let name = self[symbol].name.clone();
        if let Some(&Member::Component { index, .. }) = self[id].members.get(&name) {
            let previous = self[id].components[index as usize];
            return self.report(self[symbol].range, Problem::Redeclared { name, previous });
        }
        let index = self[id].components.len() as u32;
        self[id].components.push(symbol);
        self[id].members.insert(name, Member::Component { index, pass });
    }

    /// Refuses a type that would contain itself, on which no later pass would end.
    fn check_component(&mut self, id: DerivedTypeId, component: SymbolId) {
        let inner =
            self[component].object().filter(|it| !it.is_indirect()).and_then(|it| it.ty.derived());
        if let Some(inner) = inner.filter(|&inner| !self.is_defined_before(inner, id)) {
            let name = self[self[inner].symbol].name.clone();
            self.refuse_name(self[component].range, &name, Constraint::TypeOrder);
            self[component].kind = SymbolKind::Unknown;
        }
    }
}
