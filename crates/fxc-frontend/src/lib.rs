//! A Fortran frontend as a library: load, analyse, query and report.
//!
//! A [`Project`] names files, folders and texts. Its [`Analysis`] has the typed tree ([`hir`]), the
//! lossless syntax tree of each [`Source`] ([`ast`]), and [`Diagnostic`]s as data. Nothing here
//! prints, exits or writes a file, bad input gives diagnostics, and results can be shared between
//! threads.
//!
//! ```
//! use fxc_frontend::{Position, Project, hir};
//!
//! let analysis = Project::new()
//!     .source("kinds.f90", "module kinds\n  integer, parameter :: dp = kind(1d0)\nend\n")
//!     .source("main.f90", "use kinds\nreal(dp) :: a(3)\nprint *, 2*a\nend\n")
//!     .analyse()?;
//! assert!(!analysis.has_errors());
//!
//! let star = analysis.file("main.f90").unwrap().at(Position::new(3, 11)).unwrap();
//! let product = &analysis.program()[analysis.expr_at(&star).unwrap()];
//! assert_eq!(product.ty(), hir::Type::Real(8));
//! assert_eq!(product.shape().extents(), Some(&[hir::Extent::Constant(3)][..]));
//! # Ok::<(), fxc_frontend::ReadError>(())
//! ```
//!
//! The crate's `examples` folder has a custom lint, a rewrite and a small back end.

mod allow;
mod analysis;
mod build_order;
mod constant;
mod diagnostic;
mod discover;
mod explain;
mod file;
mod json;
mod lines;
mod loader;
mod margin;
mod project;
mod query;
mod report;
mod rewrite;
mod rule;
mod source;
mod statistics;

pub use fxc_sema::{
    Annotation, Diagnostic as Finding, Fix as Suggestion, FixEffect, Severity, hir,
};
pub use fxc_syntax::{
    Form, Fortran, NodeOrToken, SyntaxElement, SyntaxKind, SyntaxNode, SyntaxToken, TextRange,
    TextSize, WalkEvent, ast, spelling, token_range,
};

pub use self::analysis::Analysis;
pub use self::constant::Constant;
pub use self::diagnostic::{Diagnostic, Fix, Label};
pub use self::explain::Explanation;
pub use self::file::{File, Location};
pub use self::json::JSON_VERSION;
pub use self::lines::Position;
pub use self::loader::ReadError;
pub use self::project::Project;
pub use self::report::Format;
pub use self::rewrite::{Edit, Rewrite, Rewritten};
pub use self::rule::{Level, Rule, UnknownRule, rules};
pub use self::source::Source;
pub use self::statistics::Statistics;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct ManualExamples;
