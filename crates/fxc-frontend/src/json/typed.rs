//! The typed tree as JSON: flat tables whose rows name each other by index, so that no reader has
//! to recurse over a long expression.

mod expr;
mod stmt;
mod symbol;

use std::fmt::Debug;

use serde_json::{Value, json};

use super::{JSON_VERSION, array, location, merge};
use crate::hir::{ExprId, Program, ScopeId, SourceId, Span, SymbolId, Unit};
use crate::{Analysis, TextRange};

impl Analysis {
    /// The typed tree as JSON, with the version [`JSON_VERSION`].
    ///
    /// ```
    /// let json = fxc_frontend::Analysis::of_text("a.f90", "x = 1\nend\n").to_json();
    /// assert!(json.contains(r#""node":"convert""#));
    /// ```
    pub fn to_json(&self) -> String {
        let tables = Tables::new(self);
        let mut statements = stmt::Queue::default();
        let scopes = array(tables.scopes.iter().map(|&id| tables.scope(id, &mut statements)));
        let members = [
            ("version", JSON_VERSION.to_string()),
            ("sources", array(self.sources().iter().map(|source| source.file().name()))),
            ("scopes", scopes),
            ("symbols", array(tables.symbols.iter().map(|&id| tables.symbol(id)))),
            ("statements", array(std::iter::from_fn(|| tables.next_statement(&mut statements)))),
            ("expressions", array(tables.exprs.iter().map(|&id| tables.expression(id)))),
        ];
        let mut out = String::new();
        for (index, (name, value)) in members.into_iter().enumerate() {
            out.extend([if index == 0 { "{\n\"" } else { ",\n\"" }, name, "\": ", &value]);
        }
        out + "\n}"
    }
}

/// Every id of a program, sorted, so that its position is its number.
struct Tables<'a> {
    analysis: &'a Analysis,
    program: &'a Program,
    scopes: Vec<ScopeId>,
    symbols: Vec<SymbolId>,
    exprs: Vec<ExprId>,
}

/// An id, or some arrangement of ids, that JSON has as numbers.
trait Numbered {
    fn number(&self, tables: &Tables<'_>) -> Value;
}

macro_rules! numbered {
    ($($id:ty => $table:ident),*) => {$(
        impl Numbered for $id {
            fn number(&self, tables: &Tables<'_>) -> Value {
                tables.$table.binary_search(self).ok().into()
            }
        }
    )*};
}

numbered!(ScopeId => scopes, SymbolId => symbols, ExprId => exprs);

impl<T: Numbered> Numbered for Option<T> {
    fn number(&self, tables: &Tables<'_>) -> Value {
        self.as_ref().map(|id| id.number(tables)).into()
    }
}

impl<T: Numbered> Numbered for [T] {
    fn number(&self, tables: &Tables<'_>) -> Value {
        self.iter().map(|id| id.number(tables)).collect()
    }
}

impl<'a> Tables<'a> {
    fn new(analysis: &'a Analysis) -> Tables<'a> {
        fn sorted<I: Ord, T>(arena: impl Iterator<Item = (I, T)>) -> Vec<I> {
            let mut ids: Vec<_> = arena.map(|(id, _)| id).collect();
            ids.sort_unstable();
            ids
        }
        let program = analysis.program();
        Tables {
            analysis,
            program,
            scopes: sorted(program.units().flat_map(Unit::scopes)),
            symbols: sorted(program.units().flat_map(Unit::symbols)),
            exprs: sorted(program.units().flat_map(Unit::exprs)),
        }
    }

    fn scope(&self, id: ScopeId, statements: &mut stmt::Queue<'a>) -> Value {
        let scope = &self.program[id];
        let source = self.program[id.unit()].source();
        json!({
            "id": id.number(self),
            "node": variant(&scope.kind()),
            "name": scope.name().as_str(),
            "parent": scope.parent().number(self),
            "symbols": scope.symbols().number(self),
            "body": statements.push(source, scope.body()),
            "range": self.range(source, scope.range()),
        })
    }

    /// Nothing for what no file holds, such as the names in an intrinsic module.
    fn range(&self, source: SourceId, range: TextRange) -> Value {
        if source.index() >= self.analysis.sources().len() {
            return Value::Null;
        }
        let place = self.analysis.locate(Span::new(source, range));
        merge(location(&place), json!({ "start": place.range().start, "end": place.range().end }))
    }
}

/// The name of an enum's variant, in kebab case. A snapshot test holds these names still.
fn variant(value: &impl Debug) -> String {
    /// Stops the formatter at the end of the name, before the fields and all that they hold.
    struct Name(String);

    impl std::fmt::Write for Name {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            for letter in text.chars() {
                if !letter.is_ascii_alphanumeric() {
                    return Err(std::fmt::Error);
                } else if letter.is_ascii_uppercase() && !self.0.is_empty() {
                    self.0.push('-');
                }
                self.0.push(letter.to_ascii_lowercase());
            }
            Ok(())
        }
    }

    let mut name = Name(String::new());
    _ = std::fmt::write(&mut name, format_args!("{value:?}"));
    name.0
}
