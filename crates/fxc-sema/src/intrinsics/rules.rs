//! The vocabulary in which the table of intrinsics is written.

use crate::fold::Requirement;
use crate::hir::{Type, Value};
use crate::operators::kind_of;
use crate::value::bit_size;

/// One row of the table.
pub(super) struct Definition {
    pub(super) name: &'static str,
    /// The intrinsic module that provides it, unless it is known everywhere.
    pub(super) module: Option<&'static str>,
    pub(super) category: Category,
    pub(super) folder: Folder,
    pub(super) dummies: &'static [Dummy],
    pub(super) result: ResultType,
    pub(super) shape: ResultShape,
}

/// The standard's classes of intrinsic procedure, and two for extensions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Category {
    Elemental,
    Inquiry,
    Transformational,
    /// A function that reads or changes the outside world.
    Impure,
    ElementalSubroutine,
    PureSubroutine,
    Subroutine,
    /// A subroutine, or a function that returns what would be the last argument.
    Either,
}

/// The module of [`evaluate`](super::evaluate) that computes the value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Folder {
    Array,
    Bits,
    Inquiry,
    Math,
    Numeric,
    Reduction,
    Text,
    /// It cannot stand in a constant expression.
    Nothing,
}

/// The type and kind of a function's result.
#[derive(Debug, Clone, Copy)]
pub(super) enum ResultType {
    Fixed(Type),
    /// This type, with the `kind` argument if there is one.
    OfKind(Type),
    /// That of the argument at this position, with the `kind` argument if there is one.
    Like(usize),
    /// That of the first argument, or of its real part.
    Magnitude,
    /// Real, with the `kind` argument, or else the kind of a complex argument, or else 4.
    RealPart,
    /// That of the product of the first two arguments.
    Product,
    /// A type of the procedure's own module.
    Derived(&'static str),
    /// A subroutine has none.
    NoResult,
}

/// The shape of a function's result.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ResultShape {
    /// That of the array arguments of an elemental function; otherwise scalar.
    Usual,
    /// That of the argument at this position.
    As(usize),
    /// That of the first argument without `dim`; scalar if there is no `dim`.
    Reduced,
    /// Like `Reduced`, but with an element for each dimension if there is no `dim`.
    Location,
    /// An element for each dimension of the first argument; scalar if there is a `dim`.
    PerDimension,
    /// Worked out in [`result`](super::result).
    Special,
}

/// A dummy argument.
pub(super) struct Dummy {
    pub(super) keyword: &'static str,
    pub(super) rule: Rule,
}

/// What a dummy argument accepts, and what it is for.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub(super) types: Types,
    /// The types of intrinsic modules, if it takes no other derived types.
    pub(super) names: &'static [&'static str],
    pub(super) agreement: Agreement,
    pub(super) rank: Rank,
    pub(super) role: Role,
    pub(super) limit: Limit,
    pub(super) is_optional: bool,
}

/// A set of types, whatever their kinds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Types(u8);

impl Types {
    const NAMES: [&str; 8] = [
        "integer",
        "real",
        "complex",
        "logical",
        "character",
        "of a derived type",
        "a BOZ literal",
        "a procedure",
    ];

    /// Whether the set has the type of an expression with this value.
    pub(super) fn contains(self, ty: Type, value: Option<&Value>) -> bool {
        let member = match (ty, value) {
            (Type::Integer(_), _) => INTEGER,
            (Type::Real(_), _) => REAL,
            (Type::Complex(_), _) => COMPLEX,
            (Type::Logical(_), _) => LOGICAL,
            (Type::Character(_), _) | (Type::Typeless, Some(Value::Character(_))) => CHARACTER,
            (Type::Typeless, Some(Value::Integer(_))) => BOZ,
            (Type::Procedure, _) => PROCEDURE,
            _ => DERIVED,
        };
        self.0 & member.types.0 != 0
    }

    pub(crate) fn names(self) -> impl Iterator<Item = &'static str> {
        Types::NAMES
            .into_iter()
            .enumerate()
            .filter(move |(bit, _)| self.0 & 1 << bit != 0)
            .map(|(_, name)| name)
    }
}

/// How an argument's type must relate to another's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Agreement {
    Free,
    /// It has the type and kind of the argument at this position.
    Same(usize),
    /// It has the type of the first argument. All such are converted to the most precise kind.
    Widened,
    /// It can be multiplied or compared with the first. Both are converted to their common type.
    Mixed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rank {
    Any,
    Exactly(usize),
    Array,
    VectorOrMatrix,
    /// A scalar, or the shape of the argument at this position.
    Conformable(usize),
    /// A scalar, or the shape of the first argument without one dimension.
    Slice,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Its value is used.
    Read,
    /// Only its type, shape or status is used.
    Inquired,
    /// It is a variable that may be defined.
    Written,
    /// It is the kind of the result.
    Kind,
    /// It is a dimension of the first argument.
    Dim,
}

/// The values that an argument may have. A bit position is one in the first argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Limit {
    None,
    NonZero,
    NonNegative,
    BitPosition,
    BitCount,
    /// A count of bits in either direction.
    BitShift,
}

impl Limit {
    /// `first` is the type of the first argument.
    pub(super) fn check(self, value: &Value, first: Type) -> Result<(), Requirement> {
        let bits = || i64::from(bit_size(kind_of(first).unwrap_or(16)));
        let between = |low: i64, high: i64| match value.as_integer() {
            Some(n) if n < low.into() || n > high.into() => Err(Requirement::Between(low, high)),
            _ => Ok(()),
        };
        match self {
            Limit::NonZero if value.is_zero() => Err(Requirement::NonZero),
            Limit::NonNegative if value.as_integer().is_some_and(|n| n < 0) => {
                Err(Requirement::AtLeast(0))
            }
            Limit::None | Limit::NonZero | Limit::NonNegative => Ok(()),
            Limit::BitPosition => between(0, bits() - 1),
            Limit::BitCount => between(0, bits()),
            Limit::BitShift => between(-bits(), bits()),
        }
    }
}

const fn of_type(bit: u8) -> Rule {
    let types = Types(1 << bit);
    Rule {
        types,
        names: &[],
        agreement: Agreement::Free,
        rank: Rank::Any,
        role: Role::Read,
        limit: Limit::None,
        is_optional: false,
    }
}

pub(super) const INTEGER: Rule = of_type(0);
pub(super) const REAL: Rule = of_type(1);
pub(super) const COMPLEX: Rule = of_type(2);
pub(super) const LOGICAL: Rule = of_type(3);
pub(super) const CHARACTER: Rule = of_type(4);
pub(super) const DERIVED: Rule = of_type(5);
pub(super) const BOZ: Rule = of_type(6);
pub(super) const PROCEDURE: Rule = of_type(7);

impl Rule {
    pub(super) const fn or(self, other: Rule) -> Rule {
        Rule { types: Types(self.types.0 | other.types.0), ..self }
    }

    pub(super) const fn named(self, names: &'static [&'static str]) -> Rule {
        Rule { names, ..self }
    }

    pub(super) const fn optional(self) -> Rule {
        Rule { is_optional: true, ..self }
    }

    pub(super) const fn rank(self, rank: Rank) -> Rule {
        Rule { rank, ..self }
    }

    pub(super) const fn scalar(self) -> Rule {
        self.rank(Rank::Exactly(0))
    }

    pub(super) const fn vector(self) -> Rule {
        self.rank(Rank::Exactly(1))
    }

    pub(super) const fn array(self) -> Rule {
        self.rank(Rank::Array)
    }

    pub(super) const fn same(self, position: usize) -> Rule {
        Rule { agreement: Agreement::Same(position), ..self }
    }

    pub(super) const fn widened(self) -> Rule {
        Rule { agreement: Agreement::Widened, ..self }
    }

    pub(super) const fn mixed(self) -> Rule {
        Rule { agreement: Agreement::Mixed, ..self }
    }

    pub(super) const fn role(self, role: Role) -> Rule {
        Rule { role, ..self }
    }

    pub(super) const fn inquired(self) -> Rule {
        self.role(Role::Inquired)
    }

    pub(super) const fn written(self) -> Rule {
        self.role(Role::Written)
    }

    pub(super) const fn limit(self, limit: Limit) -> Rule {
        Rule { limit, ..self }
    }
}
