//! What an expression is asked to be: a type, a shape and a range of values.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Integer(u8),
    Real(u8),
    Complex(u8),
    Logical(u8),
    /// A kind and a length. Only a scalar may leave its length open.
    Character(u8, Option<usize>),
    /// The derived type `point` of the prelude.
    Point,
}

pub(super) const INTEGER: Type = Type::Integer(4);
pub(super) const DOUBLE: Type = Type::Real(8);

impl Type {
    pub(super) fn kind(self) -> u8 {
        match self {
            Type::Integer(kind)
            | Type::Real(kind)
            | Type::Complex(kind)
            | Type::Logical(kind)
            | Type::Character(kind, _) => kind,
            Type::Point => 8,
        }
    }

    pub(super) fn is_integer(self) -> bool {
        matches!(self, Type::Integer(_))
    }

    pub(super) fn is_real(self) -> bool {
        matches!(self, Type::Real(_))
    }

    pub(super) fn is_complex(self) -> bool {
        matches!(self, Type::Complex(_))
    }

    pub(super) fn is_ordered(self) -> bool {
        self.is_integer() || self.is_real()
    }

    pub(super) fn is_numeric(self) -> bool {
        self.is_ordered() || self.is_complex()
    }

    pub(super) fn is_logical(self) -> bool {
        matches!(self, Type::Logical(_))
    }

    pub(super) fn is_character(self) -> bool {
        matches!(self, Type::Character(..))
    }

    pub(super) fn bits(self) -> usize {
        8 * usize::from(self.kind())
    }

    /// A magnitude that arithmetic in this type stays within.
    pub(super) fn largest(self) -> f64 {
        match self {
            Type::Integer(_) => (2_f64.powi(self.bits() as i32 - 1) * 0.999).floor(),
            _ => 1e18,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Integer(kind) => write!(f, "integer({kind})"),
            Type::Real(kind) => write!(f, "real({kind})"),
            Type::Complex(kind) => write!(f, "complex({kind})"),
            Type::Logical(kind) => write!(f, "logical({kind})"),
            Type::Character(kind, Some(length)) => write!(f, "character({length}, {kind})"),
            Type::Character(kind, None) => write!(f, "character(*, {kind})"),
            Type::Point => write!(f, "type(point)"),
        }
    }
}

/// The numbers whose magnitude is from `min` to `max`, and if `positive` only those not below zero.
#[derive(Clone, Copy, Debug)]
pub(super) struct Domain {
    pub(super) min: f64,
    pub(super) max: f64,
    pub(super) positive: bool,
}

/// Every value of a type. For an integer that includes the most negative, which cannot be negated.
pub(super) const ANY: Domain = Domain::signed(0.0, f64::INFINITY);

impl Domain {
    pub(super) const fn signed(min: f64, max: f64) -> Self {
        Domain { min, max, positive: false }
    }

    pub(super) const fn positive(min: f64, max: f64) -> Self {
        Domain { min, max, positive: true }
    }

    pub(super) fn between(min: usize, max: usize) -> Self {
        Domain::positive(min as f64, max as f64)
    }

    pub(super) fn contains(self, other: Domain) -> bool {
        self.min <= other.min && other.max <= self.max && (other.positive || !self.positive)
    }

    pub(super) fn map(self, bound: impl Fn(f64) -> f64) -> Self {
        Domain { min: bound(self.min), max: bound(self.max), ..self }
    }

    /// The values from which `count` terms have a sum in this domain.
    pub(super) fn terms(self, count: usize) -> Self {
        Domain {
            max: self.max / count.max(1) as f64,
            positive: self.positive || self.min > 0.0,
            ..self
        }
    }

    /// The values from which `count` factors have a product in this domain.
    pub(super) fn factors(self, count: usize) -> Self {
        let root = |bound: f64| bound.powf(1.0 / count.max(1) as f64);
        Domain { min: root(self.min) * 1.001, max: root(self.max) * 0.999, ..self }
    }

    pub(super) fn nonzero(self) -> Self {
        Domain { min: self.min.max(1e-3), ..self }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Spec {
    pub(super) ty: Type,
    pub(super) shape: Vec<usize>,
    pub(super) domain: Domain,
    /// Whether a compiler must be unable to work the value out. It would round a mathematical
    /// function of a known value better than the library does.
    pub(super) opaque: bool,
}

impl Spec {
    pub(super) fn new(ty: Type, shape: &[usize], domain: Domain) -> Self {
        Spec { ty, shape: shape.to_vec(), domain, opaque: false }
    }

    pub(super) fn size(&self) -> usize {
        self.shape.iter().product()
    }

    /// The domain without the values at which arithmetic could overflow.
    pub(super) fn range(&self) -> Domain {
        let range = Domain { max: self.domain.max.min(self.ty.largest()), ..self.domain };
        match self.ty {
            Type::Integer(_) => Domain { min: range.min.ceil(), max: range.max.floor(), ..range },
            _ => range,
        }
    }

    /// Whether there are values to choose from. Reals need room for their rounding errors.
    pub(super) fn is_possible(&self) -> bool {
        let Domain { min, max, .. } = self.range();
        match self.ty {
            Type::Integer(_) => min <= max,
            Type::Character(_, length) => length.is_some() || self.shape.is_empty(),
            _ => min * 1.5 <= max && max >= 1e-3,
        }
    }
}

/// `[1, 2]` as `1, 2`.
pub(super) fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
