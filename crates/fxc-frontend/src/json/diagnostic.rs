//! Diagnostics as JSON.

use serde_json::{Value, json};

use super::{location, merge};
use crate::{Diagnostic, Fix, FixEffect};

pub(crate) fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let Diagnostic { rule, severity, message, labels, notes, fix } = diagnostic;
    let labels = labels.iter().map(|it| merge(json!({ "text": it.text }), location(&it.location)));
    let head = json!({ "rule": rule, "severity": severity.name(), "message": message });
    let tail = json!({
        "labels": labels.collect::<Value>(),
        "notes": notes,
        "fix": fix.as_ref().map(self::fix),
    });
    merge(merge(head, location(diagnostic.location())), tail)
}

fn fix(fix: &Fix) -> Value {
    let edits = fix.edits.iter();
    let edits = edits.map(|edit| merge(json!({ "text": edit.text() }), location(edit.location())));
    json!({
        "title": fix.title,
        "safe": fix.effect == FixEffect::KeepsResults,
        "edits": edits.collect::<Value>(),
    })
}
