//! Statements.

use std::ops::RangeInclusive;

use fxc_sema::hir::{IoAction, Name};

use super::{Argument, Call, Expr, LabelId, Place, Routine, Slice, VariableId};
use crate::Location;

pub(crate) type Block = Vec<Stmt>;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Stmt {
    /// Lines of the source's comments, without markers. They may hold any text.
    Comment(Vec<String>),
    /// Brings a temporary into scope. Without a value it starts as `Constant::Default`, an empty
    /// buffer for one; it may be assigned later either way.
    Let(VariableId, Option<Expr>),
    /// The value is complete before the place changes, and what the place owned is freed. The
    /// type is a scalar or a struct; or an allocatable, or an array with a `Load` or `Constant`.
    Assign(Place, Expr),
    /// Gives a buffer this many elements, an `Index` that is not negative. Those that it has stay;
    /// new ones are `Constant::Default`. Growing step by step takes linear time.
    Resize(VariableId, Expr),
    /// Frees what an allocatable has, and gives it default elements: each dimension's lower bound
    /// and extent, as `Index`, the extent not negative.
    Allocate(Place, Vec<(Expr, Expr)>),
    /// Frees what an allocatable has, if anything.
    Deallocate(Place),
    /// Hands an allocatable's contents to another, whose own are freed, and leaves it unallocated.
    Move {
        to: Place,
        from: Place,
    },
    /// A call of a procedure with no result.
    Call(Call),
    Runtime(Routine, Vec<Argument>),
    /// The block of the first condition that holds, or else the last block.
    If(Vec<(Expr, Block)>, Block),
    /// The block whose ranges hold the integer, or else the last block. Ranges do not overlap, are
    /// not empty, and lie within the type.
    Switch(Expr, Vec<(Vec<RangeInclusive<i128>>, Block)>, Block),
    Loop(Box<Loop>),
    /// A block that `Break` can leave.
    Block(LabelId, Block),
    /// Leaves an enclosing loop or block.
    Break(LabelId),
    /// Starts the next iteration of an enclosing loop.
    Continue(LabelId),
    /// A target for `GoTo`, which may jump to it from anywhere. Gone after structuring.
    Label(LabelId),
    GoTo(LabelId),
    /// A returned variable is moved, not copied.
    Return(Option<Expr>),
    Stop(Stop),
    /// Stops the program with a message.
    Fail(Location, String),
    /// Stops the program unless two extents are equal.
    CheckExtent(Location, Expr, Expr),
    Io(Box<Io>),
    /// One output item of the enclosing `Io`: a `Value`, or a `Slice`, which is one string if it is
    /// of characters and otherwise a run of items.
    Transfer(Argument),
    /// One input item of the enclosing `Io`: a `Place`, or a `Slice` as for `Transfer`.
    Receive(Argument),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Loop {
    pub(crate) label: LabelId,
    pub(crate) kind: LoopKind,
    pub(crate) body: Block,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum LoopKind {
    Forever,
    While(Expr),
    /// A temporary of type `Index` runs from zero up to, but not including, a count that is not
    /// negative and that the body does not change. The loop declares it.
    Count(VariableId, Expr),
    /// Fortran's DO, over an integer or a real. The limits are evaluated once, before the variable
    /// is set, and the variable keeps its value afterwards. Gone after structuring.
    Do {
        variable: Place,
        first: Expr,
        last: Expr,
        step: Expr,
    },
    /// An integer variable runs from `first` to `last`, inclusive, by a step that is not zero. The
    /// body changes neither it nor the limits, and nothing reads it afterwards, so the loop may
    /// declare a variable of its own by that name. Only structuring makes these.
    For {
        variable: VariableId,
        first: Expr,
        last: Expr,
        step: i128,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Stop {
    /// STOP or ERROR STOP, with an `Integer(4)` value or a string.
    Announced { error: bool, code: Option<Argument> },
    /// Ends with this `Integer(4)` status, and prints nothing.
    Exit(Expr),
}

/// An input or output statement.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Io {
    pub(crate) action: IoAction,
    pub(crate) location: Location,
    pub(crate) unit: IoUnit,
    pub(crate) format: IoFormat,
    /// Each keyword but `unit`, `fmt`, `iostat`, `err`, `end` and `eor`. An integer that is given
    /// is a `Value`, a scalar that is received a `Place`, and a string, either way, a `Slice`.
    pub(crate) specifiers: Vec<(Name, Argument)>,
    pub(crate) handles: Handled,
    /// An `Integer(4)` variable, already in scope, that receives the IOSTAT value.
    pub(crate) status: Option<VariableId>,
    /// The `Transfer`s, with the loops and temporaries that they need. Nothing jumps in or out.
    pub(crate) body: Block,
}

impl Io {
    /// Whether the specifier with this keyword receives a value.
    pub(crate) fn writes(&self, keyword: &str) -> bool {
        match self.action {
            IoAction::Inquire => keyword != "file",
            _ => matches!(keyword, "iomsg" | "size" | "newunit"),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "the `Io` around it is boxed")]
pub(crate) enum IoUnit {
    /// OPEN with `newunit`, or INQUIRE by file.
    None,
    /// An `Integer(4)`.
    External(Expr),
    /// All the characters, the length of a record, and the number of records.
    Internal { text: Slice, length: Expr, records: Expr },
}

#[derive(Debug, Clone, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "the `Io` around it is boxed")]
pub(crate) enum IoFormat {
    /// Unformatted, or no transfer at all.
    None,
    ListDirected,
    Text(Slice),
}

/// The conditions that the program deals with itself; any other stops it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Handled {
    pub(crate) all: bool,
    pub(crate) error: bool,
    pub(crate) end_of_file: bool,
    pub(crate) end_of_record: bool,
}
