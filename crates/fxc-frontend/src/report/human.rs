//! Diagnostics as text.

use codespan_reporting::diagnostic::{self as codespan, LabelStyle};
use codespan_reporting::term::termcolor::WriteColor;
use codespan_reporting::term::{self, Config};
use indexmap::IndexMap;

use super::excerpt::{Excerpt, Excerpts, printable};
use crate::{Diagnostic, File, FixEffect, Severity};

pub(super) fn short(diagnostic: &Diagnostic) -> String {
    let Diagnostic { rule, severity, message, .. } = diagnostic;
    clean(&format!("{}: {}[{rule}]: {message}", diagnostic.location(), severity.name())) + "\n"
}

pub(super) fn full<W: WriteColor>(diagnostics: &[Diagnostic], mut out: W) -> W {
    let config = Config::default();
    for diagnostic in diagnostics {
        let (excerpts, labels) = excerpts(diagnostic);
        let shown = codespan::Diagnostic::new(severity(diagnostic.severity))
            .with_code(diagnostic.rule)
            .with_message(clean(&diagnostic.message))
            .with_labels(labels)
            .with_notes(notes(diagnostic));
        // Writing to memory cannot fail, and an excerpt holds every line that is asked for.
        let result = term::emit_to_write_style(&mut out, &config, &excerpts, &shown);
        debug_assert!(result.is_ok(), "{result:?}");
    }
    out
}

fn excerpts(diagnostic: &Diagnostic) -> (Excerpts<'_>, Vec<codespan::Label<usize>>) {
    let mut by_file = IndexMap::<&File, Vec<usize>>::new();
    for (index, label) in diagnostic.labels.iter().enumerate() {
        by_file.entry(label.location.file()).or_default().push(index);
    }
    let (mut excerpts, mut labels) = (Vec::new(), Vec::new());
    for (id, (file, indices)) in by_file.into_iter().enumerate() {
        let mut ranges: Vec<_> =
            indices.iter().map(|&index| diagnostic.labels[index].location.range()).collect();
        excerpts.push(Excerpt::new(file, &mut ranges));
        labels.extend(indices.into_iter().zip(ranges).map(|(index, range)| {
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            let text = clean(&diagnostic.labels[index].text);
            codespan::Label::new(style, id, range).with_message(text)
        }));
    }
    (Excerpts(excerpts), labels)
}

fn notes(diagnostic: &Diagnostic) -> Vec<String> {
    let fix = diagnostic.fix.iter().map(|fix| match fix.effect {
        FixEffect::KeepsResults => format!("fix: {}", fix.title),
        FixEffect::ChangesResults => format!("fix, which changes results: {}", fix.title),
    });
    // Advice is a note as well, since a fix is lost where a macro gave the text.
    let is_repeated = |note: &str| diagnostic.fix.iter().any(|fix| note.ends_with(&fix.title));
    let notes = diagnostic.notes.iter().filter(|note| !is_repeated(note)).cloned().chain(fix);
    notes.map(|note| note.lines().map(clean).collect::<Vec<_>>().join("\n")).collect()
}

fn severity(severity: Severity) -> codespan::Severity {
    match severity {
        Severity::Note => codespan::Severity::Note,
        Severity::Warning => codespan::Severity::Warning,
        Severity::Error => codespan::Severity::Error,
    }
}

/// Messages quote the source, and so may hold any character.
fn clean(text: &str) -> String {
    text.chars().map(printable).collect()
}
