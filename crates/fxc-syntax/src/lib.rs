//! A lossless parser and preprocessor for fixed- and free-form Fortran.
//!
//! ```
//! use fxc_syntax::ast::{self, AstNode};
//! use fxc_syntax::{FileId, Form, NoIncludes, ParseOptions, parse_file};
//!
//! let text = "      DO 10 I = 1.5\n      END\n";
//! let options = ParseOptions::default().with_form(Form::Fixed);
//! let tree = parse_file(FileId::new(0), &text.into(), &options, &NoIncludes).tree();
//! let name = tree.descendants().find_map(ast::NameRef::cast).unwrap();
//! assert_eq!(name.text(), "do10i");
//! assert_eq!(tree.to_string(), text);
//! ```

mod advice;
pub mod ast;
mod construct;
mod encoding;
mod error;
mod expand;
mod files;
mod grammar;
mod kind;
mod lexical;
mod limits;
mod options;
mod parse;
mod parser;
mod prescan;
mod structure;
mod tree;

pub use rowan::{NodeOrToken, TextRange, TextSize, WalkEvent};
pub use smol_str::SmolStr;

pub use crate::construct::Construct;
pub use crate::encoding::{Encoding, Source, decode};
pub use crate::error::{Expected, SyntaxError, SyntaxErrorKind};
pub use crate::files::{FileId, FileRange, IncludeResolver, MissingInclude, NoIncludes, SourceMap};
pub use crate::kind::SyntaxKind;
pub use crate::limits::Limit;
pub use crate::options::{Form, ParseOptions};
pub use crate::parse::{Parse, parse_declarations, parse_expr, parse_file};
pub use crate::tree::{Fortran, SyntaxElement, SyntaxNode, SyntaxToken, spelling, token_range};
