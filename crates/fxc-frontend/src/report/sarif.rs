//! Diagnostics as a SARIF 2.1.0 log, which code-review services read.

use indexmap::{IndexMap, IndexSet};
use serde_json::{Value, json};

use crate::json::{array, merge};
use crate::{Diagnostic, File, Fix, Location, Rule};

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";

/// Each result is written as it is made, since a tree of them all takes many times their text.
pub(super) fn log(diagnostics: &[Diagnostic]) -> String {
    let rules: IndexSet<&str> = diagnostics.iter().map(Diagnostic::rule).collect();
    let tool = json!({ "driver": {
        "name": "fxc",
        "version": env!("CARGO_PKG_VERSION"),
        "rules": rules.iter().copied().map(rule).collect::<Value>(),
    }});
    let results = array(diagnostics.iter().map(|it| result(it, rules.get_index_of(it.rule))));
    let run = format!(r#"{{"tool":{tool},"columnKind":"unicodeCodePoints","results":{results}}}"#);
    format!(r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{run}]}}"#)
}

fn rule(name: &str) -> Value {
    let Some(rule) = Rule::named(name) else { return json!({ "id": name }) };
    let help = rule.explanation().unwrap_or(rule.summary());
    json!({
        "id": name,
        "shortDescription": { "text": rule.summary() },
        "help": { "text": help, "markdown": help },
        "defaultConfiguration": { "level": rule.severity().name() },
    })
}

fn result(diagnostic: &Diagnostic, rule_index: Option<usize>) -> Value {
    let lines = [&diagnostic.message].into_iter().chain(&diagnostic.notes);
    let related = diagnostic.labels.iter().enumerate().skip(1).map(|(id, label)| {
        merge(json!({ "id": id, "message": { "text": label.text } }), location(&label.location))
    });
    json!({
        "ruleId": diagnostic.rule,
        "ruleIndex": rule_index,
        "level": diagnostic.severity.name(),
        "message": { "text": lines.map(String::as_str).collect::<Vec<_>>().join("\n") },
        "locations": [location(diagnostic.location())],
        "relatedLocations": related.collect::<Value>(),
        "fixes": diagnostic.fix.iter().map(fix).collect::<Value>(),
    })
}

fn fix(fix: &Fix) -> Value {
    let mut by_file = IndexMap::<&File, Vec<Value>>::new();
    for edit in &fix.edits {
        by_file.entry(edit.location().file()).or_default().push(json!({
            "deletedRegion": region(edit.location()),
            "insertedContent": { "text": edit.text() },
        }));
    }
    let changes = by_file.into_iter().map(|(file, replacements)| {
        json!({ "artifactLocation": { "uri": uri(file) }, "replacements": replacements })
    });
    json!({ "description": { "text": fix.title }, "artifactChanges": changes.collect::<Value>() })
}

fn location(location: &Location) -> Value {
    json!({ "physicalLocation": {
        "artifactLocation": { "uri": uri(location.file()) },
        "region": region(location),
    }})
}

fn region(location: &Location) -> Value {
    let (start, end) = (location.start(), location.end());
    json!({
        "startLine": start.line(),
        "startColumn": start.column(),
        "endLine": end.line(),
        "endColumn": end.column(),
    })
}

/// A relative reference, or a `file:` URI for an absolute path.
fn uri(file: &File) -> String {
    let is_absolute = file.path().is_absolute();
    let name = file.name().replace(std::path::MAIN_SEPARATOR, "/");
    let mut uri = String::from(if is_absolute { "file:///" } else { "" });
    for byte in name.trim_start_matches('/').bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) || (is_absolute && byte == b':')
        {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}
