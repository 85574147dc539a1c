//! Implicit typing.

use std::sync::Arc;

use fxc_syntax::ast;
use rowan::TextRange;

use crate::analyser::{Analyser, Ranged, Typing};
use crate::hir::{Length, Name, Object, SymbolId, SymbolKind, Type};
use crate::problem::Constraint;

/// The alphabet, and then `$`.
const LETTERS: usize = 27;

/// The type that each first letter gives.
#[derive(Clone)]
pub(in crate::analyser) struct ImplicitRules([Option<(Type, Option<Length>)>; LETTERS]);

impl Default for ImplicitRules {
    fn default() -> ImplicitRules {
        ImplicitRules(std::array::from_fn(|letter| {
            let is_integer = (b'i'..=b'n').contains(&(b'a' + letter as u8));
            Some((if is_integer { Type::Integer(4) } else { Type::Real(4) }, None))
        }))
    }
}

/// The position in the alphabet of the first character of a name.
fn letter(name: &str) -> usize {
    name.bytes()
        .next()
        .filter(u8::is_ascii_lowercase)
        .map_or(LETTERS - 1, |it| usize::from(it - b'a'))
}

impl Analyser<'_> {
    pub(super) fn implicit_none(&mut self, node: &ast::ImplicitNoneStmt) {
        if node.ty_token().is_some() || node.external_token().is_none() {
            self.table_mut().implicit = Arc::new(ImplicitRules([None; LETTERS]));
        }
    }

    pub(in crate::analyser) fn apply_implicit(&mut self, statements: &[ast::ImplicitStmt]) {
        let mut is_given = [false; LETTERS];
        for spec in statements.iter().flat_map(ast::ImplicitStmt::specs) {
            let rule = spec.type_spec().map(|it| self.type_spec(&it));
            for range in spec.ranges() {
                let Some(first) = range.first().map(|it| letter(&it.text())) else { continue };
                let last = range.last().map_or(first, |it| letter(&it.text()));
                if first > last {
                    self.refuse(range.text_range(), Constraint::LetterOrder);
                    continue;
                }
                if is_given[first..=last].contains(&true) {
                    self.refuse(range.text_range(), Constraint::LetterTwice);
                }
                is_given[first..=last].fill(true);
                Arc::make_mut(&mut self.table_mut().implicit).0[first..=last].fill(rule);
            }
        }
    }

    /// The type that the current scope's rules give a name.
    pub(in crate::analyser) fn implicit_type(&self, name: &Name) -> Option<(Type, Option<Length>)> {
        self.table().implicit.0[letter(name)]
    }

    /// Declares a variable by its use. If no rule gives it a type, that is reported when its scope
    /// is settled.
    pub(in crate::analyser) fn implicit_variable(
        &mut self,
        name: &Name,
        range: TextRange,
    ) -> SymbolId {
        let symbol = self.enter_implicitly(name, range, SymbolKind::Unknown);
        if !self.may_be_missing(name) {
            let rule = self.implicit_type(name);
            let (ty, length) = rule.unwrap_or((Type::Unknown, None));
            let storage = self.within(self[symbol].scope, |this| this.default_storage());
            self[symbol].kind = SymbolKind::Object(Object::scalar(ty, length, storage));
            self.facts[symbol.index as usize].typing =
                if rule.is_some() { Typing::Implicit } else { Typing::Missing };
        }
        symbol
    }
}
