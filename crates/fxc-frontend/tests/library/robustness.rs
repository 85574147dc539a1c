//! No input makes the library panic, even on a thread with a small stack.

use fxc_frontend::{Analysis, Format, Position, Project};

/// Asks for all that the library can say, and gives the size of the answers.
fn exercise(analysis: &Analysis) -> usize {
    let formats = [Format::Human, Format::Short, Format::Json, Format::Sarif];
    let mut answers = Vec::from(formats.map(|format| format.render(analysis.diagnostics())));
    answers.push(analysis.to_json());
    for source in analysis.sources() {
        answers.push(source.to_json());
        for place in (1..20).filter_map(|it| source.file().at(Position::new(it, it))) {
            answers.extend(analysis.expr_at(&place).map(|it| analysis.explain(it).to_string()));
            let definition = analysis.symbol_at(&place).and_then(|it| analysis.definition(it));
            answers.extend(definition.map(|it| it.to_string()));
        }
    }
    answers.extend(analysis.expression().map(|it| analysis.explain(it).to_json()));
    answers.iter().map(String::len).sum()
}

#[test]
fn damaged_programs() {
    let original = include_bytes!("../../../../test_data/json/wide.f90");
    let mut random = fastrand::Rng::with_seed(1);
    for name in ["a.f90", "a.F90", "a.f"].into_iter().cycle().take(60) {
        let mut bytes = original.to_vec();
        for _ in 0..random.usize(1..6) {
            let (at, from) = (random.usize(..bytes.len() - 8), random.usize(..original.len() - 8));
            let noise = [random.u8(..)];
            let new = if random.bool() { &original[from..][..random.usize(..8)] } else { &noise };
            bytes.splice(at..at + random.usize(..8), new.iter().copied());
        }
        assert!(exercise(&Analysis::of_text(name, bytes)) > 0);
    }
}

#[test]
fn expressions_that_are_not() {
    for text in ["", " ", "\n", "1 +", "(", "'é", "1; 2", "1\n2", "&", "! x", "\0", "x = 1"] {
        let analysis = Project::new().analyse_expression(text, &["real ::", "end"]);
        assert!(analysis.has_errors() && exercise(&analysis) > 0, "{text:?}");
    }
}

#[test]
fn long_and_deep_expressions() {
    let deep = "(".repeat(900) + "x" + &")".repeat(900);
    for text in [vec!["x"; 10_000].join("+"), vec!["x"; 900].join("**"), deep] {
        let analysis = Project::new().analyse_expression(&text, &[]);
        assert!(!analysis.has_errors() && exercise(&analysis) > text.len());
    }
}
