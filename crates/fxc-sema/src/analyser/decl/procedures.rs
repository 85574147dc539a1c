//! Procedures that a specification part declares, and generics.

use fxc_syntax::ast;

use super::{Draft, InterfaceSource};
use crate::analyser::expr::Expect;
use crate::analyser::subprograms::is_separate;
use crate::analyser::{Analyser, Ranged};
use crate::designator::Designators;
use crate::hir::{Attribute, Name, Origin, Procedure, Storage, SymbolId, SymbolKind, Type};
use crate::intrinsics::IntrinsicName;
use crate::problem::{Constraint, Problem};

impl Analyser<'_> {
    pub(super) fn complete_procedure(&mut self, symbol: SymbolId, draft: &Draft) {
        if draft.attributes.contains(Attribute::Intrinsic) {
            return self.complete_intrinsic(symbol, draft);
        }
        let origin = match (&draft.interface, draft.storage) {
            (_, Some(Storage::Dummy)) => Origin::Dummy,
            _ if draft.attributes.contains(Attribute::Pointer) => Origin::Pointer,
            (Some(InterfaceSource::Abstract(_)), _) => Origin::Abstract,
            (Some(InterfaceSource::Body(body)), _)
                if body.header().is_some_and(|it| is_separate(&it)) =>
            {
                Origin::Separate
            }
            _ => Origin::External,
        };
        let procedure = match &draft.interface {
            Some(InterfaceSource::Body(body) | InterfaceSource::Abstract(body)) => {
                let scope = self.open_subprogram(symbol, body, Some(self.scope), Some(origin));
                self.close_interface_body(scope, body);
                self[symbol].procedure().cloned()
            }
            Some(InterfaceSource::Named(name)) => {
                self.facts[symbol.index as usize].awaits_interface = true;
                let procedure = self.with_interface_of(name, origin);
                self.facts[symbol.index as usize].awaits_interface = false;
                procedure
            }
            None => {
                let (result_type, result_length) = self.declared_type(draft).unzip();
                let result_length = result_length.flatten();
                Some(Procedure { result_type, result_length, ..Procedure::implicit(origin) })
            }
        };
        let Some(mut procedure) = procedure else { return };
        procedure.attributes.extend(draft.attributes);
        if let Some(bind) = &draft.bind {
            procedure.binding_label = self.binding_label(bind, &self[symbol].name.clone());
        }
        self[symbol].kind = SymbolKind::Procedure(procedure);
        if draft.dimensions.is_some() {
            self.refuse_symbol(symbol, Constraint::ProcedureArray);
        }
        if let Some(node) = &draft.initializer {
            let target = self.actual_argument(node);
            if !matches!(self[target].ty, Type::Procedure | Type::Unknown) && !self.is_null(target)
            {
                self.report(
                    self[target].range,
                    Problem::TargetType { ty: Type::Procedure, target },
                );
            }
        }
    }

    fn complete_intrinsic(&mut self, symbol: SymbolId, draft: &Draft) {
        let Some(name) = IntrinsicName::find(&self[symbol].name) else {
            return self.refuse_symbol(symbol, Constraint::NoSuchIntrinsic);
        };
        let (argument, result_type) = name.specific_types().unzip();
        let origin = Origin::Intrinsic(name.intrinsic(), argument);
        let attributes = draft.attributes;
        let procedure = Procedure { result_type, attributes, ..Procedure::implicit(origin) };
        self[symbol].kind = SymbolKind::Procedure(procedure);
    }

    /// `procedure(name)`
    fn with_interface_of(&mut self, node: &ast::Name, origin: Origin) -> Option<Procedure> {
        let name = node.text();
        if self.lookup_specific(&name).is_none()
            && let Some((_, result)) = IntrinsicName::find(&name).and_then(|it| it.specific_types())
        {
            return Some(Procedure { result_type: Some(result), ..Procedure::implicit(origin) });
        }
        let model = self.named_procedure(node)?;
        if self.facts(model).is_some_and(|facts| facts.awaits_interface) {
            self.refuse_name(node.text_range(), &name, Constraint::OwnInterface);
        }
        let model = self[model].procedure()?;
        let result = model.interface.as_ref().and_then(|it| it.result);
        let mut procedure = Procedure {
            interface: model.interface.clone(),
            result_type: result.map(|it| self.result_type(it)).or(model.result_type),
            result_length: model.result_length,
            ..Procedure::implicit(origin)
        };
        for attribute in [Attribute::Pure, Attribute::Elemental, Attribute::Bind] {
            if model.has(attribute) {
                procedure.attributes.insert(attribute);
            }
        }
        Some(procedure)
    }

    /// The symbol for a name that must be that of a specific procedure, not yet completed.
    pub(super) fn specific_named(&mut self, node: &ast::Name) -> Option<SymbolId> {
        let name = node.text();
        let symbol = self.lookup_all(&name).flatten().find(|&symbol| {
            !matches!(self[symbol].kind, SymbolKind::Generic(_) | SymbolKind::Type(_))
        });
        if symbol.is_none() && !self.may_be_missing(&name) {
            self.undeclared(&name, node.text_range());
        }
        symbol
    }

    /// The same, completed; it may be [unknown](SymbolKind::Unknown).
    pub(super) fn named_procedure(&mut self, node: &ast::Name) -> Option<SymbolId> {
        let symbol = self.specific_named(node)?;
        self.complete(symbol);
        if !matches!(self[symbol].kind, SymbolKind::Procedure(_) | SymbolKind::Unknown) {
            self.refuse_name(node.text_range(), &node.text(), Constraint::NotAProcedure);
            return None;
        }
        Some(symbol)
    }

    pub(super) fn complete_generic(&mut self, generic: SymbolId, names: &[ast::Name]) {
        let specific = |node: &ast::Name| {
            // One that is missing stays, since any reference may mean it.
            self.specific_named(node).unwrap_or_else(|| {
                self.new_symbol(node.text(), node.text_range(), SymbolKind::Unknown)
            })
        };
        let specifics: indexmap::IndexSet<SymbolId> = names.iter().map(specific).collect();
        self[generic].kind = SymbolKind::Generic(specifics.iter().copied().collect());
        specifics.into_iter().for_each(|specific| self.complete(specific));
    }

    /// The name that BIND(C) gives to `name`; `None` if that is blank.
    pub(in crate::analyser) fn binding_label(
        &mut self,
        node: &ast::BindSpec,
        name: &Name,
    ) -> Option<Box<str>> {
        let Some(node) = node.name() else { return Some(name.as_str().into()) };
        let label = self.expression(&node);
        if !self.require(label, Expect::ScalarCharacter) || !self.require_constant(label) {
            return None;
        }
        let codes =
            self[label].value()?.as_character().filter(|_| self[label].ty == Type::Character(1))?;
        let text: String = codes.iter().filter_map(|&code| char::from_u32(code)).collect();
        Some(text.trim()).filter(|label| !label.is_empty()).map(Box::from)
    }
}
