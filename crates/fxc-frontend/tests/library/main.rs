//! The library as another project sees it.

mod allow;
mod hazards;
mod json;
mod loading;
mod queries;
mod reports;
mod rewriting;
mod robustness;

use fxc_frontend::{Analysis, Diagnostic};

/// The place and rule of each diagnostic, without the wording.
fn outline(diagnostics: &[Diagnostic]) -> Vec<String> {
    diagnostics.iter().map(|it| format!("{} {}", it.location(), it.rule())).collect()
}

/// Analyses free-form text that has no errors.
fn analyse(text: &str) -> Analysis {
    let analysis = Analysis::of_text("a.f90", text);
    assert!(!analysis.has_errors(), "{:?}", outline(analysis.diagnostics()));
    analysis
}
