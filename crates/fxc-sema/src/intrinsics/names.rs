//! The names that intrinsics go by: generic, specific, and GNU's other spellings.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Intrinsic;
use super::rules::Category;
use crate::hir::Type;

/// One of the names of an intrinsic.
#[derive(Debug, Clone, Copy)]
pub(crate) struct IntrinsicName {
    pub(super) spelling: &'static str,
    pub(super) intrinsic: Intrinsic,
    pub(super) takes: Takes,
    /// The result type that the name implies, in place of a `kind` argument.
    pub(super) result: Option<Type>,
}

/// What a name asks of the principal arguments, beyond what its intrinsic does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Takes {
    Generic,
    Exactly(Type),
    /// This type, with any kind.
    AnyKind(Type),
    /// Integers of mixed kinds, or logicals: `and`, `or` and `xor`.
    BitsOrLogicals,
    /// Two parts, the more precise of which gives its kind to the result: `complex`.
    Parts,
}

const INTEGER: Type = Type::Integer(4);
const REAL: Type = Type::Real(4);
const DOUBLE: Type = Type::Real(8);
const COMPLEX: Type = Type::Complex(4);
const DOUBLE_COMPLEX: Type = Type::Complex(8);

/// Other names, several to a row where they mean the same.
const ALIASES: &[(&str, Intrinsic, Takes, Option<Type>)] = {
    use Intrinsic::*;
    use Takes::{AnyKind, BitsOrLogicals, Exactly, Generic, Parts};
    &[
        ("iabs", Abs, Exactly(INTEGER), None),
        ("cabs", Abs, Exactly(COMPLEX), None),
        ("cdabs zabs", Abs, Exactly(DOUBLE_COMPLEX), None),
        ("imag imagpart", Aimag, Generic, None),
        ("dimag", Aimag, Exactly(DOUBLE_COMPLEX), None),
        ("dint", Aint, Exactly(DOUBLE), Some(DOUBLE)),
        ("dnint", Anint, Exactly(DOUBLE), Some(DOUBLE)),
        ("besj0", BesselJ0, Generic, None),
        ("besj1", BesselJ1, Generic, None),
        ("besjn", BesselJn, Generic, None),
        ("besy0", BesselY0, Generic, None),
        ("besy1", BesselY1, Generic, None),
        ("besyn", BesselYn, Generic, None),
        ("dcmplx", Cmplx, Generic, Some(DOUBLE_COMPLEX)),
        ("complex", Cmplx, Parts, Some(COMPLEX)),
        ("iargc", CommandArgumentCount, Generic, None),
        ("dconjg", Conjg, Exactly(DOUBLE_COMPLEX), None),
        ("ccos", Cos, Exactly(COMPLEX), None),
        ("cdcos zcos", Cos, Exactly(DOUBLE_COMPLEX), None),
        ("idim", Dim, Exactly(INTEGER), None),
        ("cexp", Exp, Exactly(COMPLEX), None),
        ("cdexp zexp", Exp, Exactly(DOUBLE_COMPLEX), None),
        ("getenv", GetEnvironmentVariable, Generic, None),
        ("and", Iand, BitsOrLogicals, None),
        ("xor", Ieor, BitsOrLogicals, None),
        ("or", Ior, BitsOrLogicals, None),
        ("ifix", Int, Exactly(REAL), Some(INTEGER)),
        ("idint", Int, Exactly(DOUBLE), Some(INTEGER)),
        ("int2 short", Int, Generic, Some(Type::Integer(2))),
        ("long", Int, Generic, Some(INTEGER)),
        ("int8", Int, Generic, Some(Type::Integer(8))),
        ("lnblnk", LenTrim, Generic, Some(INTEGER)),
        ("alog", Log, Exactly(REAL), None),
        ("clog", Log, Exactly(COMPLEX), None),
        ("cdlog zlog", Log, Exactly(DOUBLE_COMPLEX), None),
        ("alog10", Log10, Exactly(REAL), None),
        ("algama lgamma", LogGamma, Generic, None),
        ("max0", Max, AnyKind(INTEGER), None),
        ("amax0", Max, AnyKind(INTEGER), Some(REAL)),
        ("amax1 dmax1", Max, AnyKind(REAL), None),
        ("max1", Max, AnyKind(REAL), Some(INTEGER)),
        ("min0", Min, AnyKind(INTEGER), None),
        ("amin0", Min, AnyKind(INTEGER), Some(REAL)),
        ("amin1 dmin1", Min, AnyKind(REAL), None),
        ("min1", Min, AnyKind(REAL), Some(INTEGER)),
        ("amod", Mod, Exactly(REAL), None),
        ("idnint", Nint, Exactly(DOUBLE), Some(INTEGER)),
        ("ran", Rand, Generic, None),
        ("dble", Real, Generic, Some(DOUBLE)),
        ("float", Real, AnyKind(INTEGER), Some(REAL)),
        ("dfloat", Real, AnyKind(INTEGER), Some(DOUBLE)),
        ("sngl", Real, AnyKind(REAL), Some(REAL)),
        ("realpart", Real, AnyKind(COMPLEX), None),
        ("dreal", Real, Exactly(DOUBLE_COMPLEX), Some(DOUBLE)),
        ("rshift", Shifta, Generic, None),
        ("lshift", Shiftl, Generic, None),
        ("isign", Sign, Exactly(INTEGER), None),
        ("csin", Sin, Exactly(COMPLEX), None),
        ("cdsin zsin", Sin, Exactly(DOUBLE_COMPLEX), None),
        ("csqrt", Sqrt, Exactly(COMPLEX), None),
        ("cdsqrt zsqrt", Sqrt, Exactly(DOUBLE_COMPLEX), None),
    ]
};

/// The specific names for double precision arguments.
const DOUBLE_NAMES: &[(&str, Intrinsic)] = {
    use Intrinsic::*;
    &[
        ("dabs", Abs),
        ("dacos", Acos),
        ("dacosd", Acosd),
        ("dacosh", Acosh),
        ("dasin", Asin),
        ("dasind", Asind),
        ("dasinh", Asinh),
        ("datan", Atan),
        ("datan2", Atan2),
        ("datan2d", Atan2d),
        ("datand", Atand),
        ("datanh", Atanh),
        ("dbesj0", BesselJ0),
        ("dbesj1", BesselJ1),
        ("dbesjn", BesselJn),
        ("dbesy0", BesselY0),
        ("dbesy1", BesselY1),
        ("dbesyn", BesselYn),
        ("dcos", Cos),
        ("dcosd", Cosd),
        ("dcosh", Cosh),
        ("dcotan", Cotan),
        ("dcotand", Cotand),
        ("ddim", Dim),
        ("derf", Erf),
        ("derfc", Erfc),
        ("dexp", Exp),
        ("dgamma", Gamma),
        ("dlgama", LogGamma),
        ("dlog", Log),
        ("dlog10", Log10),
        ("dmod", Mod),
        ("dsign", Sign),
        ("dsin", Sin),
        ("dsind", Sind),
        ("dsinh", Sinh),
        ("dsqrt", Sqrt),
        ("dtan", Tan),
        ("dtand", Tand),
        ("dtanh", Tanh),
    ]
};

static GLOBAL_NAMES: LazyLock<FxHashMap<&str, IntrinsicName>> = LazyLock::new(|| {
    // Where two forms share a name, the first in the table stands for both.
    let generic = Intrinsic::ALL.iter().rev().filter(|it| it.definition().module.is_none());
    let aliases = ALIASES.iter().flat_map(|&(spellings, intrinsic, takes, result)| {
        spellings.split(' ').map(move |spelling| IntrinsicName {
            spelling,
            intrinsic,
            takes,
            result,
        })
    });
    let doubles = DOUBLE_NAMES.iter().map(|&(spelling, intrinsic)| IntrinsicName {
        spelling,
        intrinsic,
        takes: Takes::Exactly(DOUBLE),
        result: None,
    });
    let names = generic.map(|&it| IntrinsicName::generic(it)).chain(aliases).chain(doubles);
    names.map(|name| (name.spelling, name)).collect()
});

impl IntrinsicName {
    fn generic(intrinsic: Intrinsic) -> IntrinsicName {
        IntrinsicName { spelling: intrinsic.name(), intrinsic, takes: Takes::Generic, result: None }
    }

    /// The intrinsic that is known everywhere by this lower-case name.
    pub(crate) fn find(name: &str) -> Option<IntrinsicName> {
        GLOBAL_NAMES.get(name).copied()
    }

    /// Every name that [`find`](Self::find) knows.
    pub(crate) fn all() -> impl Iterator<Item = &'static str> {
        GLOBAL_NAMES.keys().copied()
    }

    /// The procedures of an intrinsic module such as `iso_c_binding`.
    pub(crate) fn in_module(module: &str) -> impl Iterator<Item = (&'static str, IntrinsicName)> {
        let provided =
            Intrinsic::ALL.iter().filter(move |it| it.definition().module == Some(module));
        provided.map(|&intrinsic| (intrinsic.name(), IntrinsicName::generic(intrinsic)))
    }

    /// The name that a symbol with [`Origin::Intrinsic`](crate::hir::Origin::Intrinsic) stands for.
    pub(crate) fn of_symbol(name: &str, intrinsic: Intrinsic) -> IntrinsicName {
        IntrinsicName::find(name)
            .filter(|found| found.intrinsic == intrinsic)
            .unwrap_or(IntrinsicName::generic(intrinsic))
    }

    pub(crate) fn intrinsic(self) -> Intrinsic {
        self.intrinsic
    }

    pub(crate) fn is_function(self) -> bool {
        let category = self.intrinsic.definition().category;
        category == Category::Either || !self.is_subroutine()
    }

    pub(crate) fn is_subroutine(self) -> bool {
        use Category::{Either, ElementalSubroutine, PureSubroutine, Subroutine};
        matches!(
            self.intrinsic.definition().category,
            Either | ElementalSubroutine | PureSubroutine | Subroutine
        )
    }

    /// Whether gfortran 12 lacks it, so that existing programs may use the name for their own.
    pub(crate) fn is_extension(self) -> bool {
        use Intrinsic::*;
        matches!(
            self.intrinsic,
            Acospi
                | Asinpi
                | Atan2pi
                | Atanpi
                | Coshape
                | Cospi
                | OutOfRange
                | Reduce
                | SelectedLogicalKind
                | Sinpi
                | Split
                | Tanpi
                | Tokenize
        )
    }

    /// The types of the arguments and the result, if the name can be passed as an argument.
    pub(crate) fn specific_types(self) -> Option<(Type, Type)> {
        use Intrinsic::*;
        let argument = match (self.takes, self.intrinsic) {
            (_, Int | Real) => return None,
            (Takes::Exactly(ty), _) => ty,
            (Takes::Generic, Aimag | Conjg) => COMPLEX,
            (Takes::Generic, Index | Len) => Type::Character(1),
            (Takes::Generic, Mod) => INTEGER,
            (
                Takes::Generic,
                Abs | Acos | Acosh | Aint | Anint | Asin | Asinh | Atan | Atan2 | Atanh | Cos
                | Cosh | Dim | Dprod | Exp | Nint | Sign | Sin | Sinh | Sqrt | Tan | Tanh,
            ) => REAL,
            _ => return None,
        };
        let result = match (self.intrinsic, argument) {
            (Index | Len | Nint, _) => INTEGER,
            (Dprod, _) => DOUBLE,
            (Abs | Aimag, Type::Complex(kind)) => Type::Real(kind),
            _ => argument,
        };
        Some((argument, result))
    }
}
