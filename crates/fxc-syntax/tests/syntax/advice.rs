//! A file that is read with the wrong options gets one message, which names the right ones.

use expect_test::{Expect, expect};
use fxc_syntax::Form;

use crate::support::{parse, parse_with};

fn check(name: &str, text: &str, messages: Expect) {
    messages.assert_eq(&parse(name, text).messages());
}

const FIXED: &str = "C     Adds.\n      X = 1 +\n     &    2\nC     Ends.\n      END\n";
const FREE: &str = "program p\n  x = 1 + &\n    2\nend program\n";

#[test]
fn the_other_form() {
    check(
        "a.f90",
        FIXED,
        expect![[r#"
            a.f90:1:1: error[source-form]: this file looks like fixed form; pass `--form fixed`
        "#]],
    );
    check(
        "a.f",
        FREE,
        expect![[r#"
            a.f:1:1: error[source-form]: this file looks like free form; pass `--form free`
        "#]],
    );
    assert_eq!(parse_with(&[("a.f90", FIXED)], |it| it.with_form(Form::Fixed)).messages(), "");
    assert_eq!(parse_with(&[("a.f", FREE)], |it| it.with_form(Form::Free)).messages(), "");
}

#[test]
fn long_lines() {
    let line = format!("      CALL F({}X)\n", "ARGUMENT, ".repeat(8));
    let text = format!("{line}{line}      END\n");
    check(
        "a.f",
        &text,
        expect![[r#"
            a.f:1:74: error[source-form]: statements in this file run past column 72; pass `--line-length 132`
        "#]],
    );
    for columns in [132, 0] {
        assert_eq!(parse_with(&[("a.f", &text)], |it| it.with_line_length(columns)).messages(), "");
    }
}

#[test]
fn a_term_past_the_margin_is_a_warning_and_a_sequence_number_is_not() {
    check(
        "a.f",
        &format!("{:72}+ Y\n      END\n", "      X = 1"),
        expect![[r#"
            a.f:1:73: warning[source-form]: statements in this file run past column 72; pass `--line-length 132`
        "#]],
    );
    check("a.f", &format!("{:72}MAIN0010\n      END\n", "      X = 1"), expect![""]);
}

#[test]
fn directives_without_the_preprocessor() {
    let alternatives = "#ifdef A\nif (a) then\n#else\nif (b) then\n#endif\nend if\nend\n";
    check(
        "a.f90",
        alternatives,
        expect![[r#"
            a.f90:1:1: error[source-form]: this file needs the preprocessor; pass `--cpp`
        "#]],
    );
    check(
        "a.f90",
        "#ifdef A\nx = 1\n#endif\nend\n",
        expect![[r#"
            a.f90:1:1: warning[source-form]: this file needs the preprocessor; pass `--cpp`
        "#]],
    );
}

#[test]
fn a_template_for_fypp() {
    check(
        "a.F90",
        "subroutine s(x)\n  #:if WITH_MPI\n  @:ASSERT(x > 0)\n  #:endif\nend\n",
        expect![[r#"
            a.F90:2:3: error[source-form]: this is a template for fypp; check what fypp makes of it
        "#]],
    );
}

#[test]
fn a_binary_file() {
    check(
        "a.f90",
        "\x7FELF\x02\x01\0\0\0\n\x03\0>\0",
        expect![[r#"
            a.f90:1:1: error[source-form]: this is not a text file
        "#]],
    );
}
