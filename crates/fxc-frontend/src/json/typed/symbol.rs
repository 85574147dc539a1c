//! The rows of `symbols`.

use serde_json::{Value, json};

use super::{Numbered, Tables, merge, variant};
use crate::hir::{
    Attribute, Bounds, Dimensions, Length, Object, Origin, Procedure, SymbolId, SymbolKind, Type,
};
use crate::json::facts::type_and_kind;

impl Tables<'_> {
    pub(super) fn symbol(&self, id: SymbolId) -> Value {
        let symbol = &self.program[id];
        let head = json!({
            "id": id.number(self),
            "node": variant(symbol.kind()),
            "name": symbol.name().as_str(),
            "scope": symbol.scope().number(self),
        });
        let details = match symbol.kind() {
            SymbolKind::Object(object) => self.object(object),
            SymbolKind::Procedure(procedure) => self.procedure(procedure),
            SymbolKind::Generic(members) | SymbolKind::Namelist(members) => {
                json!({ "symbols": members.number(self) })
            }
            SymbolKind::Type(ty) => {
                json!({ "symbols": self.program[*ty].components().number(self) })
            }
            _ => Value::Null,
        };
        let range = self.range(self.program[id.unit()].source(), symbol.range());
        merge(merge(head, details), json!({ "range": range }))
    }

    fn object(&self, object: &Object) -> Value {
        let bounds = match object.dimensions() {
            Dimensions::Scalar => json!([]),
            Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds) => bounds.number(self),
            Dimensions::Deferred(rank) => vec![json!([null, null]); usize::from(*rank)].into(),
            _ => Value::Null,
        };
        let details = json!({
            "dimensions": variant(object.dimensions()),
            "bounds": bounds,
            "storage": variant(&object.storage()),
            "intent": object.intent().as_ref().map(variant),
            "attributes": attributes(|attribute| object.has(attribute)),
            "initializer": object.initializer().number(self),
        });
        merge(self.declared_type(Some(object.ty()), object.length()), details)
    }

    fn procedure(&self, procedure: &Procedure) -> Value {
        let definition = match procedure.origin() {
            Origin::Defined(scope) | Origin::StatementFunction(scope) => Some(scope),
            _ => None,
        };
        let details = json!({
            "origin": variant(&procedure.origin()),
            "definition": definition.number(self),
            "dummies": procedure.interface().map(|it| it.dummies().number(self)),
            "result": procedure.interface().and_then(|it| it.result()).number(self),
            "attributes": attributes(|attribute| procedure.has(attribute)),
        });
        merge(self.declared_type(procedure.result_type(), procedure.result_length()), details)
    }

    fn declared_type(&self, ty: Option<Type>, length: Option<Length>) -> Value {
        let (ty, kind) = ty.map(|ty| type_and_kind(self.program, ty)).unzip();
        let length = length.map(|length| match length {
            Length::Constant(length) => json!(length),
            Length::Explicit(expr) => json!({ "expression": expr.number(self) }),
            Length::Assumed => json!("*"),
            Length::Deferred => json!(":"),
        });
        json!({ "type": ty, "kind": kind, "length": length })
    }
}

fn attributes(has: impl Fn(Attribute) -> bool) -> Value {
    use Attribute::{External, Intrinsic, Parameter, Save};
    // `storage` and `origin` tell these, whether or not they are declared.
    let listed =
        Attribute::all().filter(|it| !matches!(it, External | Intrinsic | Parameter | Save));
    listed.filter(|&attribute| has(attribute)).map(|attribute| variant(&attribute)).collect()
}

impl Numbered for Bounds {
    fn number(&self, tables: &Tables<'_>) -> Value {
        [self.lower(), self.upper()].number(tables)
    }
}
