//! Makes a failing case as small as it can be while it still fails.

use super::case::Case;
use super::expr::Expr;
use super::runner::{Build, Runner};

/// Gives the smallest failing case found, with the report of its failure.
pub(super) fn shrink(
    mut case: Case,
    mut report: String,
    build: Build,
    runner: &Runner,
) -> anyhow::Result<(Case, String)> {
    loop {
        let (mut trials, _) = runner.references(&smaller_cases(&case))?;
        let Some(failure) = runner.failures(&trials, build, 1)?.pop() else {
            return Ok((case, report));
        };
        (case, report) = (trials.swap_remove(failure.index).0, failure.report);
    }
}

fn size(case: &Case) -> (usize, usize) {
    (case.statements.nodes().len(), case.procedure("").len())
}

/// The cases that print one part of `case`, or have a leaf in place of one part; smallest first.
fn smaller_cases(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    for (index, node) in case.statements.nodes().into_iter().enumerate().skip(1) {
        cases.push(Case { statements: case.generator.printing(node.clone()), ..case.clone() });
        let mut with_leaf = |leaf: fn(&mut Case, &Expr) -> Expr| {
            let mut case = case.clone();
            let leaf = leaf(&mut case, node);
            case.statements.replace(index, leaf);
            cases.push(case);
        };
        with_leaf(|case, node| case.generator.whole_variable(&node.spec));
        if !node.spec.opaque {
            with_leaf(|case, node| case.generator.constant_leaf(&node.spec));
        }
    }
    cases.retain(|smaller| size(smaller) < size(case));
    cases.sort_by_cached_key(size);
    cases
}
