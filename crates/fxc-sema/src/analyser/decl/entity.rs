//! From a draft to the declaration of a variable, named constant or component.

use fxc_syntax::ast;

use super::Draft;
use crate::analyser::{Analyser, Ranged, Typing};
use crate::hir::{
    Attribute, Bounds, Class, Dimensions, ExprId, Extent, Length, Object, ScopeKind, Shape,
    Storage, SymbolId, SymbolKind, Type,
};
use crate::problem::{Constraint, Problem};
use crate::{extent, fold, operators};

impl Analyser<'_> {
    pub(super) fn complete_entity(&mut self, symbol: SymbolId, draft: &Draft) {
        let has = |attribute| draft.attributes.contains(attribute);
        if draft.interface.is_some() || has(Attribute::External) || has(Attribute::Intrinsic) {
            return self.complete_procedure(symbol, draft);
        }
        let Some((ty, length)) = self.type_of_object(symbol, draft) else { return };
        let storage = self.storage_of(draft);
        let (intent, attributes) = (draft.intent, draft.attributes);
        let mut object = Object { intent, attributes, ..Object::scalar(ty, length, storage) };
        if let Some(spec) = &draft.dimensions {
            // The bounds may inquire about the type.
            self[symbol].kind = SymbolKind::Object(object.clone());
            let written = spec.meaning(|node| self.array_spec(node));
            object.dimensions = match written {
                Dimensions::Deferred(rank)
                    if storage == Storage::Dummy && !object.is_indirect() =>
                {
                    Dimensions::AssumedShape(vec![Bounds { lower: None, upper: None }; rank.into()])
                }
                written => written,
            };
        }
        self[symbol].kind = SymbolKind::Object(object.clone());
        if let Some(node) = &draft.initializer {
            let initializer = self.initializer(&mut object, node);
            object.initializer = Some(initializer);
            self[symbol].kind = SymbolKind::Object(object.clone());
        }
        if ty != Type::Unknown && !self.is_in_doubt(&self[symbol].name) {
            self.check_object(symbol, &object);
        }
    }

    /// The type that a statement gives an entity, with the length after its name.
    pub(super) fn declared_type(&mut self, draft: &Draft) -> Option<(Type, Option<Length>)> {
        let (ty, length) = draft.ty.as_ref()?.meaning(|node| self.type_spec(node));
        let Some(node) = &draft.length else { return Some((ty, length)) };
        let own = self.length(node);
        Some(match (ty, own) {
            (Type::Character(_), _) => (ty, Some(own)),
            (Type::Unknown, _) => (ty, None),
            _ => {
                self.refuse(node.text_range(), Constraint::LengthOfNumber);
                (Type::Unknown, None)
            }
        })
    }

    /// `None` if a statement that could not be read may give the type.
    fn type_of_object(
        &mut self,
        symbol: SymbolId,
        draft: &Draft,
    ) -> Option<(Type, Option<Length>)> {
        if let Some(declared) = self.declared_type(draft) {
            return Some(declared);
        }
        if draft.is_address {
            return Some((Type::Integer(8), None));
        }
        let name = &self[symbol].name;
        if self.is_in_doubt(name) {
            return None;
        }
        let rule = self.implicit_type(name);
        self.facts[symbol.index as usize].typing =
            if rule.is_some() { Typing::Implicit } else { Typing::Missing };
        Some(rule.unwrap_or((Type::Unknown, None)))
    }

    fn storage_of(&self, draft: &Draft) -> Storage {
        let is_saved = draft.attributes.contains(Attribute::Save) || draft.initializer.is_some();
        match draft.storage {
            Some(storage) => storage,
            None if draft.attributes.contains(Attribute::Parameter) => Storage::Constant,
            None if is_saved && !self.table().has_only_dummies => Storage::Static,
            None => self.default_storage(),
        }
    }

    /// The storage of a variable of the current scope whose declaration says nothing of it.
    pub(super) fn default_storage(&self) -> Storage {
        match self[self.scope].kind {
            _ if self.table().has_only_dummies => Storage::Dummy,
            ScopeKind::Module | ScopeKind::Submodule | ScopeKind::BlockData => Storage::Static,
            _ => Storage::Local,
        }
    }

    /// The initial value of an object, which takes from it a length or shape that is implied.
    fn initializer(&mut self, object: &mut Object, node: &ast::Expr) -> ExprId {
        let (value, range) = (self.expression(node), node.text_range());
        if object.has(Attribute::Pointer) {
            self.check_pointer_target(object.ty, &extent::shape_of(self, object), value, range);
            return value;
        }
        if object.ty == Type::Unknown || !self.require_class(value, Class::Constant) {
            return operators::unknown(self, &[value], range);
        }
        if self.assignable(object.ty, value).is_none() {
            self.report(range, Problem::Initializer { ty: object.ty, value });
            return operators::unknown(self, &[value], range);
        }
        let length = extent::length_of(self, object);
        let shape = extent::shape_of(self, object);
        let value = fold::initializer(self, value, object.ty, length, &shape);
        if object.storage == Storage::Constant {
            self.take_implied(object, value);
        }
        value
    }

    fn take_implied(&mut self, object: &mut Object, value: ExprId) {
        if object.length == Some(Length::Assumed)
            && let Some(length) = self[value].length().and_then(Extent::constant)
        {
            object.length = Some(Length::Constant(length));
        }
        let (Dimensions::Explicit(all), Shape::Array(extents)) =
            (&mut object.dimensions, self[value].shape.clone())
        else {
            return;
        };
        let nowhere = rowan::TextRange::empty(self[value].range.start());
        for (bounds, extent) in all.iter_mut().zip(extents.iter()).filter(|it| it.0.upper.is_none())
        {
            let lower = bounds.lower.map_or(Some(1), |it| self[it].value()?.as_integer());
            if let Some((lower, extent)) = lower.zip(extent.constant()) {
                let upper = lower.saturating_add(i128::from(extent) - 1);
                bounds.upper = Some(self.integer(upper, nowhere));
            }
        }
    }

    pub(super) fn complete_enumerator(
        &mut self,
        symbol: SymbolId,
        node: Option<ast::Expr>,
        previous: Option<SymbolId>,
    ) {
        let value = match (&node, previous) {
            (Some(node), _) => self.constant_integer(node),
            (None, None) => Some(0),
            (None, Some(previous)) => {
                self.complete(previous);
                let value = self[previous].object().and_then(|it| self[it.initializer?].value());
                value.and_then(|value| value.as_integer()?.checked_add(1))
            }
        };
        let Some(value) = value else { return };
        let range = node.map_or(self[symbol].range, |node| node.text_range());
        let literal = self.integer(value, range);
        let initializer = Some(operators::convert(self, literal, Type::Integer(4)));
        let mut object = Object::scalar(Type::Integer(4), None, Storage::Constant);
        object.attributes.insert(Attribute::Parameter);
        self[symbol].kind = SymbolKind::Object(Object { initializer, ..object });
    }

    /// Whether a length or bound of a variable depends on a value at run time.
    pub(in crate::analyser) fn is_automatic(&self, symbol: SymbolId) -> bool {
        let varies = |expr: ExprId| self[expr].class != Class::Constant;
        self[symbol].object().is_some_and(|object| object.specification_exprs().any(varies))
    }
}
