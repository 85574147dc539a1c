//! Scopes, and the statements that say how their variables are stored.

use std::sync::Arc;

use derive_getters::Getters;
use indexmap::IndexMap;
use rowan::TextRange;

use super::{Block, Comments, ExprId, Label, ListItem, Name, ScopeId, SymbolId};

/// A program unit, procedure, interface body or construct that declares names.
#[derive(Debug, Getters)]
pub struct Scope {
    /// What it is.
    #[getter(copy)]
    pub(crate) kind: ScopeKind,
    /// Its name; empty if it has none.
    pub(crate) name: Name,
    /// Its host.
    #[getter(copy)]
    pub(crate) parent: Option<ScopeId>,
    /// The symbols that it declares, explicitly or not, in order of first appearance.
    pub(crate) symbols: Vec<SymbolId>,
    /// The procedures that it CONTAINS, and its statement functions.
    pub(crate) procedures: Vec<ScopeId>,
    /// The executable part of a main program or procedure. That of a statement function is one
    /// assignment to its result.
    pub(crate) body: Block,
    /// The text of each FORMAT statement, from its opening parenthesis.
    pub(crate) formats: IndexMap<Label, Arc<[u8]>>,
    /// The members of each COMMON block, in order. Blank common has an empty name.
    pub(crate) commons: IndexMap<Name, Vec<SymbolId>>,
    /// Each set of designators in an EQUIVALENCE statement.
    pub(crate) equivalences: Vec<Vec<ExprId>>,
    /// The sets of its DATA statements.
    pub(crate) data: Vec<DataSet>,
    /// The range of its first statement.
    #[getter(copy)]
    pub(crate) range: TextRange,
    /// The comments just before and just after its first statement.
    pub(crate) comments: Comments,
}

impl Scope {
    pub(crate) fn new(
        kind: ScopeKind,
        name: Name,
        parent: Option<ScopeId>,
        range: TextRange,
    ) -> Scope {
        Scope {
            kind,
            name,
            parent,
            symbols: Vec::new(),
            procedures: Vec::new(),
            body: Block::new(),
            formats: IndexMap::new(),
            commons: IndexMap::new(),
            equivalences: Vec::new(),
            data: Vec::new(),
            range,
            comments: Comments::default(),
        }
    }
}

/// What a scope is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScopeKind {
    /// A main program.
    Program,
    /// A module.
    Module,
    /// A submodule.
    Submodule,
    /// A block data unit.
    BlockData,
    /// The definition of this procedure or statement function.
    Procedure(SymbolId),
    /// An interface body.
    Interface,
    /// A BLOCK or another construct with names of its own.
    Construct,
}

/// `objects /values/` in a DATA statement.
#[derive(Debug, Clone, Getters)]
pub struct DataSet {
    /// What is initialized.
    pub(crate) objects: Vec<ListItem>,
    /// Each constant, as written and not converted, with the number of times it is used.
    pub(crate) values: Vec<(u64, ExprId)>,
}
