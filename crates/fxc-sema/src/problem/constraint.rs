//! Rules of the language that take one sentence to explain.

use super::wording::{DECLARATION, EXPRESSION, NAME, SHAPE, TYPE};
use crate::hir::Attribute;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Constraint {
    TooManyUnits,
    CircularUse,
    NoSeparateInterface,
    RepeatedDummy,

    AlreadyHas(&'static str),
    Conflict(Attribute, Attribute),
    OnlyForDummies(&'static str),
    Excluded(&'static str, Attribute),
    SavedInPure,
    Contiguous,
    AccessOutsideModule,
    OwnInterface,
    NotForCommon,
    LetterOrder,
    LetterTwice,
    LengthOfNumber,
    DeferredLength,
    AssumedLength,
    Polymorphic,
    AbstractObject,
    ConstantNeedsValue,
    Initialized,
    TooManyDimensions,
    MixedBounds,
    NeedsDeferredShape,
    NeedsBounds,
    AssumedSize,
    ProcedureArray,
    TypeOrder,
    NotABinding,
    StillDeferred,
    PassedObject,
    Overriding,
    ElementalArray,
    PureNeedsIntent,
    PureFunctionWrites,

    NotAType,
    NotAProcedure,
    NotAValue,
    NoSuchIntrinsic,
    PrivateComponent,
    ProcedureAsValue,

    MisplacedImpliedDo,
    EmptyConstructor,
    UntypedItem,
    NotASubscript,
    ZeroStride,
    OpenSection,
    SubstringForm,
    TwoArrayParts,
    IndirectOfArray,
    PolymorphicTarget,
    PointerBounds,
    NotATarget,
    TargetInterface(&'static str),
}

impl Constraint {
    pub(super) fn rule(self) -> &'static str {
        use Constraint::*;

        match self {
            NotAType | NotAProcedure | NotAValue | NoSuchIntrinsic | PrivateComponent
            | ProcedureAsValue => NAME,
            OpenSection | TwoArrayParts | IndirectOfArray => SHAPE,
            PolymorphicTarget | TargetInterface(_) => TYPE,
            MisplacedImpliedDo | EmptyConstructor | UntypedItem | NotASubscript | ZeroStride
            | SubstringForm | PointerBounds | NotATarget => EXPRESSION,
            _ => DECLARATION,
        }
    }

    pub(super) fn message(self, name: &str) -> String {
        use Constraint::*;

        let keyword = |attribute: Attribute| format!("{attribute:?}").to_uppercase();
        let predicate = match self {
            AlreadyHas(what) => return format!("`{name}` already has {what}"),
            Conflict(a, b) => {
                return format!("`{name}` cannot be both {} and {}", keyword(a), keyword(b));
            }
            OnlyForDummies(what) => {
                return format!("`{name}` is not a dummy argument, so it cannot have {what}");
            }
            TargetInterface(difference) => {
                return format!("this procedure does not fit the pointer: {difference}");
            }
            Excluded(what, attribute) => {
                return format!("`{name}` is {what}, so it cannot have {}", keyword(attribute));
            }
            SavedInPure => {
                "belongs to a pure procedure, so it cannot have SAVE or an initial value"
            }
            Contiguous => {
                "can only be CONTIGUOUS as an array pointer, or with assumed shape or rank"
            }
            OwnInterface => "has an interface that depends on itself",
            CircularUse => "depends on the unit that uses it",
            NoSeparateInterface => "has no interface with the MODULE prefix",
            RepeatedDummy => "is in the list of dummy arguments twice",
            NotForCommon => {
                "is a dummy argument, a result or in COMMON already, so it cannot be put in COMMON"
            }
            DeferredLength => "has the length `:`, so it must be allocatable or a pointer",
            AssumedLength => {
                "has the length `*`, so it must be a dummy argument or a named constant"
            }
            Polymorphic => {
                "is polymorphic, so it must be allocatable, a pointer or a dummy argument"
            }
            AbstractObject => "has an abstract type, so it must be declared with CLASS",
            ConstantNeedsValue => "is a named constant, so it needs a value",
            Initialized => {
                "is a dummy argument, a result or allocatable, so it cannot have an initial value"
            }
            NeedsDeferredShape => {
                "is allocatable or a pointer, so each of its dimensions must be `:`"
            }
            NeedsBounds => {
                "needs upper bounds, unless it is allocatable, a pointer or a dummy argument"
            }
            AssumedSize => {
                "cannot have `*` there: only the last upper bound of a dummy argument can be `*`"
            }
            ProcedureArray => "is a procedure, so it cannot have dimensions",
            TypeOrder => "must be defined before a type that extends or contains it",
            ElementalArray => "belongs to an elemental procedure, so it must be a scalar",
            PureNeedsIntent => "belongs to a pure or elemental procedure, so it needs an intent",
            PureFunctionWrites => "belongs to a pure function, so it must have `intent(in)`",
            NotABinding => {
                "is in a generic binding of this type, but is not one of its specific bindings"
            }
            StillDeferred => "is deferred, so this type must override it or be ABSTRACT",
            PassedObject => {
                "must take the object as a scalar CLASS dummy argument of this type, or have NOPASS"
            }
            Overriding => "must have the arguments and the result of the binding that it overrides",
            NotAType => "is not a derived type",
            NotAProcedure => "is not a procedure",
            NotAValue => "is not a variable, a constant or a specific procedure",
            NoSuchIntrinsic => "is not an intrinsic procedure",
            PrivateComponent => "is private to the module that defines its type",
            ProcedureAsValue => "is a procedure, and has no value unless it is called",
            IndirectOfArray => {
                "is allocatable or a pointer, so it cannot be selected from an array"
            }
            _ => return self.sentence().to_owned(),
        };
        format!("`{name}` {predicate}")
    }

    /// The message of a constraint that concerns no name.
    fn sentence(self) -> &'static str {
        use Constraint::*;

        match self {
            TooManyUnits => "this file has too many program units for a project with so many files",
            AccessOutsideModule => "only a module can have a PUBLIC or PRIVATE statement",
            LetterTwice => "one of these letters has an implicit type already",
            LetterOrder => "a range of letters must be in alphabetical order",
            LengthOfNumber => "only a character entity can have a length",
            TooManyDimensions => "an array has at most 15 dimensions",
            MixedBounds => "either all dimensions have an upper bound, or none has",
            MisplacedImpliedDo => {
                "an implied DO can only be an item of an array constructor, an input or output list or DATA"
            }
            EmptyConstructor => "an empty array constructor needs a type, as in `[integer ::]`",
            UntypedItem => "an item of an array constructor must have a declared type",
            NotASubscript => "a subscript must be an integer or a range",
            ZeroStride => "a stride cannot be zero",
            OpenSection => "the last dimension of an assumed-size array needs an upper bound",
            SubstringForm => "a substring is written `(first:last)`",
            TwoArrayParts => "only one part of a designator can be an array",
            PolymorphicTarget => "a polymorphic variable must be allocatable to be assigned to",
            PointerBounds => "write each bound of a pointer as `lower:` or `lower:upper`",
            _ => "a pointer can only point at a TARGET or a pointer, without vector subscripts",
        }
    }
}
