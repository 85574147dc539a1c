//! Input and output statements.

use derive_getters::Getters;

use super::{ExprId, Label, ListItem, Name, SymbolId};

/// An input or output statement. PRINT is a WRITE to the default unit.
#[derive(Debug, Clone, Getters)]
pub struct IoStatement {
    /// Which statement it is.
    #[getter(copy)]
    pub(crate) action: IoAction,
    /// The unit number or internal file; `None` for `*`, or where there is none.
    #[getter(copy)]
    pub(crate) unit: Option<ExprId>,
    /// How the items are edited.
    #[getter(copy)]
    pub(crate) format: Format,
    /// The other specifiers, each with its keyword: `iostat`, `advance`, `file`...
    pub(crate) specifiers: Vec<(Name, ExprId)>,
    /// `err=`
    #[getter(copy)]
    pub(crate) err: Option<Label>,
    /// `end=`
    #[getter(copy)]
    pub(crate) end: Option<Label>,
    /// `eor=`
    #[getter(copy)]
    pub(crate) eor: Option<Label>,
    /// The input or output list.
    pub(crate) items: Vec<ListItem>,
}

/// The keyword of an input or output statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names are the keywords")]
pub enum IoAction {
    Read,
    Write,
    Open,
    Close,
    Inquire,
    Rewind,
    Backspace,
    Endfile,
    Flush,
    Wait,
}

/// The format of a data transfer.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Format {
    /// None is given.
    Unformatted,
    /// `*`
    ListDirected,
    /// One of the scope's [formats](super::Scope::formats).
    Label(Label),
    /// A character expression, or an integer variable that was ASSIGNed a label.
    Expr(ExprId),
    /// A namelist group.
    Namelist(SymbolId),
}
