//! What a misspelt name may have meant.

use super::Analyser;
use crate::hir::Name;
use crate::intrinsics::IntrinsicName;

/// With these two limits, the time stays linear in a unit with very many names and errors.
const MAX_SUGGESTIONS: usize = 50;
const MAX_CANDIDATES: usize = 5000;

impl Analyser<'_> {
    /// The name in scope that is most like `name`, if any is close.
    pub(super) fn suggest_in_scope(&mut self, name: &str) -> Option<Name> {
        self.spend_suggestion()?;
        let tables = self.enclosing_tables();
        let names = tables.flat_map(|table| {
            table.names.keys().chain(table.used.iter().flat_map(|exports| exports.names()))
        });
        closest(name, names.map(Name::as_str))
    }

    /// As [`suggest_in_scope`](Self::suggest_in_scope), or else an intrinsic procedure.
    pub(super) fn suggest_procedure(&mut self, name: &str) -> Option<Name> {
        self.suggest_in_scope(name).or_else(|| {
            self.spend_suggestion()?;
            closest(name, IntrinsicName::all().map(|name| -> &str { name }))
        })
    }

    pub(super) fn suggest_among<'n>(
        &mut self,
        name: &str,
        candidates: impl IntoIterator<Item = &'n Name>,
    ) -> Option<Name> {
        self.spend_suggestion()?;
        closest(name, candidates.into_iter().map(Name::as_str))
    }

    fn spend_suggestion(&mut self) -> Option<()> {
        self.suggestions_made += 1;
        (self.suggestions_made <= MAX_SUGGESTIONS).then_some(())
    }
}

fn closest<'n>(name: &str, candidates: impl Iterator<Item = &'n str>) -> Option<Name> {
    // Any two names of one or two letters are close, which tells the reader nothing.
    let limit = name.len() / 3;
    candidates
        .take(MAX_CANDIDATES)
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= limit)
        .map(|candidate| (strsim::osa_distance(name, candidate), candidate))
        .filter(|&(distance, _)| distance <= limit)
        .min()
        .map(|(_, candidate)| Name::new(candidate))
}
