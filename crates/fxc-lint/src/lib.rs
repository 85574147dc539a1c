//! Warnings about valid Fortran that gives wrong numbers.
//!
//! Each [`Hazard`] has a file under `hazards/` with its documentation and its check. A check reads
//! the typed tree, and uses types and values so that the harmless twin of a mistake stays silent.
//!
//! ```
//! use fxc_syntax::{FileId, NoIncludes, ParseOptions, parse_file};
//!
//! let text = "x = x**(1/3)\nend\n";
//! let parse = parse_file(FileId::new(0), &text.into(), &ParseOptions::default(), &NoIncludes);
//! let tree = parse.tree().green().into_owned();
//! let (program, _) = fxc_sema::analyse(1, |_| Some(tree.clone()), Default::default()).into_parts();
//! let findings = fxc_lint::Linter::new(&program).check(program.units().next().unwrap());
//! assert_eq!(findings[0].rule(), "integer-division");
//! ```

mod context;
mod data;
mod hazard;
mod hazards;
mod kind_names;
mod magnitude;
mod patterns;
mod rounding;

use fxc_sema::Diagnostic;
use fxc_sema::effects::Effects;
use fxc_sema::hir::{Program, Span, Unit};

use self::context::Context;
pub use self::hazard::Hazard;

/// Every hazard, by name.
pub fn hazards() -> &'static [Hazard] {
    hazards::ALL
}

type Spelling<'a> = dyn Fn(Span) -> Option<String> + Sync + 'a;

/// Finds the hazards in the units of one program. Threads can share it.
pub struct Linter<'a> {
    program: &'a Program,
    effects: Effects,
    spelling: Box<Spelling<'a>>,
}

impl<'a> Linter<'a> {
    /// Prepares to check the units of `program`.
    pub fn new(program: &'a Program) -> Linter<'a> {
        Linter { program, effects: Effects::new(program), spelling: Box::new(|_| None) }
    }

    /// Lets the checks ask how a literal or operator was written, which the typed tree does not say.
    ///
    /// Without it, a literal is taken to be the shortest that has its value, and is not rewritten.
    #[must_use]
    pub fn with_spelling(
        self,
        spelling: impl Fn(Span) -> Option<String> + Sync + 'a,
    ) -> Linter<'a> {
        Linter { spelling: Box::new(spelling), ..self }
    }

    /// The findings in one unit, in the order of its source.
    pub fn check(&self, unit: &Unit) -> Vec<Diagnostic> {
        let mut findings = Vec::new();
        let operations = &context::operations(unit);
        for hazard in hazards() {
            let context = Context { linter: self, program: self.program, unit, hazard, operations };
            (hazard.check)(context, &mut findings);
        }
        findings.sort_by_key(|finding| {
            (finding.span().range().start(), finding.span().range().end(), finding.rule())
        });
        // One expression can be converted twice, or be reached from two places.
        findings.dedup_by_key(|finding| (finding.span(), finding.rule()));
        findings
    }
}
