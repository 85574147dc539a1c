//! What can be wrong with a literal, an intrinsic operation or a reference to an intrinsic.

use rowan::TextRange;

/// An error, and the narrowest range that shows it.
#[derive(Debug, Clone)]
pub(crate) struct Fault {
    pub(crate) range: TextRange,
}
