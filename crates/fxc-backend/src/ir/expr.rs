//! Scalar expressions, the places that they read, and calls.

use std::sync::Arc;

use fxc_sema::hir::{BinaryOperator, ComplexPart, Intrinsic, Kind, SymbolId};

use super::{Constant, ProcedureId, StaticsId, StructId, Type, VariableId};

/// A scalar, a struct, or an allocatable that a call returns. Nesting is at most a few dozen deep.
///
/// An expression has no effect, unless it is a call that is the whole value of a `Let`, or of an
/// `Assign` to a variable.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) ty: Type,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum ExprKind {
    Constant(Constant),
    /// A copy of what is there: a deep one, if it holds allocatables.
    Load(Place),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Both operands have one type, but for an integer exponent, and for `.and.` and its kin, which
    /// take any logicals. `And` and `Or` short-circuit. Single characters compare by their
    /// unsigned codes. There is no `Concatenate`.
    Binary(BinaryOperator, Box<Expr>, Box<Expr>),
    /// To this expression's type, as assignment converts: among numbers and `Index`, among
    /// logicals, and between a character and an integer (its unsigned code) or another character.
    Convert(Box<Expr>),
    /// A complex number from two reals of its kind.
    Complex(Box<Expr>, Box<Expr>),
    Part(ComplexPart, Box<Expr>),
    /// If the first then the second, else the third; only that one is evaluated.
    Select(Box<Expr>, Box<Expr>, Box<Expr>),
    /// A value for each field.
    Struct(Vec<Expr>),
    /// An elemental numeric, mathematical or bit intrinsic, or `selected_int_kind` or
    /// `selected_real_kind`. No argument is absent and none is a KIND; positions, shifts, sizes,
    /// orders and exponents are `Integer(4)`; `max` and `min` have two, which may be `Index`.
    /// `nint`, `ceiling` and `floor` give this expression's kind; `aint` and `anint` keep theirs.
    /// Conversions, `aimag`, `dprod`, `merge` and character intrinsics have other forms.
    Math(Intrinsic, Vec<Expr>),
    /// Two strings compared as if padded with blanks.
    Compare(BinaryOperator, Box<Slice>, Box<Slice>),
    Call(Box<Call>),
    Runtime(Routine, Vec<Argument>),
    /// Whether an optional parameter is there. Only then is it used in any other way.
    Present(VariableId),
    Allocated(Place),
    /// An `Index` that describes this dimension of an allocatable.
    Bound(Bound, Place, usize),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bound {
    /// The lower bound that it was allocated with.
    Lower,
    /// Zero while it is unallocated.
    Extent,
    /// What LBOUND gives, which is 1 if the extent is zero.
    Lbound,
    /// What UBOUND gives, which is 0 if the extent is zero.
    Ubound,
}

impl Bound {
    /// What both runtimes call it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Bound::Lower => "lower",
            Bound::Extent => "extent",
            Bound::Lbound => "lbound",
            Bound::Ubound => "ubound",
        }
    }
}

/// Somewhere that holds a value or elements.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Place {
    /// For a parameter passed by reference, what it refers to.
    Variable(VariableId),
    /// A field of some statics.
    Static(StaticsId, usize),
    /// One of [`Program::constants`](super::Program::constants). Never written.
    Constant(SymbolId),
    /// A string literal of this kind. Never written.
    Text(Kind, Arc<[u32]>),
    /// A constant with no name, of an array type. Never written.
    Literal(Type, Constant),
    /// One element of an array, buffer, slice or allocatable.
    Element(Box<Place>, Offset),
    Field(Box<Place>, StructId, usize),
    Part(Box<Place>, ComplexPart),
    /// A scalar or struct, seen as an array of one element.
    Single(Box<Place>),
    /// The bytes of a run of intrinsic elements, seen as an array of another intrinsic type.
    /// For EQUIVALENCE and COMMON (over `Integer(1)` elements, perhaps misaligned), arguments of
    /// the wrong type, and TRANSFER.
    Cast(Box<Slice>, Type),
}

/// A distance from the first element: the sum of the terms, computed in `Index` arithmetic.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Offset {
    /// Usually one for each subscript, in order. Only the sum need be in range.
    pub(crate) terms: Vec<Term>,
    /// Whether it leads to a section or substring, which may start anywhere if it is empty.
    pub(crate) may_stray: bool,
}

/// `(subscript - lower) * stride`
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Term {
    /// Any integer type, or `Index`.
    pub(crate) subscript: Expr,
    /// An `Index`.
    pub(crate) lower: Expr,
    /// An `Index`.
    pub(crate) stride: Expr,
}

/// Consecutive elements of a place that has elements.
///
/// Fortran may name an empty run anywhere: where `len` is zero, or there is none and no element is
/// used, `start` may be out of range.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Slice {
    pub(crate) array: Place,
    pub(crate) start: Offset,
    /// An `Index` that is not negative. Without it, all that follow; only an argument for a
    /// procedure, or the operand of a cast, may be without.
    pub(crate) len: Option<Expr>,
    /// Whether this is known to be all of the array, so that it can be spelled by name alone.
    pub(crate) whole: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Call {
    pub(crate) callee: Callee,
    /// One for each parameter, of its type. Arguments may lie in the same variable, even
    /// interleaved, or in statics that the callee uses; the elements that are written through one
    /// are not used through another.
    pub(crate) arguments: Vec<Argument>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Callee {
    Procedure(ProcedureId),
    /// A parameter of procedure type.
    Variable(VariableId),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Argument {
    /// For a scalar or struct parameter that is not written. Never a bare `Load`, unless the
    /// parameter has [`Access::Value`](super::Access::Value).
    Value(Expr),
    /// For a scalar, struct or allocatable parameter, written or not.
    Place(Place),
    Slice(Slice),
    /// A procedure, with an argument for each of its captured parameters. Its other parameters have
    /// the types and roles of the dummy's signature, and are written only where those are.
    Closure(ProcedureId, Vec<Argument>),
    /// A parameter of procedure type, passed on.
    Procedure(VariableId),
    /// For an optional parameter.
    Absent,
    /// For an optional parameter: absent unless the condition holds.
    When(Box<Expr>, Box<Argument>),
}

/// A function of the runtime. Strings are `Argument::Slice`s with a length, of one kind. A written
/// one is never in the same variable as one that is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Routine {
    /// `(string)`, an `Integer(4)`, like the next four.
    LenTrim,
    /// `(string, substring, back)`
    Index,
    /// `(string, set, back)`
    Scan,
    /// `(string, set, back)`
    Verify,
    /// `(name)`
    SelectedCharKind,
    /// `(written, string)`: copies, and cuts or pads with blanks.
    Assign,
    /// `(written, string)`, of one length.
    AdjustLeft,
    /// `(written, string)`, of one length.
    AdjustRight,
    /// `(written, string)`: fills the first with whole copies of the second.
    Repeat,
    /// `(written, string)`, of one length and different kinds.
    ConvertText,
    /// `()`, a `Real(8)`.
    CpuTime,
    /// `(kind)`, an `Integer(8)`, like the next two.
    SystemClock,
    ClockRate,
    ClockMax,
    /// `(date, time, zone, values)`: written slices of 8, 10 and 5 characters and 8 `Integer(4)`.
    DateAndTime,
    /// `()`, a real of the expression's kind.
    RandomNumber,
    /// `()`, an `Integer(4)`.
    RandomSeedSize,
    /// `(seed)`, a slice of `Integer(4)`.
    RandomSeedPut,
    /// `(written seed)`
    RandomSeedGet,
    RandomSeedReset,
    /// `()`, an `Integer(4)`.
    CommandArgumentCount,
    /// `(number, written value, written length)`; gives the status. The integers are `Integer(4)`.
    GetCommandArgument,
    /// `(written value, written length)`; gives the status.
    GetCommand,
    /// `(name, written value, written length)`; gives the status.
    GetEnvironmentVariable,
}

impl Routine {
    /// Whether the argument at this position is written.
    pub(crate) fn writes(self, position: usize) -> bool {
        use Routine::*;
        match self {
            Assign | AdjustLeft | AdjustRight | Repeat | ConvertText => position == 0,
            DateAndTime | RandomSeedGet | GetCommand => true,
            GetCommandArgument | GetEnvironmentVariable => position > 0,
            _ => false,
        }
    }
}
