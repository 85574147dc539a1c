//! All that fxc writes as JSON, in the forms that `docs/json.md` describes.

pub(crate) mod diagnostic;
pub(crate) mod facts;
mod syntax;
mod typed;

use serde::Serialize;
use serde_json::{Value, json};

use crate::Location;

/// The `version` of the JSON trees. It grows when a member is removed or changes its meaning.
pub const JSON_VERSION: u32 = 1;

pub(crate) fn text(value: &impl Serialize) -> String {
    // Only a map whose keys are not strings fails, and there is none here.
    serde_json::to_string(value).unwrap_or_default()
}

/// An array with one item on each line.
pub(crate) fn array(items: impl Iterator<Item = impl Serialize>) -> String {
    let mut array = String::from("[");
    for (index, item) in items.enumerate() {
        array.extend([if index == 0 { "\n  " } else { ",\n  " }, &text(&item)]);
    }
    let end = if array.len() == 1 { "]" } else { "\n]" };
    array + end
}

fn location(location: &Location) -> Value {
    let (start, end) = (location.start(), location.end());
    json!({
        "file": location.file().name(),
        "line": start.line(),
        "column": start.column(),
        "end_line": end.line(),
        "end_column": end.column(),
    })
}

/// The members of one object followed by those of another.
pub(crate) fn merge(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}
