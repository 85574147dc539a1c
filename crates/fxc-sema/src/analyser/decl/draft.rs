//! Makes and combines the [`Draft`]s that statements give of a name.

use fxc_syntax::ast::{self, AttrKind};

use super::{Draft, InterfaceSource, Shared};
use crate::analyser::names::Access;
use crate::hir::{Attribute, Intent};
use crate::problem::Constraint;

impl Draft {
    /// What the attributes of a statement say of all its entities, and their accessibility.
    pub(super) fn from_attrs(attrs: impl Iterator<Item = ast::Attr>) -> (Draft, Option<Access>) {
        let (mut draft, mut access) = (Draft::default(), None);
        for attr in attrs {
            let kind = attr.kind();
            match kind {
                AttrKind::Dimension => draft.dimensions = attr.array_spec().map(Shared::new),
                AttrKind::Intent(ast::Intent::In) => draft.intent = Some(Intent::In),
                AttrKind::Intent(ast::Intent::Out) => draft.intent = Some(Intent::Out),
                AttrKind::Intent(ast::Intent::InOut) => draft.intent = Some(Intent::InOut),
                AttrKind::Public => access = Some(Access::Public),
                AttrKind::Private => access = Some(Access::Private),
                AttrKind::Bind => draft.bind = attr.bind_spec(),
                _ => {}
            }
            attribute_of(kind).into_iter().for_each(|it| draft.attributes.insert(it));
        }
        (draft, access)
    }

    /// The same for a type declaration or a PROCEDURE statement, with its entities.
    pub(super) fn from_declaration(
        node: &ast::Stmt,
    ) -> Option<(Draft, Option<Access>, ast::AstChildren<ast::Entity>)> {
        match node {
            ast::Stmt::TypeDeclStmt(it) => {
                let (draft, access) = Draft::from_attrs(it.attrs());
                Some((
                    Draft { ty: it.type_spec().map(Shared::new), ..draft },
                    access,
                    it.entities(),
                ))
            }
            ast::Stmt::ProcedureDeclStmt(it) => {
                let (mut draft, access) = Draft::from_attrs(it.attrs());
                draft.ty = it.type_spec().map(Shared::new);
                draft.interface = it.interface().map(InterfaceSource::Named);
                draft.attributes.insert(Attribute::External);
                Some((draft, access, it.entities()))
            }
            _ => None,
        }
    }

    /// This, with what one entity of the statement adds.
    pub(super) fn for_entity(&self, entity: &ast::Entity) -> Draft {
        let mut draft = self.clone();
        if let Some(spec) = entity.array_spec() {
            draft.dimensions = Some(Shared::new(spec));
        }
        if entity.coarray_spec().is_some() {
            draft.attributes.insert(Attribute::Codimension);
        }
        draft.length = entity.len_param();
        draft.initializer = entity.initializer();
        draft
    }

    pub(super) fn with(attribute: Attribute) -> Draft {
        let mut draft = Draft::default();
        draft.attributes.insert(attribute);
        draft
    }

    /// Adds what another statement says, and gives the constraint that it breaks, if any.
    pub(super) fn absorb(&mut self, more: Draft) -> Option<Constraint> {
        fn fill<T>(slot: &mut Option<T>, value: Option<T>) -> bool {
            let is_repeat = slot.is_some() && value.is_some();
            if slot.is_none() {
                *slot = value;
            }
            is_repeat
        }

        self.attributes.extend(more.attributes);
        self.is_address |= more.is_address;
        fill(&mut self.length, more.length);
        fill(&mut self.bind, more.bind);
        let repeats = [
            (fill(&mut self.ty, more.ty), "a type"),
            (fill(&mut self.dimensions, more.dimensions), "dimensions"),
            (fill(&mut self.intent, more.intent), "an intent"),
            (fill(&mut self.initializer, more.initializer), "a value"),
            (fill(&mut self.interface, more.interface), "an interface"),
        ];
        if fill(&mut self.storage, more.storage) {
            return Some(Constraint::NotForCommon);
        }
        let repeat = repeats.into_iter().find(|&(is_repeat, _)| is_repeat);
        repeat.map(|(_, what)| Constraint::AlreadyHas(what))
    }
}

pub(super) fn attribute_of(kind: AttrKind) -> Option<Attribute> {
    Some(match kind {
        AttrKind::Allocatable => Attribute::Allocatable,
        AttrKind::Asynchronous => Attribute::Asynchronous,
        AttrKind::Bind => Attribute::Bind,
        AttrKind::Codimension => Attribute::Codimension,
        AttrKind::Contiguous => Attribute::Contiguous,
        AttrKind::External => Attribute::External,
        AttrKind::Intrinsic => Attribute::Intrinsic,
        AttrKind::Optional => Attribute::Optional,
        AttrKind::Parameter => Attribute::Parameter,
        AttrKind::Pointer => Attribute::Pointer,
        AttrKind::Protected => Attribute::Protected,
        AttrKind::Save => Attribute::Save,
        AttrKind::Target => Attribute::Target,
        AttrKind::Value => Attribute::Value,
        AttrKind::Volatile => Attribute::Volatile,
        _ => return None,
    })
}
