//! Rendering, with findings of the test's own so that no stage's wording matters.

use expect_test::expect;
use fxc_frontend::hir::Span;
use fxc_frontend::{Analysis, Diagnostic, Finding, Format, Severity, TextRange};

/// A warning at `primary`, with a label at `secondary`.
fn warning(name: &str, text: &str, primary: &str, secondary: &str) -> Vec<Diagnostic> {
    let analysis = Analysis::of_text(name, text);
    let span = |needle: &str| {
        let start = text.find(needle).unwrap() as u32;
        let range = TextRange::at(start.into(), (needle.len() as u32).into());
        Span::new(analysis.sources()[0].id(), range)
    };
    let finding = Finding::new("test/rule", Severity::Warning, span(primary), "look".into());
    analysis.report([finding.with_label(span(secondary), "and here").with_note("a note")])
}

#[test]
fn each_format() {
    let found = warning("a b.f90", "\tfirst = 1\r\nx = 'é' // second\r\nend", "second", "first");
    expect![[r#"
        warning[test/rule]: look
          ┌─ a b.f90:2:12
          │
        1 │     first = 1
          │     ----- and here
        2 │ x = 'é' // second
          │            ^^^^^^
          │
          = a note

    "#]]
    .assert_eq(&Format::Human.render(&found));
    expect![[r#"
        a b.f90:2:12: warning[test/rule]: look
    "#]]
    .assert_eq(&Format::Short.render(&found));
    expect![[r#"
        [
          {"rule":"test/rule","severity":"warning","message":"look","file":"a b.f90","line":2,"column":12,"end_line":2,"end_column":18,"labels":[{"text":"","file":"a b.f90","line":2,"column":12,"end_line":2,"end_column":18},{"text":"and here","file":"a b.f90","line":1,"column":2,"end_line":1,"end_column":7}],"notes":["a note"],"fix":null}
        ]
    "#]].assert_eq(&Format::Json.render(&found));
    let sarif: serde_json::Value = serde_json::from_str(&Format::Sarif.render(&found)).unwrap();
    expect![[r#"[{"ruleId":"test/rule","ruleIndex":0,"level":"warning","message":{"text":"look\na note"},"locations":[{"physicalLocation":{"artifactLocation":{"uri":"a%20b.f90"},"region":{"startLine":2,"startColumn":12,"endLine":2,"endColumn":18}}}],"relatedLocations":[{"id":1,"message":{"text":"and here"},"physicalLocation":{"artifactLocation":{"uri":"a%20b.f90"},"region":{"startLine":1,"startColumn":2,"endLine":1,"endColumn":7}}}],"fixes":[]}]"#]].assert_eq(&sarif["runs"][0]["results"].to_string());
    assert!(Format::Coloured.render(&found).contains("\x1b["));
    assert_eq!(Format::Json.render(&[]), "[]\n");
}

#[test]
fn a_long_line_is_shown_only_around_its_labels() {
    let terms = " + y".repeat(1000);
    let text = format!("x = 0{terms} + first{terms} + second{terms}\nend");
    expect![[r#"
        warning[test/rule]: look
          ┌─ a.f90:1:8017
          │
        1 │ …y + y + y + y + y + y + y + y + y + first + y + y + y + y + y + y + y + y + y…y + y + y + y + y + y + y + y + y + second + y + y + y + y + y + y + y + y + y…
          │                                      -----                                                                         ^^^^^^
          │                                      │                                                                              
          │                                      and here
          │
          = a note

    "#]].assert_eq(&Format::Human.render(&warning("a.f90", &text, "second", "first")));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let found = warning("\x1b.f90", "x = y ! \x1b[2J\x07\nend", "x", "y");
    for format in [Format::Human, Format::Short] {
        assert!(!format.render(&found).contains(['\x1b', '\x07']));
    }
}
