//! The C preprocessor, as gfortran applies it.

use expect_test::{Expect, expect};

use crate::support::{parse, parse_with};

fn check(lines: &[&str], expected: Expect) {
    let parsed = parse("a.F90", lines.join("\n") + "\nend\n");
    expected.assert_eq(&(parsed.statements().replace("end\n", "") + &parsed.messages()));
}

#[test]
fn object_macros() {
    check(
        &["#define N M + \\", " 1", "# define M 2", "x = N + n + NN", "#undef N", "y = N"],
        expect![[r#"
            x = 2 + 1 + n + NN
            y = N
        "#]],
    );
}

#[test]
fn function_macros() {
    check(
        &[
            "#define SQUARE(x) ((x)*(x))",
            "#define SHOW(x) print *, 'x', x",
            "#define JOIN(a, b) a/**/b",
            "SQUARE = SQUARE(SQUARE(f(1, ',')))",
            "SHOW(total)",
            "JOIN(left,right) = 1",
        ],
        expect![[r#"
            SQUARE = ( ( ( ( f ( 1 , ',' ) ) * ( f ( 1 , ',' ) ) ) ) * ( ( ( f ( 1 , ',' ) ) * ( f ( 1 , ',' ) ) ) ) )
            print * , 'total' , total
            leftright = 1
        "#]],
    );
}

#[test]
fn strings_and_concatenation_are_left_alone() {
    check(
        &["#define N 1", "s = 'N /* */' // t /* gone */ // \"N\""],
        expect![[r#"
            s = 'N /* */' // t // "N"
        "#]],
    );
}

#[test]
fn predefined_macros() {
    check(
        &["", "print *, __FILE__, __LINE__, __GFORTRAN__"],
        expect![[r#"
            print * , "a.F90" , 2 , 1
        "#]],
    );
}

#[test]
fn conditionals() {
    check(
        &[
            "#if 0",
            "it's not Fortran",
            "#  if 1 / 0",
            "#  unknown",
            "#  endif",
            "#elif defined(__GNUC__) && !defined OTHER",
            "x = 1",
            "#else",
            "x = 2",
            "#endif",
        ],
        expect![[r#"
            x = 1
        "#]],
    );
}

#[test]
fn conditions_are_c_expressions() {
    let is_true = |condition: &str| {
        let parsed = parse("a.F90", format!("#define TWO 2\n#if {condition}\nend\n#endif\n"));
        assert_eq!(parsed.messages(), "", "{condition}");
        parsed.parse.units().count() == 1
    };
    let truths = ["1 + TWO * 3 == 7", "0x10 == 020L", "-7 / 2 == -3", "(1 << 4 | 1) == 17"];
    for condition in truths.into_iter().chain(["1 || 1 / 0", "'a' == 97", "~0 < 0", "0 ? 0 : 1"]) {
        assert!(is_true(condition), "{condition}");
    }
    for condition in ["UNDEFINED", "defined(UNDEFINED)", "2 > 1 > 1", "0 && 1 / 0", "7 % 7"] {
        assert!(!is_true(condition), "{condition}");
    }
}

#[test]
fn options_define_macros_and_turn_the_preprocessor_on() {
    let parsed = parse_with(&[("a.f90", "x = N + F(1)\nend")], |options| {
        options.with_preprocessing(true).with_define("N", "3").with_define("F(a)", "a*a")
    });
    expect![[r#"
        x = 3 + 1 * 1
        end
    "#]]
    .assert_eq(&parsed.statements());
}

#[test]
fn errors_point_at_what_the_user_wrote() {
    check(
        &["#define LONG (1 + * 2)", "#define A 1000000", "x = LONG", "y = A + )"],
        expect![[r#"
            x = ( 1 + * 2 )
            y = 1000000 + )
            a.F90:3:5: error[syntax]: expected an expression, found `*`
            a.F90:4:9: error[syntax]: expected an expression, found `)`
        "#]],
    );
}

#[test]
fn faulty_directives() {
    check(
        &[
            "#define F(a, a)",
            "#define G(a) a",
            "x = G(1, 2)",
            "#include nothing",
            "#inclde \"a.h\"",
            "#error no such platform",
            "#warning old",
            "#else",
            "#if 1 +",
            "#endif",
            "#ifndef A",
        ],
        expect![[r#"
            x = G
            a.F90:1:1: error[preprocessor]: this directive needs a list of distinct parameter names
            a.F90:3:5: error[preprocessor]: the macro `G` takes 1 argument, not 2
            a.F90:4:1: error[preprocessor]: this directive needs a file's name in `""` or `<>`
            a.F90:5:1: error[preprocessor]: unknown directive `#inclde`
            a.F90:6:1: error[preprocessor]: #error no such platform
            a.F90:8:1: error[preprocessor]: `#else` has no matching `#if`
            a.F90:9:1: error[preprocessor]: this directive needs a C integer expression
            a.F90:11:1: error[preprocessor]: this `#if` has no `#endif`
            a.F90:7:1: warning[preprocessor]: #warning old
        "#]],
    );
    check(
        &["x = 1 ! data/*.txt"],
        expect![[r#"
            a.F90:1:13: error[preprocessor]: the preprocessor reads `/*` as a comment, and it has no `*/`
        "#]],
    );
    check(
        &["#define G(a) a", "x = G(1"],
        expect![[r#"
            a.F90:2:5: error[preprocessor]: the arguments of the macro `G` have no `)`
        "#]],
    );
}
