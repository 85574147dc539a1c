//! Statement labels, and the references to them.

use std::collections::hash_map::Entry;

use fxc_syntax::ast::{self, Statement};
use rowan::TextRange;
use rustc_hash::FxHashMap;

use crate::analyser::{Analyser, Ranged};
use crate::hir::Label;
use crate::problem::StatementProblem;

/// What a label is on, or what a reference needs it to be on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Labelled {
    /// A statement that can be branched to.
    Target,
    Format,
    /// A statement that nothing may refer to.
    Other,
    /// A broken statement, or the reference in an ASSIGN statement.
    Any,
}

/// The labels of one scoping unit.
#[derive(Default)]
pub(super) struct Labels {
    definitions: FxHashMap<Label, (Labelled, TextRange)>,
    references: Vec<(Label, Labelled, TextRange)>,
}

impl Analyser<'_> {
    /// The label of a statement, unless it has none or an earlier statement has the same.
    pub(super) fn define_label(&mut self, node: &impl Statement, on: Labelled) -> Option<Label> {
        let node = node.label()?;
        let (label, range) = (node.value(), node.text_range());
        match self.body.labels.definitions.entry(label) {
            Entry::Vacant(entry) => {
                entry.insert((on, range));
                Some(label)
            }
            Entry::Occupied(entry) => {
                let previous = entry.get().1;
                self.reject(range, StatementProblem::DuplicateLabel { label, previous });
                None
            }
        }
    }

    pub(super) fn refer_to_label(&mut self, node: &ast::LabelRef, needs: Labelled) -> Label {
        self.body.labels.references.push((node.value(), needs, node.text_range()));
        node.value()
    }

    /// The label that a branch or an alternate return goes to.
    pub(in crate::analyser) fn branch_target(&mut self, node: &ast::LabelRef) -> Label {
        self.refer_to_label(node, Labelled::Target)
    }

    pub(super) fn check_label_references(&mut self) {
        let Labels { definitions, references } = std::mem::take(&mut self.body.labels);
        for (label, needs, range) in references {
            let problem = match definitions.get(&label) {
                None if self.table().has_missing_include => continue,
                None => StatementProblem::UndefinedLabel(label),
                Some(&(on, _)) if on == needs || on == Labelled::Any => continue,
                Some(&(on, _)) if needs == Labelled::Any && on != Labelled::Other => continue,
                Some(&(_, definition)) if needs == Labelled::Format => {
                    StatementProblem::NotAFormat { label, definition }
                }
                Some(&(_, definition)) => StatementProblem::NotATarget { label, definition },
            };
            self.reject(range, problem);
        }
    }
}
