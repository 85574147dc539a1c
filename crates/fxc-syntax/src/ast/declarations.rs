//! Further accessors for declarations.

use smol_str::SmolStr;

use super::{
    AstNode, Attr, ByteSize, Dim, Expr, GenericSpec, IntrinsicType, LenParam, Name, Operator,
    OperatorKind, SubprogramHeader, UseItem, support,
};
use crate::SyntaxKind::*;
use crate::spelling;

/// The keyword of an intrinsic type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the keyword of its name")]
#[non_exhaustive]
pub enum BaseType {
    Integer,
    Real,
    DoublePrecision,
    Complex,
    DoubleComplex,
    Logical,
    Character,
    Byte,
}

impl IntrinsicType {
    /// The type's keyword.
    pub fn base(&self) -> Option<BaseType> {
        let mut kinds = support::leading_kinds(self.syntax()).filter(|kind| kind.is_keyword());
        Some(match kinds.find(|&kind| kind != TYPE_KW)? {
            INTEGER_KW => BaseType::Integer,
            REAL_KW => BaseType::Real,
            COMPLEX_KW => BaseType::Complex,
            LOGICAL_KW => BaseType::Logical,
            CHARACTER_KW => BaseType::Character,
            BYTE_KW => BaseType::Byte,
            _ if support::token(self.syntax(), |kind| kind == COMPLEX_KW).is_some() => {
                BaseType::DoubleComplex
            }
            _ => BaseType::DoublePrecision,
        })
    }
}

impl ByteSize {
    /// The number of bytes, which for a complex type is twice the kind.
    pub fn value(&self) -> Option<u32> {
        spelling(&support::token(self.syntax(), |kind| kind == INT_NUMBER)?).parse().ok()
    }
}

/// A character length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Length {
    /// An expression.
    Explicit(Expr),
    /// `*`
    Assumed,
    /// `:`
    Deferred,
}

impl LenParam {
    /// The length.
    pub fn value(&self) -> Option<Length> {
        let explicit = self.expr().map(Length::Explicit);
        explicit
            .or_else(|| self.assumed().map(|_| Length::Assumed))
            .or_else(|| self.deferred().map(|_| Length::Deferred))
    }
}

impl Dim {
    /// The expression before the colon.
    pub fn lower(&self) -> Option<Expr> {
        self.colon_token().and_then(|_| support::child_after(self.syntax(), COLON, 0))
    }

    /// The expression after the colon, or the only one.
    pub fn upper(&self) -> Option<Expr> {
        support::child_after(self.syntax(), COLON, usize::from(self.colon_token().is_some()))
    }
}

/// What INTENT says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the keyword of its name")]
pub enum Intent {
    In,
    Out,
    InOut,
}

/// The keyword of an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the keyword of its name")]
#[non_exhaustive]
pub enum AttrKind {
    Abstract,
    Allocatable,
    Asynchronous,
    Bind,
    Codimension,
    Contiguous,
    Deferred,
    Dimension,
    Extends,
    External,
    Intent(Intent),
    Intrinsic,
    Kind,
    Len,
    NonOverridable,
    NoPass,
    Optional,
    Parameter,
    Pass,
    Pointer,
    Private,
    Protected,
    Public,
    Save,
    Target,
    Value,
    Volatile,
}

impl Attr {
    /// Which attribute this is.
    pub fn kind(&self) -> AttrKind {
        let has = |wanted| support::token(self.syntax(), |kind| kind == wanted).is_some();
        match support::leading_kinds(self.syntax()).next() {
            Some(ABSTRACT_KW) => AttrKind::Abstract,
            Some(ALLOCATABLE_KW) => AttrKind::Allocatable,
            Some(ASYNCHRONOUS_KW) => AttrKind::Asynchronous,
            Some(CODIMENSION_KW) => AttrKind::Codimension,
            Some(CONTIGUOUS_KW) => AttrKind::Contiguous,
            Some(DEFERRED_KW) => AttrKind::Deferred,
            Some(DIMENSION_KW) => AttrKind::Dimension,
            Some(EXTENDS_KW) => AttrKind::Extends,
            Some(EXTERNAL_KW) => AttrKind::External,
            Some(INTENT_KW) if !has(OUT_KW) => AttrKind::Intent(Intent::In),
            Some(INTENT_KW) if !has(IN_KW) => AttrKind::Intent(Intent::Out),
            Some(INTENT_KW) => AttrKind::Intent(Intent::InOut),
            Some(INTRINSIC_KW) => AttrKind::Intrinsic,
            Some(KIND_KW) => AttrKind::Kind,
            Some(LEN_KW) => AttrKind::Len,
            Some(NON_OVERRIDABLE_KW) => AttrKind::NonOverridable,
            Some(NOPASS_KW) => AttrKind::NoPass,
            Some(OPTIONAL_KW) => AttrKind::Optional,
            Some(PARAMETER_KW) => AttrKind::Parameter,
            Some(PASS_KW) => AttrKind::Pass,
            Some(POINTER_KW) => AttrKind::Pointer,
            Some(PRIVATE_KW) => AttrKind::Private,
            Some(PROTECTED_KW) => AttrKind::Protected,
            Some(PUBLIC_KW) => AttrKind::Public,
            Some(SAVE_KW) => AttrKind::Save,
            Some(TARGET_KW) => AttrKind::Target,
            Some(VALUE_KW) => AttrKind::Value,
            Some(VOLATILE_KW) => AttrKind::Volatile,
            // BIND's keyword is inside its `BindSpec`.
            _ => AttrKind::Bind,
        }
    }
}

/// What a [`GenericSpec`] names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GenericKind {
    /// A name, in lower case.
    Name(SmolStr),
    /// `operator(...)`
    Operator(OperatorKind),
    /// `assignment(=)`
    Assignment,
    /// `read(formatted)`
    ReadFormatted,
    /// `read(unformatted)`
    ReadUnformatted,
    /// `write(formatted)`
    WriteFormatted,
    /// `write(unformatted)`
    WriteUnformatted,
}

impl GenericSpec {
    /// What this names.
    pub fn kind(&self) -> Option<GenericKind> {
        let mut keywords = support::leading_kinds(self.syntax()).filter(|kind| kind.is_keyword());
        Some(match (keywords.next(), keywords.next()) {
            (Some(OPERATOR_KW), _) => GenericKind::Operator(self.operator()?.kind()),
            (Some(ASSIGNMENT_KW), _) => GenericKind::Assignment,
            (Some(READ_KW), Some(FORMATTED_KW)) => GenericKind::ReadFormatted,
            (Some(READ_KW), _) => GenericKind::ReadUnformatted,
            (Some(WRITE_KW), Some(FORMATTED_KW)) => GenericKind::WriteFormatted,
            (Some(WRITE_KW), _) => GenericKind::WriteUnformatted,
            _ => GenericKind::Name(self.name()?.text()),
        })
    }

    /// The operator in `operator(...)`.
    pub fn operator(&self) -> Option<Operator> {
        Operator::first_in(self.syntax())
    }
}

impl UseItem {
    /// What the entity is called here.
    pub fn local(&self) -> Option<GenericSpec> {
        support::child(self.syntax(), 0)
    }

    /// What the module calls the entity; the same node as `local` unless it is renamed.
    pub fn remote(&self) -> Option<GenericSpec> {
        support::child(self.syntax(), 1).or_else(|| self.local())
    }
}

impl SubprogramHeader {
    /// The subprogram's name.
    pub fn name(&self) -> Option<Name> {
        support::child(self.syntax(), 0)
    }
}
