//! The typed view of the tree, generated from `fortran.ungram`.
//!
//! A statement with a syntax error is an [`ErrorStmt`], unless it opens, divides or closes a unit
//! or a construct. Then it keeps its kind and at most its label and names, and
//! [`Statement::is_broken`] is true. In any other statement, every child that the grammar requires
//! is present.

macro_rules! ast_node {
    ($(#[$doc:meta])* $name:ident = $kind:ident { $($field:ident: $how:ident $args:tt,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name(SyntaxNode);

        impl AstNode for $name {
            type Language = Fortran;

            #[inline]
            fn can_cast(kind: SyntaxKind) -> bool {
                kind == SyntaxKind::$kind
            }

            fn cast(node: SyntaxNode) -> Option<Self> {
                Self::can_cast(node.kind()).then(|| Self(node))
            }

            fn syntax(&self) -> &SyntaxNode {
                &self.0
            }
        }

        impl $name {
            $(accessor!($field $how $args);)*
        }
    };
}

macro_rules! accessor {
    ($field:ident child($ty:ident, $index:literal)) => {
        #[doc = concat!("The `", stringify!($field), "` child.")]
        pub fn $field(&self) -> Option<$ty> {
            support::child(&self.0, $index)
        }
    };
    ($field:ident children($ty:ident)) => {
        #[doc = concat!("The `", stringify!($field), "`, in source order.")]
        pub fn $field(&self) -> AstChildren<$ty> {
            AstChildren::new(&self.0)
        }
    };
    ($field:ident token($($kind:ident),*)) => {
        /// The token of this name in the rule.
        pub fn $field(&self) -> Option<SyntaxToken> {
            support::token(&self.0, |kind| matches!(kind, $(SyntaxKind::$kind)|*))
        }
    };
}

macro_rules! ast_enum {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $kind:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("See [`", stringify!($variant), "`].")] $variant($variant),)*
        }

        impl AstNode for $name {
            type Language = Fortran;

            #[inline]
            fn can_cast(kind: SyntaxKind) -> bool {
                matches!(kind, $(SyntaxKind::$kind)|*)
            }

            fn cast(node: SyntaxNode) -> Option<Self> {
                match node.kind() {
                    $(SyntaxKind::$kind => Some(Self::$variant($variant(node))),)*
                    _ => None,
                }
            }

            fn syntax(&self) -> &SyntaxNode {
                match self {
                    $(Self::$variant(node) => &node.0,)*
                }
            }
        }

        $(impl From<$variant> for $name {
            fn from(node: $variant) -> Self {
                Self::$variant(node)
            }
        })*
    };
}

mod declarations;
mod expressions;
#[rustfmt::skip]
mod generated;
mod statements;
mod support;

pub use rowan::ast::AstNode;

pub use self::declarations::{AttrKind, BaseType, GenericKind, Intent, Length};
pub use self::expressions::{LiteralValue, Operator, OperatorKind};
pub use self::generated::*;
pub use self::statements::{ImageControlKind, IoKind, Statement};
pub use self::support::AstChildren;
