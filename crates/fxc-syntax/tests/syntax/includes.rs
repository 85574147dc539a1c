//! INCLUDE and `#include`.

use expect_test::{Expect, expect};

use crate::support::parse_files;

fn check(files: &[(&str, &str)], expected: Expect) {
    let parsed = parse_files(files);
    let missing = parsed.parse.missing_includes().iter();
    let missing: String = missing
        .map(|it| format!("{}: missing {}\n", parsed.place(it.range()), it.name()))
        .collect();
    expected.assert_eq(&(parsed.statements() + &parsed.messages() + &missing));
}

#[test]
fn included_text_takes_the_place_of_the_line() {
    let main = "include 'b.inc' ! twice\n  INCLUDE\"b.inc\"\nend";
    check(
        &[("a.f90", main), ("b.inc", "x = 1\ninclude 'c.inc'"), ("c.inc", "y = 2")],
        expect![[r#"
            x = 1
            y = 2
            x = 1
            y = 2
            end
        "#]],
    );
    check(
        &[("a.f", "IN CLUDE 'b.inc'\n      END"), ("b.inc", "C\n      X = 1")],
        expect![[r#"
            X = 1
            END
        "#]],
    );
}

#[test]
fn a_construct_may_span_files() {
    check(
        &[("a.f90", "do\ninclude 'b.inc'\nend"), ("b.inc", "end do")],
        expect![[r#"
            do
            end do
            end
        "#]],
    );
}

#[test]
fn errors_point_into_the_included_file() {
    check(
        &[("a.f90", "include 'b.inc'\ny = )\nend"), ("b.inc", "\n  x = )\n")],
        expect![[r#"
            x = )
            y = )
            end
            b.inc:2:7: error[syntax]: expected an expression, found `)`
            a.f90:2:5: error[syntax]: expected an expression, found `)`
        "#]],
    );
}

#[test]
fn only_hash_include_is_preprocessed() {
    let main = "#define N 1\n#include \"b.h\"\ninclude 'b.h'\nend";
    check(
        &[("a.F90", main), ("b.h", "x = N")],
        expect![[r#"
            x = 1
            x = N
            end
        "#]],
    );
}

#[test]
fn guards_let_a_header_include_itself() {
    let header = "#ifndef B\n#define B <b.h>\n#include B\nx = 1\n#endif";
    check(
        &[("a.F90", "#include <b.h>\nend"), ("b.h", header)],
        expect![[r#"
            x = 1
            end
        "#]],
    );
}

#[test]
fn a_missing_file_is_not_an_error() {
    check(
        &[("a.f90", "  include 'mpif.h'\nend")],
        expect![[r#"
            include 'mpif.h'
            end
            a.f90:1:3: missing mpif.h
        "#]],
    );
    check(
        &[("a.F90", "#include \"checks.h\"\nASSERT(x > 0)\nend")],
        expect![[r#"
            include 'checks.h'
            ASSERT ( x > 0 )
            end
            a.F90:1:1: missing checks.h
        "#]],
    );
}

#[test]
fn an_include_line_is_not_a_statement() {
    check(
        &[("a.f90", "x = 1; include 'b.inc'\nend"), ("b.inc", "")],
        expect![[r#"
            x = 1
            include 'b.inc'
            end
            a.f90:1:8: error[syntax]: INCLUDE must have a line to itself, with no label
        "#]],
    );
}
