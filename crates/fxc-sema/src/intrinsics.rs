//! The intrinsic procedures.

use rowan::TextRange;

use crate::fold::Builder;
use crate::hir::{ExprId, Name, StmtKind, Type};

/// One of the names of an intrinsic: generic, specific or an extension.
#[derive(Debug, Clone, Copy)]
pub(crate) struct IntrinsicName(Intrinsic);

/// An actual argument as written.
#[derive(Debug, Clone)]
pub(crate) struct Actual {
    pub(crate) keyword: Option<(Name, TextRange)>,
    pub(crate) expr: ExprId,
}

impl IntrinsicName {
    /// The intrinsic that is known everywhere by this lower-case name.
    pub(crate) fn find(name: &str) -> Option<IntrinsicName> {
        (name == "abs").then_some(IntrinsicName(Intrinsic::Abs))
    }
    /// Every name that [`find`](Self::find) knows.
    pub(crate) fn all() -> impl Iterator<Item = &'static str> {
        ["abs"].into_iter()
    }
    /// The procedures of an intrinsic module such as `iso_c_binding`.
    pub(crate) fn in_module(_module: &str) -> impl Iterator<Item = (&'static str, IntrinsicName)> {
        std::iter::empty()
    }
    /// The name that a symbol with [`Origin::Intrinsic`](crate::hir::Origin::Intrinsic) stands for.
    pub(crate) fn of_symbol(name: &str, intrinsic: Intrinsic) -> IntrinsicName {
        IntrinsicName::find(name).unwrap_or(IntrinsicName(intrinsic))
    }
    pub(crate) fn intrinsic(self) -> Intrinsic {
        self.0
    }
    pub(crate) fn is_function(self) -> bool {
        true
    }
    pub(crate) fn is_subroutine(self) -> bool {
        false
    }
    /// The types of the arguments and the result, if the name can be passed as an argument.
    pub(crate) fn specific_types(self) -> Option<(Type, Type)> {
        None
    }
    /// Whether these arguments fit, for a generic that extends the intrinsic. Reports nothing.
    pub(crate) fn accepts(self, _tree: &dyn crate::fold::Tree, _actuals: &[Actual]) -> bool {
        true
    }
    /// Checks, types and folds a function reference.
    pub(crate) fn function(
        self,
        builder: &mut dyn Builder,
        _actuals: &[Actual],
        _name_range: TextRange,
        range: TextRange,
    ) -> ExprId {
        crate::operators::unknown(builder, range)
    }
    /// Checks a CALL.
    pub(crate) fn subroutine(
        self,
        _builder: &mut dyn Builder,
        _actuals: &[Actual],
        _name_range: TextRange,
    ) -> StmtKind {
        StmtKind::Continue
    }
}

/// An intrinsic procedure, by its generic name. A specific name (`dabs`, `float`, `dcmplx`) is
/// the generic one with the result type that the name implies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names are the standard's")]
pub enum Intrinsic {
    Abs,
    Achar,
    Acos,
    Acosh,
    Adjustl,
    Adjustr,
    Aimag,
    Aint,
    All,
    Allocated,
    Anint,
    Any,
    Asin,
    Asinh,
    Associated,
    Atan,
    Atan2,
    Atanh,
    BesselJ0,
    BesselJ1,
    BesselJn,
    BesselY0,
    BesselY1,
    BesselYn,
    Bge,
    Bgt,
    BitSize,
    Ble,
    Blt,
    Btest,
    Ceiling,
    Char,
    Cmplx,
    CommandArgumentCount,
    Conjg,
    Cos,
    Cosh,
    Count,
    CpuTime,
    Cshift,
    DateAndTime,
    Digits,
    Dim,
    DotProduct,
    Dprod,
    Dshiftl,
    Dshiftr,
    Eoshift,
    Epsilon,
    Erf,
    Erfc,
    ErfcScaled,
    Etime,
    Exit,
    Exp,
    Exponent,
    Findloc,
    Floor,
    Flush,
    Fraction,
    Gamma,
    GetCommand,
    GetCommandArgument,
    GetEnvironmentVariable,
    Getarg,
    Huge,
    Hypot,
    Iachar,
    Iall,
    Iand,
    Iany,
    Ibclr,
    Ibits,
    Ibset,
    Ichar,
    Ieor,
    Index,
    Int,
    Ior,
    Iparity,
    IsContiguous,
    IsIostatEnd,
    IsIostatEor,
    Ishft,
    Ishftc,
    Isnan,
    Kind,
    Lbound,
    Leadz,
    Len,
    LenTrim,
    Lge,
    Lgt,
    Lle,
    Llt,
    Log,
    Log10,
    LogGamma,
    Logical,
    Maskl,
    Maskr,
    Matmul,
    Max,
    Maxexponent,
    Maxloc,
    Maxval,
    Merge,
    MergeBits,
    Min,
    Minexponent,
    Minloc,
    Minval,
    Mod,
    Modulo,
    MoveAlloc,
    Mvbits,
    Nearest,
    NewLine,
    Nint,
    Norm2,
    Not,
    Null,
    Pack,
    Parity,
    Popcnt,
    Poppar,
    Precision,
    Present,
    Product,
    Radix,
    RandomNumber,
    RandomSeed,
    Range,
    Rank,
    Real,
    Repeat,
    Reshape,
    Rrspacing,
    Scale,
    Scan,
    Second,
    SelectedCharKind,
    SelectedIntKind,
    SelectedRealKind,
    SetExponent,
    Shape,
    Shifta,
    Shiftl,
    Shiftr,
    Sign,
    Sin,
    Sinh,
    Size,
    Spacing,
    Spread,
    Sqrt,
    StorageSize,
    Sum,
    SystemClock,
    Tan,
    Tanh,
    Tiny,
    Trailz,
    Transfer,
    Transpose,
    Trim,
    Ubound,
    Unpack,
    Verify,
}
