//! Choosing identifiers that are distinct and that a target allows.

use rustc_hash::{FxHashMap, FxHashSet};

/// The identifiers in use in one scope of the output.
pub(crate) struct Names<'a> {
    is_reserved: &'a (dyn Fn(&str) -> bool + Sync),
    taken: FxHashSet<String>,
    /// The last suffix tried for each stem, so that many equal hints take linear time.
    suffixes: FxHashMap<String, usize>,
}

impl<'a> Names<'a> {
    /// `is_reserved` covers the target's keywords and whatever outer scopes have taken.
    pub(crate) fn new(is_reserved: &'a (dyn Fn(&str) -> bool + Sync)) -> Names<'a> {
        Names { is_reserved, taken: FxHashSet::default(), suffixes: FxHashMap::default() }
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Frees an identifier whose scope has ended.
    pub(crate) fn release(&mut self, name: &str) {
        self.taken.remove(name);
    }

    /// Takes the free identifier nearest to `hint`: itself, or `type_`, or `t_2`.
    pub(crate) fn claim(&mut self, hint: &str) -> String {
        let mut stem: String =
            hint.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'f');
        }
        let mut name = if (self.is_reserved)(&stem) { format!("{stem}_") } else { stem.clone() };
        while (self.is_reserved)(&name) || self.taken.contains(&name) {
            let suffix = self.suffixes.entry(stem.clone()).or_insert(1);
            *suffix += 1;
            name = format!("{}_{suffix}", stem.trim_end_matches('_'));
        }
        self.taken.insert(name.clone());
        name
    }
}
