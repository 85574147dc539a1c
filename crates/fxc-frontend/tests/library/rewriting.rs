//! Edits, and what the right margin does to them.

use fxc_frontend::{Project, Rewrite, TextRange};

/// Replaces each `old` with its `new`, all or none.
fn rewrite(name: &str, bytes: impl Into<Vec<u8>>, changes: &[(&str, &str)]) -> Option<Vec<u8>> {
    let sources = Project::new().source(name, bytes).load().unwrap();
    let edit = |&(old, new): &(&str, &str)| {
        let start = sources[0].tree().to_string().find(old).unwrap() as u32;
        sources[0].replace(TextRange::at(start.into(), (old.len() as u32).into()), new)
    };
    let mut rewrite = Rewrite::new();
    let is_added = rewrite.add(&changes.iter().map(edit).collect::<Option<Vec<_>>>()?);
    let result = rewrite.finish().pop().map(|file| file.bytes().to_vec());
    assert_eq!(is_added, result.is_some());
    result
}

fn card(code: &str) -> Vec<u8> {
    format!("      {code:66}SEQ00010\n      END\n").into()
}

#[test]
fn sequence_numbers_stay_in_their_columns() {
    let longer = rewrite("a.f", card("X = 0.1 + 0.2"), &[("0.1", "0.1D0"), ("0.2", "0.2D0")]);
    assert_eq!(longer, Some(card("X = 0.1D0 + 0.2D0")));
    assert_eq!(rewrite("a.f", card("P = A.EQ.B"), &[(".EQ.", "==")]), Some(card("P = A==  B")));
}

#[test]
fn code_is_never_pushed_past_the_margin() {
    let fixed = |width: usize| format!("      X = {:>width$}\n      END\n", "0.1");
    assert!(rewrite("a.f", fixed(60), &[("0.1", "0.1D0")]).is_some());
    assert_eq!(rewrite("a.f", fixed(61), &[("0.1", "0.1D0")]), None);
    assert_eq!(rewrite("a.f90", format!("x = {:>128}\nend", "0.1"), &[("0.1", "0.1d0")]), None);
}

#[test]
fn a_continued_literal_keeps_its_length() {
    let text = "      PRINT *, A.EQ.B, 'one\n     &two'\n      END\n";
    let expected = text.replace(".EQ.", "==  ");
    assert_eq!(rewrite("a.f", text, &[(".EQ.", "==")]), Some(expected.into()));
    assert_eq!(rewrite("a.f", text, &[(".EQ.", ".EQV.")]), None);
}

#[test]
fn overlapping_edits_and_text_from_macros_are_refused() {
    assert_eq!(rewrite("a.f90", "x = a + b\nend", &[("a +", "c -"), ("+ b", "* d")]), None);
    assert_eq!(rewrite("a.F90", "#define N 42\nx = N\nend", &[("= 42", "= 1")]), None);
}

#[test]
fn a_file_keeps_its_encoding() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let new = rewrite("a.f90", utf16("\u{feff}x = 1 ! é\r\nend"), &[("1", "2")]);
    assert_eq!(new, Some(utf16("\u{feff}x = 2 ! é\r\nend")));
    assert_eq!(rewrite("a.f90", b"s = 'x' ! \xE9\nend", &[("'x'", "'λ'")]), None);
}
