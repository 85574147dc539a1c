//! Expressions.

use std::sync::Arc;

use derive_getters::Getters;
use rowan::TextRange;

use super::{DerivedTypeId, ExprId, Extent, Intrinsic, Shape, SymbolId, Type, Value};

/// An expression and all that is known about it.
#[derive(Debug, Clone, Getters)]
pub struct Expr {
    /// What sort of expression it is, and its operands.
    pub(crate) kind: ExprKind,
    /// Its type and kind.
    #[getter(copy)]
    pub(crate) ty: Type,
    #[getter(skip)]
    pub(crate) length: Option<Extent>,
    /// Its rank and extents.
    pub(crate) shape: Shape,
    /// When it can be evaluated, whatever its type: the standard's restricted expressions are
    /// [`Class::Specification`] here.
    #[getter(skip)]
    pub(crate) class: Class,
    #[getter(skip)]
    pub(crate) value: Option<Arc<Value>>,
    /// Where it stands in its unit's source. A conversion has the range of its operand.
    #[getter(copy)]
    pub(crate) range: TextRange,
}

impl Expr {
    /// Whether it is a constant expression, a specification expression, or neither.
    pub fn class(&self) -> Class {
        match (self.class, self.ty, &self.shape) {
            (Class::Constant, ..) | (_, Type::Integer(_), Shape::Scalar) => self.class,
            _ => Class::Runtime,
        }
    }

    /// Its length, if it is of character type.
    pub fn length(&self) -> Option<&Extent> {
        self.length.as_ref()
    }

    /// Its value, if that is known at compile time.
    pub fn value(&self) -> Option<&Value> {
        self.value.as_deref()
    }
}

/// When an expression can be evaluated, earliest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Class {
    /// At compile time.
    Constant,
    /// On entry to its unit, and it is a scalar integer.
    Specification,
    /// Only when it is reached.
    Runtime,
}

/// The forms of an expression. Folding keeps the form and adds a [value](Expr::value).
#[derive(Debug, Clone)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's comment covers its fields")]
pub enum ExprKind {
    /// A literal constant.
    Literal,
    /// A variable, named constant or procedure. Inside a function, its result variable.
    Name(SymbolId),
    /// `a(i, j)` or `a(i, :)`. The base may be a component of an array, as in `p(:)%x(2)`: the
    /// subscripts then belong to the component.
    Subscripted { base: ExprId, subscripts: Box<[Subscript]> },
    /// `s(first:last)`
    Substring { base: ExprId, first: Option<ExprId>, last: Option<ExprId> },
    /// `p%x`. An inherited component is reached through the parent component.
    Component { base: ExprId, owner: DerivedTypeId, index: u32 },
    /// `z%re` or `z%im`
    ComplexPart { base: ExprId, part: ComplexPart },
    /// `a[i]`
    #[non_exhaustive]
    Coindexed { base: ExprId, cosubscripts: Box<[ExprId]> },
    /// `(x)`
    Parenthesised(ExprId),
    /// An implicit conversion to this expression's type and kind.
    Convert(ExprId),
    /// An intrinsic unary operation.
    Unary { operator: UnaryOperator, operand: ExprId },
    /// An intrinsic binary operation. Both operands have one type and kind, but for the integer
    /// exponent of a real or complex base.
    Binary { operator: BinaryOperator, operator_range: TextRange, left: ExprId, right: ExprId },
    /// `(condition ? then : otherwise)`
    Conditional { condition: ExprId, then: ExprId, otherwise: ExprId },
    /// `[a, (b(i), i = 1, n)]`. Items have the constructor's type and kind, but their own length.
    /// `length` is the one written in `[character(n) :: ...]`.
    Array { items: Box<[ListItem]>, length: Option<ExprId> },
    /// `t(1, 2)`: a converted value for each component, defaults included. An extended type's first
    /// is its parent. `None` is an unallocated or disassociated component.
    Structure(Box<[Option<ExprId>]>),
    /// A reference to a function, through its name, a generic, an operator or a binding.
    Call(Box<Call>),
    /// A reference to an intrinsic function. Arguments are in the order of its dummy arguments,
    /// `None` where left out. Those that must agree (`max`, `mod`, `sign`...) have been converted.
    Intrinsic { intrinsic: Intrinsic, arguments: Box<[Option<ExprId>]> },
    /// Something that is in error or comes from a missing module, with the operands found in it.
    Unknown(Box<[ExprId]>),
}

/// A part of a complex number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ComplexPart {
    /// `%re`
    Real,
    /// `%im`
    Imaginary,
}

/// What selects elements along one dimension.
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs, reason = "each variant's comment covers its fields")]
#[non_exhaustive]
pub enum Subscript {
    /// A scalar integer.
    Index(ExprId),
    /// `first:last:stride`
    Triplet { first: Option<ExprId>, last: Option<ExprId>, stride: Option<ExprId> },
    /// An integer array of rank one.
    Vector(ExprId),
}

/// An intrinsic operator with one operand.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the names are the operators")]
pub enum UnaryOperator {
    Plus,
    Minus,
    Not,
}

/// An intrinsic operator with two operands.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the names are the operators")]
pub enum BinaryOperator {
    Power,
    Multiply,
    Divide,
    Add,
    Subtract,
    Concatenate,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Equivalent,
    NotEquivalent,
}

/// An item of an array constructor, or of an input, output or DATA list.
#[derive(Debug, Clone)]
pub enum ListItem {
    /// One expression, of any rank.
    Expr(ExprId),
    /// `(items, i = first, last, step)`
    ImpliedDo(Box<LoopControl>, Box<[ListItem]>),
}

/// `i = first, last, step`, with the limits converted to the variable's type.
#[derive(Debug, Clone, Getters)]
pub struct LoopControl {
    /// The variable, as a [`ExprKind::Name`]. In a constructor, DATA, FORALL or DO CONCURRENT it
    /// is a symbol of its own, with [`Storage::Index`](super::Storage::Index).
    #[getter(copy)]
    pub(crate) variable: ExprId,
    /// Its first value.
    #[getter(copy)]
    pub(crate) first: ExprId,
    /// The limit.
    #[getter(copy)]
    pub(crate) last: ExprId,
    /// The increment, if one is written.
    #[getter(copy)]
    pub(crate) step: Option<ExprId>,
}

/// A reference to a procedure that is not intrinsic.
#[derive(Debug, Clone, Getters)]
pub struct Call {
    /// The specific procedure.
    #[getter(copy)]
    pub(crate) callee: Callee,
    /// The actual arguments: with an explicit interface one for each dummy argument, in their order
    /// and with any passed object; otherwise as written.
    pub(crate) arguments: Vec<Argument>,
    /// How the reference is written.
    #[getter(copy)]
    pub(crate) form: CallForm,
    /// The range of the name or operator.
    #[getter(copy)]
    pub(crate) name_range: TextRange,
}

/// What a call invokes.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Callee {
    /// A [procedure](super::SymbolKind::Procedure), also when a binding of a type that is not
    /// polymorphic names it.
    Procedure(SymbolId),
    /// The declared type's procedure for a binding, which the dynamic type may override.
    Binding(SymbolId),
    /// A procedure pointer component.
    Component(ExprId),
    /// Something in error or from a missing module.
    Unknown,
}

/// How a call is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum CallForm {
    /// By a name, with an argument list.
    Named,
    /// As a defined operation.
    Operator,
    /// As a defined assignment.
    Assignment,
}

/// An actual argument.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Argument {
    /// An expression, variable or procedure.
    Expr(ExprId),
    /// An optional argument that is left out.
    Absent,
    /// `*10`
    AlternateReturn(super::Label),
}
