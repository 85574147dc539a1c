//! What analysis can find wrong.

use crate::Rule;

/// Every rule that analysis reports, by name.
pub fn rules() -> Vec<Rule> {
    Vec::new()
}
