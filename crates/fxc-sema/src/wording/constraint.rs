//! The words for each [`Constraint`].

use super::Words;
use super::rules::{DECLARATION, EXPRESSION, NAME, SHAPE, TYPE};
use crate::hir::Attribute;
use crate::problem::Constraint;
use crate::{Diagnostic, Rule};

impl Words<'_> {
    pub(super) fn violation(self, constraint: Constraint, name: &str) -> Diagnostic {
        self.say(constraint.rule(), constraint.message(name))
    }
}

impl Constraint {
    fn rule(self) -> Rule {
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

    fn message(self, name: &str) -> String {
        use Constraint::*;

        let keyword = |attribute: Attribute| format!("{attribute:?}").to_uppercase();
        let about = |predicate: &str| format!("`{name}` {predicate}");
        match self {
            AlreadyHas(what) => format!("`{name}` already has {what}"),
            Conflict(a, b) => {
                format!("`{name}` cannot be both {} and {}", keyword(a), keyword(b))
            }
            OnlyForDummies(what) => {
                format!("`{name}` is not a dummy argument, so it cannot have {what}")
            }
            TargetInterface(difference) => {
                format!("this procedure does not fit the pointer: {difference}")
            }
            Excluded(what, attribute) => {
                format!("`{name}` is {what}, so it cannot have {}", keyword(attribute))
            }
            SavedInPure => {
                about("belongs to a pure procedure, so it cannot have SAVE or an initial value")
            }
            Contiguous => {
                about("can only be CONTIGUOUS as an array pointer, or with assumed shape or rank")
            }
            OwnInterface => about("has an interface that depends on itself"),
            CircularUse => about("depends on the unit that uses it"),
            NoSeparateInterface => about("has no interface with the MODULE prefix"),
            RepeatedDummy => about("is in the list of dummy arguments twice"),
            NotForCommon => about(
                "is a dummy argument, a result or in COMMON already, so it cannot be put in COMMON",
            ),
            DeferredLength => about("has the length `:`, so it must be allocatable or a pointer"),
            AssumedLength => {
                about("has the length `*`, so it must be a dummy argument or a named constant")
            }
            Polymorphic => {
                about("is polymorphic, so it must be allocatable, a pointer or a dummy argument")
            }
            AbstractObject => about("has an abstract type, so it must be declared with CLASS"),
            ConstantNeedsValue => about("is a named constant, so it needs a value"),
            Initialized => about(
                "is a dummy argument, a result or allocatable, so it cannot have an initial value",
            ),
            NeedsDeferredShape => {
                about("is allocatable or a pointer, so each of its dimensions must be `:`")
            }
            NeedsBounds => {
                about("needs upper bounds, unless it is allocatable, a pointer or a dummy argument")
            }
            AssumedSize => about(
                "cannot have `*` there: only the last upper bound of a dummy argument can be `*`",
            ),
            ProcedureArray => about("is a procedure, so it cannot have dimensions"),
            TypeOrder => about("must be defined before a type that extends or contains it"),
            ElementalArray => about("belongs to an elemental procedure, so it must be a scalar"),
            PureNeedsIntent => {
                about("belongs to a pure or elemental procedure, so it needs an intent")
            }
            PureFunctionWrites => about("belongs to a pure function, so it must have `intent(in)`"),
            NotABinding => about(
                "is in a generic binding of this type, but is not one of its specific bindings",
            ),
            StillDeferred => about("is deferred, so this type must override it or be ABSTRACT"),
            PassedObject => about(
                "must take the object as a scalar CLASS dummy argument of this type, or have NOPASS",
            ),
            Overriding => {
                about("must have the arguments and the result of the binding that it overrides")
            }
            NotAType => about("is not a derived type"),
            NotAProcedure => about("is not a procedure"),
            NotAValue => about("is not a variable, a constant or a specific procedure"),
            NoSuchIntrinsic => about("is not an intrinsic procedure"),
            PrivateComponent => about("is private to the module that defines its type"),
            ProcedureAsValue => about("is a procedure, and has no value unless it is called"),
            IndirectOfArray => {
                about("is allocatable or a pointer, so it cannot be selected from an array")
            }
            TooManyUnits => {
                "this file has too many program units for a project with so many files".into()
            }
            AccessOutsideModule => "only a module can have a PUBLIC or PRIVATE statement".into(),
            LetterTwice => "one of these letters has an implicit type already".into(),
            LetterOrder => "a range of letters must be in alphabetical order".into(),
            LengthOfNumber => "only a character entity can have a length".into(),
            TooManyDimensions => "an array has at most 15 dimensions".into(),
            MixedBounds => "either all dimensions have an upper bound, or none has".into(),
            MisplacedImpliedDo => "an implied DO can only be an item of an array constructor, \
                an input or output list or DATA"
                .into(),
            EmptyConstructor => {
                "an empty array constructor needs a type, as in `[integer ::]`".into()
            }
            UntypedItem => "an item of an array constructor must have a declared type".into(),
            NotASubscript => "a subscript must be an integer or a range".into(),
            ZeroStride => "a stride cannot be zero".into(),
            OpenSection => {
                "the last dimension of an assumed-size array needs an upper bound".into()
            }
            SubstringForm => "a substring is written `(first:last)`".into(),
            TwoArrayParts => "only one part of a designator can be an array".into(),
            PolymorphicTarget => {
                "a polymorphic variable must be allocatable to be assigned to".into()
            }
            PointerBounds => "write each bound of a pointer as `lower:` or `lower:upper`".into(),
            NotATarget => {
                "a pointer can only point at a TARGET or a pointer, without vector subscripts"
                    .into()
            }
        }
    }
}
