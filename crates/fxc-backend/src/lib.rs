//! Translates analysed Fortran to Rust and C.
//!
//! One lowering decides what the program means, as an ordered IR; each target then only spells it.
//! The crate does no input or output: it gives files as text.
//!
//! ```
//! use fxc_backend::{Host, Location, Options, Target};
//! use fxc_syntax::{FileId, NoIncludes, ParseOptions, parse_file};
//!
//! struct OneLine;
//!
//! impl Host for OneLine {
//!     fn locate(&self, _: fxc_sema::hir::Span) -> Location {
//!         Location::new("half.f90", 1)
//!     }
//! }
//!
//! let text = "function half(x); half = x/2; end";
//! let parse = parse_file(FileId::new(0), &text.into(), &ParseOptions::default(), &NoIncludes);
//! let tree = parse.tree().green().into_owned();
//! let (program, _) = fxc_sema::analyse(1, |_| Some(tree.clone()), Default::default()).into_parts();
//! let rust = fxc_backend::translate(&program, &OneLine, &Target::Rust, &Options::default());
//! assert!(rust.unwrap().files()[0].text().contains("pub fn half(x: f32) -> f32"));
//! ```

mod c;
mod ir;
mod lower;
mod names;
mod rust;
mod stack;
mod structure;
mod text;
mod tidy;

use std::sync::Arc;

use fxc_sema::hir::{self, ScopeId, Span};

/// What the back end needs from whoever loaded the sources.
pub trait Host: Sync {
    /// The file and line that the user wrote.
    fn locate(&self, span: Span) -> Location;

    /// Called as the work advances, from any thread.
    fn progress(&self, _done: usize, _total: usize) {}
}

/// A line of a source file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Location {
    file: Arc<str>,
    line: u32,
}

impl Location {
    /// `file` is a name without its folder, so that the output does not depend on where it is made.
    pub fn new(file: impl Into<Arc<str>>, line: u32) -> Location {
        Location { file: file.into(), line }
    }
}

/// What to translate, and how.
#[derive(Debug, Clone, Default)]
pub struct Options {
    roots: Roots,
    wrapping: bool,
}

#[derive(Debug, Clone, Default)]
enum Roots {
    #[default]
    Everything,
    Named(Vec<String>),
    Expression(ScopeId),
}

impl Options {
    /// Only these procedures, modules or programs, and what they need. `module::name` chooses
    /// among procedures of one name.
    pub fn only(self, names: Vec<String>) -> Options {
        Options { roots: Roots::Named(names), ..self }
    }

    /// Only a function of the variables of the lone expression that stands in `scope`.
    pub fn expression(self, scope: ScopeId) -> Options {
        Options { roots: Roots::Expression(scope), ..self }
    }

    /// Whether integer arithmetic wraps around on overflow.
    pub fn wrapping(self, wrapping: bool) -> Options {
        Options { wrapping, ..self }
    }
}

/// The form of the output.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// One Rust file.
    Rust,
    /// A Cargo package of this name, which carries the runtime.
    RustPackage(String),
    /// One C file, and the headers that it needs.
    C,
}

/// A file of the output.
#[derive(Debug, Clone)]
pub struct File {
    path: String,
    text: String,
    is_runtime: bool,
}

impl File {
    /// Its path in the package, or from the folder of the C file. Empty for the one Rust or C file.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Its contents.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it is a copy of the runtime, and so already formatted.
    pub fn is_runtime(&self) -> bool {
        self.is_runtime
    }
}

/// A finished translation.
#[derive(Debug, Clone)]
pub struct Translation {
    files: Vec<File>,
    notes: Vec<Remark>,
}

impl Translation {
    /// The files. For one Rust or C file, that is the first.
    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// Choices that the user should know of.
    pub fn notes(&self) -> &[Remark] {
        &self.notes
    }
}

/// A reason for refusing a translation, or a note on one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Remark {
    rule: &'static str,
    message: String,
    span: Option<Span>,
}

impl Remark {
    fn untranslatable(what: impl std::fmt::Display, span: Span) -> Remark {
        Remark {
            rule: "untranslatable",
            message: format!("cannot translate {what}"),
            span: Some(span),
        }
    }

    /// `untranslatable`, `missing-procedure`, `unknown-root` or `duplicate-procedure`.
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// What it is about, in the user's terms.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where, unless it is about a name given to [`Options::only`].
    pub fn span(&self) -> Option<Span> {
        self.span
    }
}

/// Translates a program that was analysed without errors, or says where it cannot.
pub fn translate(
    program: &hir::Program,
    host: &dyn Host,
    target: &Target,
    options: &Options,
) -> Result<Translation, Vec<Remark>> {
    let (mut program, notes) = lower::program(program, host, target, options)?;
    structure::program(&mut program);
    let files = match target {
        Target::Rust => rust::file(program, options),
        Target::RustPackage(name) => rust::package(program, name, options),
        Target::C => c::files(program, options),
    };
    Ok(Translation { files, notes })
}

/// The steps that both targets take to evaluate the lone expression in `scope`, a line each.
pub fn steps(
    program: &hir::Program,
    host: &dyn Host,
    scope: ScopeId,
) -> Result<Vec<String>, Vec<Remark>> {
    let options = Options::default().expression(scope);
    let (program, _) = lower::program(program, host, &Target::C, &options)?;
    let function = program.procedures.iter().rfind(|it| it.linkage == ir::Linkage::Public);
    Ok(function.map(|it| ir::display::steps(&program, it)).unwrap_or_default())
}
