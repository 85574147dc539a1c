//! The kinds of tokens and nodes.

macro_rules! syntax_kinds {
    (tokens { $($token:ident $(= $text:literal)?,)* } nodes { $($node:ident,)* }) => {
        /// The kind of a token or a node.
        ///
        /// A comparison has one kind for both spellings: `.eq.` and `==` are [`SyntaxKind::EQ`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        #[non_exhaustive]
        #[repr(u16)]
        pub enum SyntaxKind {
            /// Blanks, tabs, line ends, form feeds and a final Ctrl-Z.
            WHITESPACE,
            /// A comment after a statement, or a run of comment lines.
            COMMENT,
            /// A free-form `&` or a fixed-form mark in column 6.
            CONTINUATION,
            /// `;` between statements.
            SEMICOLON,
            /// Text past the last column, on a `D` line's mark, or switched off by `#if`.
            IGNORED,
            /// A preprocessor line.
            DIRECTIVE,
            /// A further piece of a token that a continuation or a blank has split.
            FRAGMENT,
            /// An empty token for each blank that pads a short fixed-form line inside a string.
            PADDING,
            $(#[doc = concat!("A token" $(, ": `", $text, "`")?, ".")] $token,)*
            $(#[doc = "A node; see the type of this name in [`ast`](crate::ast)."] $node,)*
        }

        impl SyntaxKind {
            pub(crate) const ALL: &[SyntaxKind] = &[
                Self::WHITESPACE, Self::COMMENT, Self::CONTINUATION, Self::SEMICOLON, Self::IGNORED,
                Self::DIRECTIVE, Self::FRAGMENT, Self::PADDING, $(Self::$token,)* $(Self::$node,)*
            ];

            /// The lower-case text of a keyword or a symbol; empty for any other kind.
            #[inline]
            pub const fn text(self) -> &'static str {
                match self {
                    $($(Self::$token => $text,)?)*
                    _ => "",
                }
            }
        }
    };
}

#[rustfmt::skip]
mod generated;

pub use generated::SyntaxKind;

impl SyntaxKind {
    /// Whether tokens of this kind are passed over by the grammar.
    pub fn is_trivia(self) -> bool {
        self <= SyntaxKind::PADDING
    }

    /// Whether this is a keyword. Keywords are not reserved: `if` as a name is an `IDENT`.
    pub fn is_keyword(self) -> bool {
        self.text().starts_with(|c: char| c.is_ascii_alphabetic())
    }
}

/// Whether nodes of this kind consist of statements.
pub(crate) fn holds_statements(kind: SyntaxKind) -> bool {
    use SyntaxKind::*;
    matches!(
        kind,
        MAIN_PROGRAM
            | MODULE
            | SUBMODULE
            | BLOCK_DATA
            | SUBPROGRAM
            | DERIVED_TYPE_DEF
            | ENUM_DEF
            | INTERFACE_BLOCK
            | ASSOCIATE_CONSTRUCT
            | BLOCK_CONSTRUCT
            | CHANGE_TEAM_CONSTRUCT
            | CRITICAL_CONSTRUCT
            | DO_CONSTRUCT
            | FORALL_CONSTRUCT
            | IF_CONSTRUCT
            | IF_BRANCH
            | SELECT_CASE_CONSTRUCT
            | CASE_BRANCH
            | SELECT_RANK_CONSTRUCT
            | RANK_BRANCH
            | SELECT_TYPE_CONSTRUCT
            | TYPE_GUARD_BRANCH
            | WHERE_CONSTRUCT
            | WHERE_BRANCH
    )
}
