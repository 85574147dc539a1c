//! Analysis of the programs in `test_data/check` and `test_data/hir`, of projects, and of large input.

use std::path::{Path, PathBuf};

use expect_test::{Expect, expect, expect_file};
use fxc_frontend::{Analysis, Format, Project};

fn analyse<'a>(sources: impl IntoIterator<Item = (&'a str, &'a str)>) -> Analysis {
    let mut project = Project::new();
    for (path, text) in sources {
        project.source(path, text);
    }
    project.hazards(false).analyse().unwrap()
}

/// Each Fortran file in a folder of `test_data`, with its text and its analysis.
fn cases(folder: &str) -> Vec<(PathBuf, String, Analysis)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data").join(folder);
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let case = |path: PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap();
        let analysis = analyse([(path.file_name().unwrap().to_str().unwrap(), text.as_str())]);
        (path, text, analysis)
    };
    let cases: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|it| it != "txt")).map(case).collect();
    assert!(!cases.is_empty());
    cases
}

/// A line that ends in `! error: rule` gets that finding, and no other line gets any.
#[test]
fn findings_are_on_the_marked_lines() {
    for (path, text, analysis) in cases("check") {
        let marker = |(number, line): (u32, &str)| {
            let (severity, rest) = line.rsplit_once("! ")?.1.split_once(": ")?;
            let rule = rest.split(',').next()?;
            matches!(severity, "error" | "warning" | "note")
                .then(|| format!("{number}: {severity} {rule}"))
        };
        let marked: Vec<String> = (1..).zip(text.lines()).filter_map(marker).collect();
        let found = analysis.diagnostics().iter();
        let found: Vec<String> = found
            .map(|it| {
                format!("{}: {} {}", it.location().start().line(), it.severity().name(), it.rule())
            })
            .collect();
        let rendered = Format::Human.render(analysis.diagnostics());
        assert_eq!(found, marked, "in {}\n{rendered}", path.display());
        if marked.is_empty() {
            let statistics = analysis.statistics();
            assert_eq!(
                statistics.known_expressions(),
                statistics.expressions(),
                "in {}",
                path.display()
            );
        } else {
            expect_file![path.with_extension("txt")].assert_eq(&rendered);
        }
    }
}

#[test]
fn typed_trees_match_their_snapshots() {
    for (path, _, analysis) in cases("hir") {
        assert_eq!(Format::Short.render(analysis.diagnostics()), "");
        expect_file![path.with_extension("txt")].assert_eq(&analysis.dump());
    }
}

fn check(sources: &[(&str, &str)], expected: Expect) {
    expected.assert_eq(&Format::Short.render(analyse(sources.iter().copied()).diagnostics()));
}

#[test]
fn modules_come_in_any_order() {
    check(
        &[
            ("a.f90", "use b, only: y => x\nlogical :: p = y\nend"),
            ("b.f90", "module b\nuse c\nend"),
            ("c.f90", "module c\nreal(8), parameter :: x = 1\nend"),
        ],
        expect![[r#"
            a.f90:2:16: error[type-mismatch]: cannot initialize logical(4) with real(8)
        "#]],
    );
}

#[test]
fn a_name_that_one_module_hides_still_comes_through_another() {
    let modules = "module a\ninteger :: x, y\nend\nmodule b\nuse a\nprivate :: x\ninteger :: u, v\nend\nmodule c\nuse b\nuse a\nend";
    check(
        &[
            ("m.f90", modules),
            ("a.f90", "use c, only: x, y\nend"),
            ("b.f90", "use b, only: x, y\nend"),
        ],
        expect![[r#"
            b.f90:1:14: error[undeclared-name]: the module `b` has no public name `x`
        "#]],
    );
}

#[test]
fn a_cycle_of_modules_is_one_error() {
    check(
        &[("a.f90", "module a\nuse b\nend"), ("b.f90", "module b\nuse a\nend")],
        expect![[r#"
        b.f90:2:5: error[invalid-declaration]: `a` depends on the unit that uses it
    "#]],
    );
}

#[test]
fn a_missing_module_is_one_warning() {
    let user = "use mpi\nimplicit none\ntype(comm) :: c\nreal(wp) :: x\ncall init(c%id + x, world(2:))\nend";
    check(
        &[("a.f90", user), ("b.f90", user)],
        expect![[r#"
        a.f90:1:5: warning[missing-module]: the module `mpi` is not among the inputs
    "#]],
    );
}

#[test]
fn a_broken_declaration_is_one_error() {
    check(
        &[("a.f90", "implicit none\nreal :: a(3, b\na(1) = b\nb = c\nend")],
        expect![[r#"
        a.f90:2:15: error[syntax]: expected `,` or `)`, but the statement ends
        a.f90:4:5: error[undeclared-name]: `c` is not declared
    "#]],
    );
}

#[test]
fn the_nearest_module_of_a_name_is_used() {
    check(
        &[
            ("one/m.f90", "module m\ninteger :: a\nend"),
            ("two/m.f90", "module m\ninteger :: b\nend"),
            ("two/main.f90", "use m, only: b\nend"),
            ("one/main.f90", "use m, only: b\nend"),
            ("three/main.f90", "use m, only: b\nend"),
        ],
        expect![[r#"
            one/main.f90:1:14: error[undeclared-name]: the module `m` has no public name `b`
            three/main.f90:1:14: warning[ambiguous-module]: the module `m` has no public name `b`
        "#]],
    );
}

#[test]
fn a_distant_module_does_not_hide_an_intrinsic_one() {
    check(
        &[
            ("shim/src/env.f90", "module iso_fortran_env\ninteger :: own\nend"),
            ("shim/app/main.f90", "use iso_fortran_env, only: own\nend"),
            ("other/app/a.f90", "use iso_fortran_env, only: real64\nend"),
            ("other/app/b.f90", "use, non_intrinsic :: iso_fortran_env, only: own\nend"),
        ],
        expect![""],
    );
}

#[test]
fn chains_of_fifty_thousand_terms_are_ordinary() {
    let chain = |term: &str, operator: &str| vec![term; 50_000].join(operator);
    let text = format!(
        "integer, parameter :: n = {}\nlogical :: p(n / 50000) = [.true.]\nreal :: x\nx = {}\np = {}\nend",
        chain("1", "+"),
        chain("x", "**"),
        chain("p", ".and."),
    );
    let analysis = analyse([("a.f90", text.as_str())]);
    assert_eq!(Format::Short.render(analysis.diagnostics()), "");
    assert!(analysis.dump().contains("n :: integer(4), constant = 50000"));
}

#[test]
fn long_chains_of_declarations_are_ordinary() {
    let constants =
        (1..5000).rev().map(|n| format!("integer, parameter :: c{n} = c{} + 1\n", n - 1));
    let text = constants.collect::<String>() + "integer, parameter :: c0 = 0\nend";
    assert!(analyse([("a.f90", text.as_str())]).dump().contains("constant = 4999"));
}
