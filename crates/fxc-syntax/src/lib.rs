//! A lossless parser and preprocessor for fixed- and free-form Fortran.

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
