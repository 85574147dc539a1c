//! The words for each [`Fault`].

use rowan::TextRange;

use super::{Fault, Tree};
use crate::hir::Expr;

/// An error message. Its ranges are in the unit that was being built.
pub(crate) struct Wording {
    pub(crate) rule: &'static str,
    pub(crate) message: String,
    /// The primary range.
    pub(crate) range: TextRange,
    /// Labels; one whose range is the primary one labels that.
    pub(crate) labels: Vec<(TextRange, String)>,
    pub(crate) notes: Vec<String>,
}

impl Fault {
    pub(crate) fn wording(&self, _tree: &dyn Tree) -> Wording {
        let (labels, notes) = Default::default();
        Wording { rule: "type-mismatch", message: String::new(), range: self.range, labels, notes }
    }
}

/// What an expression is, as in `real(8), shape [3]`.
pub(crate) fn describe(_tree: &dyn Tree, expr: &Expr) -> String {
    format!("{:?}", expr.ty)
}
