//! Bounds on the input, so that no file can exhaust the stack or the memory.

use std::fmt;

/// Something that has an upper bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Parentheses, argument lists and unary operators inside each other.
    ExpressionNesting,
    /// Levels of the tree in one statement; this bounds chains such as `a%b%c`.
    ExpressionHeight,
    /// Units and constructs inside each other.
    ConstructNesting,
    /// Files that include each other.
    IncludeDepth,
    /// INCLUDE and `#include` lines that are followed for one file.
    IncludeCount,
    /// Macros that expand to each other.
    MacroNesting,
    /// Bytes that the macros of one file produce in all, intermediate results included.
    MacroExpansion,
    /// Bytes in a file, with all that it includes.
    FileSize,
    /// Syntax errors in one file.
    Errors,
}

impl Limit {
    /// The most that is accepted.
    pub const fn maximum(self) -> usize {
        match self {
            Limit::ExpressionNesting | Limit::ConstructNesting | Limit::Errors => 1000,
            Limit::ExpressionHeight => 5000,
            Limit::IncludeDepth | Limit::MacroNesting => 200,
            Limit::IncludeCount => 100_000,
            Limit::MacroExpansion => 16 << 20,
            Limit::FileSize => 64 << 20,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (maximum, mebibytes) = (self.maximum(), self.maximum() >> 20);
        match self {
            Limit::ExpressionNesting => write!(f, "expression is nested more than {maximum} deep"),
            Limit::ExpressionHeight => write!(f, "expression has more than {maximum} levels"),
            Limit::ConstructNesting => write!(f, "constructs are nested more than {maximum} deep"),
            Limit::IncludeDepth => write!(f, "includes are nested more than {maximum} deep"),
            Limit::IncludeCount => write!(f, "files are included more than {maximum} times"),
            Limit::MacroNesting => write!(f, "macros are nested more than {maximum} deep"),
            Limit::MacroExpansion => write!(f, "macros expand to more than {mebibytes} MiB"),
            Limit::FileSize => write!(f, "file is larger than {mebibytes} MiB with its includes"),
            Limit::Errors => write!(f, "file has more than {maximum} syntax errors"),
        }
    }
}

/// Runs a step of a recursion on a stack that has room for it.
pub(crate) fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 8 << 20, step)
}

/// Runs something that may drop the deepest tree that the limits allow.
pub(crate) fn with_stack_for_tree<T>(height: usize, action: impl FnOnce() -> T) -> T {
    let room = (64 << 10) + height * 1024;
    stacker::maybe_grow(room, room, action)
}
