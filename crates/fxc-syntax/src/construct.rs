//! The things that an END closes.

use std::fmt;

use crate::SyntaxKind::{self, *};

/// A unit, a definition or a construct: anything that runs from one statement to an END.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is the keyword of its name")]
pub enum Construct {
    Program,
    Module,
    Submodule,
    BlockData,
    Function,
    Subroutine,
    Procedure,
    Type,
    Interface,
    Enum,
    Associate,
    Block,
    ChangeTeam,
    Critical,
    Do,
    Forall,
    If,
    SelectCase,
    SelectRank,
    SelectType,
    Where,
}

impl Construct {
    /// Whether a bare END closes it.
    pub(crate) fn is_unit(self) -> bool {
        use Construct::*;
        self.is_subprogram() || matches!(self, Program | Module | Submodule | BlockData)
    }

    pub(crate) fn is_subprogram(self) -> bool {
        matches!(self, Construct::Function | Construct::Subroutine | Construct::Procedure)
    }

    pub(crate) fn is_executable(self) -> bool {
        !self.is_unit() && !matches!(self, Construct::Type | Construct::Interface | Construct::Enum)
    }

    pub(crate) fn is_select(self) -> bool {
        matches!(self, Construct::SelectCase | Construct::SelectRank | Construct::SelectType)
    }

    pub(crate) fn node_kind(self) -> SyntaxKind {
        self.facts().0
    }

    /// The kind of the nodes that hold its blocks, if it can have several.
    pub(crate) fn branch_kind(self) -> Option<SyntaxKind> {
        match self {
            Construct::If => Some(IF_BRANCH),
            Construct::SelectCase => Some(CASE_BRANCH),
            Construct::SelectRank => Some(RANK_BRANCH),
            Construct::SelectType => Some(TYPE_GUARD_BRANCH),
            Construct::Where => Some(WHERE_BRANCH),
            _ => None,
        }
    }

    /// What follows `end`.
    pub(crate) fn end_keywords(self) -> &'static str {
        self.facts().1
    }

    fn facts(self) -> (SyntaxKind, &'static str, &'static str) {
        match self {
            Construct::Program => (MAIN_PROGRAM, "program", "main program"),
            Construct::Module => (MODULE, "module", "module"),
            Construct::Submodule => (SUBMODULE, "submodule", "submodule"),
            Construct::BlockData => (BLOCK_DATA, "block data", "BLOCK DATA unit"),
            Construct::Function => (SUBPROGRAM, "function", "function"),
            Construct::Subroutine => (SUBPROGRAM, "subroutine", "subroutine"),
            Construct::Procedure => (SUBPROGRAM, "procedure", "module procedure"),
            Construct::Type => (DERIVED_TYPE_DEF, "type", "type definition"),
            Construct::Interface => (INTERFACE_BLOCK, "interface", "interface block"),
            Construct::Enum => (ENUM_DEF, "enum", "enumeration"),
            Construct::Associate => (ASSOCIATE_CONSTRUCT, "associate", "ASSOCIATE construct"),
            Construct::Block => (BLOCK_CONSTRUCT, "block", "BLOCK construct"),
            Construct::ChangeTeam => (CHANGE_TEAM_CONSTRUCT, "team", "CHANGE TEAM construct"),
            Construct::Critical => (CRITICAL_CONSTRUCT, "critical", "CRITICAL construct"),
            Construct::Do => (DO_CONSTRUCT, "do", "DO loop"),
            Construct::Forall => (FORALL_CONSTRUCT, "forall", "FORALL construct"),
            Construct::If => (IF_CONSTRUCT, "if", "IF construct"),
            Construct::SelectCase => (SELECT_CASE_CONSTRUCT, "select", "SELECT CASE construct"),
            Construct::SelectRank => (SELECT_RANK_CONSTRUCT, "select", "SELECT RANK construct"),
            Construct::SelectType => (SELECT_TYPE_CONSTRUCT, "select", "SELECT TYPE construct"),
            Construct::Where => (WHERE_CONSTRUCT, "where", "WHERE construct"),
        }
    }
}

impl fmt::Display for Construct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.facts().2)
    }
}
