//! The hazards, over the files in `test_data/lint`: a line that ends in `! warn RULE` must get that
//! warning, and no other line gets any.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use expect_test::expect_file;
use fxc_frontend::{Analysis, Rewrite, rules};

use crate::analyse;

fn samples() -> Vec<(PathBuf, String)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../test_data/lint");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let sources = paths.filter(|path| path.extension().is_some_and(|it| it == "f90"));
    sources.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn warnings(analysis: &Analysis) -> BTreeSet<(u32, &str)> {
    analysis.diagnostics().iter().map(|it| (it.location().start().line(), it.rule())).collect()
}

#[test]
fn exactly_the_marked_lines_get_warnings() {
    let mut wrong = Vec::new();
    for (path, text) in samples() {
        let analysis = analyse(&text);
        let marks = (1..).zip(text.lines());
        let marks =
            marks.filter_map(|(number, line)| Some((number, line.split_once("! warn ")?.1)));
        for (line, rule) in warnings(&analysis).symmetric_difference(&marks.collect()) {
            wrong.push(format!("{}:{line}: {rule}", path.display()));
        }
    }
    assert!(wrong.is_empty(), "missing or unexpected:\n{}", wrong.join("\n"));
}

#[test]
fn messages_and_fixes() {
    for (path, text) in samples() {
        let mut report = String::new();
        for warning in analyse(&text).diagnostics() {
            let (place, line) = (warning.location(), warning.location().start().line());
            let label = warning.labels()[0].text();
            writeln!(report, "{line}: `{}`: {}; {label}", place.text(), warning.message()).unwrap();
            let Some(fix) = warning.fix() else { continue };
            let mut rewrite = Rewrite::new();
            assert!(rewrite.add(fix.edits()));
            let fixed = rewrite.finish().remove(0);
            assert!(!warnings(&analyse(fixed.text())).contains(&(line, warning.rule())), "{place}");
            let code = fixed.text().lines().nth(line as usize - 1).unwrap().split('!').next();
            writeln!(report, "    {:?}: {}", fix.effect(), code.unwrap().trim()).unwrap();
        }
        expect_file![path.with_extension("txt")].assert_eq(&report);
    }
}

#[test]
fn the_examples_of_each_rule_are_true() {
    let explained: Vec<_> =
        rules().iter().filter_map(|it| Some((it.name(), it.explanation()?))).collect();
    assert!(!explained.is_empty());
    for (name, explanation) in explained {
        let blocks = explanation.split("```").filter_map(|block| block.strip_prefix("fortran\n"));
        let found: Vec<Vec<&str>> = blocks
            .map(|code| {
                analyse(&format!("{code}end\n")).diagnostics().iter().map(|it| it.rule()).collect()
            })
            .collect();
        assert_eq!(found, [vec![name], vec![]]);
    }
}
