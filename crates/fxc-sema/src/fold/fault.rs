//! What can be wrong with a literal, an intrinsic operation or a reference to an intrinsic.

use rowan::TextRange;

use crate::hir::{
    BinaryOperator, ExprId, ExprKind, Intrinsic, Name, Shape, Type, UnaryOperator, Value,
};
use crate::intrinsics::Types;

/// An error, and the narrowest range that shows it.
#[derive(Debug, Clone)]
pub(crate) struct Fault {
    pub(crate) range: TextRange,
    pub(crate) kind: Box<FaultKind>,
}

impl Fault {
    pub(crate) fn new(range: TextRange, kind: FaultKind) -> Fault {
        Fault { range, kind: Box::new(kind) }
    }
}

/// What is wrong. A `procedure` is the name of an intrinsic, as it was written.
#[derive(Debug, Clone)]
pub(crate) enum FaultKind {
    LiteralRange(Type),
    /// `1d0_8`
    ExponentAndKind,
    BozDigits {
        radix: u32,
    },
    /// A part of a complex literal that is not an integer or real constant.
    ComplexPart(ExprId),
    UnaryOperand {
        operator: UnaryOperator,
        operand: ExprId,
    },
    OperandTypes {
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
    },
    OperandShapes {
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
    },
    /// An array of assumed size or rank, where its shape is needed.
    Shapeless(ExprId),
    InitializerShape {
        value: ExprId,
        expected: Shape,
    },
    /// An expression of this form and type has no value.
    Evaluation {
        failure: Failure,
        ty: Type,
        form: ExprKind,
    },
    NotAFunction {
        procedure: &'static str,
    },
    NotASubroutine {
        procedure: &'static str,
    },
    TooManyArguments {
        procedure: &'static str,
        keywords: Vec<&'static str>,
    },
    UnknownKeyword {
        procedure: &'static str,
        keyword: Name,
        keywords: Vec<&'static str>,
    },
    RepeatedArgument {
        procedure: &'static str,
        keyword: &'static str,
    },
    MissingArgument {
        procedure: &'static str,
        keyword: &'static str,
    },
    PositionalAfterKeyword,
    Argument {
        procedure: &'static str,
        keyword: &'static str,
        actual: ExprId,
        requirement: Requirement,
    },
}

/// What an argument of an intrinsic must be. An [`ExprId`] is another argument.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Requirement {
    OneOf(Types),
    Exactly(Type),
    /// Of a derived type with one of these names.
    Named(&'static [&'static str]),
    SameType(ExprId),
    SameTypeAndKind(ExprId),
    SameLength(ExprId),
    Comparable(ExprId),
    Scalar,
    Array,
    Rank(usize),
    VectorOrMatrix,
    Conformable(ExprId),
    /// Its first extent must be the last one of the other argument.
    Multipliable(ExprId),
    /// It must be a scalar, or have the other's shape without one dimension.
    Slice(ExprId),
    Elements(usize),
    AtLeastElements(i64),
    ConstantSize,
    Permutation,
    Constant,
    KindOf(Type),
    Between(i64, i64),
    AtLeast(i64),
    Positive,
    NonZero,
    /// Strictly between -1 and 1.
    InsideUnit,
    /// Not zero or a negative whole number.
    NoPole,
    OneCharacter,
    Variable,
    Allocatable,
    Pointer,
    PointerOrAllocatable,
    Target,
    OptionalDummy,
    /// It must be left out, because of the other argument.
    Absent(ExprId),
}

/// A value, or why there is none.
pub(crate) type Folded<T = Value> = Result<T, Failure>;

/// Why an expression has no value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Failure {
    Overflow,
    DivisionByZero,
    /// A negative real is raised to a real power.
    NegativeBase,
    /// An intrinsic is not defined for its argument at this position.
    Argument(Intrinsic, usize, Requirement),
    ZeroStride,
    Nonconforming,
    OutOfBounds {
        index: i64,
        lower: i64,
        upper: i64,
    },
    TooLarge,
    /// The value exists, but is left to run time.
    Unsupported,
    /// An operand has no value: it is a variable, or its own error has been reported.
    NotConstant,
}

impl Failure {
    /// Whether it is an error even where the program does not need the value at compile time.
    pub(super) fn is_always_an_error(self) -> bool {
        !matches!(
            self,
            Failure::OutOfBounds { .. }
                | Failure::TooLarge
                | Failure::Unsupported
                | Failure::NotConstant
        )
    }
}
