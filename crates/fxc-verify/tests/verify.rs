//! Comparing outcomes, and building and running small C programs.

use std::time::Duration;

use expect_test::{Expect, expect};
use fxc_verify::{Ending, Error, Outcome, Sandbox, Tool, first_difference};

fn printed(text: &str) -> Outcome {
    Outcome::new(text, Ending::Status(0))
}

fn check(expected: &Outcome, actual: &Outcome, report: Expect) {
    report.assert_eq(&first_difference(expected, actual, 0.0).unwrap().describe("gfortran", "C"));
}

fn run_c(body: &str, input: &str, time_limit: Duration) -> fxc_verify::Result<Outcome> {
    let sandbox = Sandbox::new()?.with_time_limit(time_limit);
    let source =
        sandbox.write("main.c", format!("#include <stdio.h>\nint main(void) {{ {body} }}\n"))?;
    sandbox.build_c(&[source], &[])?.run(input.as_bytes())
}

#[test]
fn the_first_differing_line_is_shown() {
    check(
        &printed("a\nb \nc\n"),
        &printed("a\nb\x1b"),
        expect![[r#"
        line 2 of the output differs
          gfortran: |b |
                 C: |b\u{1b}| (no line feed)"#]],
    );
    check(
        &printed("a\nb\n"),
        &printed("a\n"),
        expect![[r#"
        line 2 of the output differs
          gfortran: |b|
                 C: (the output has ended)"#]],
    );
}

#[test]
fn the_status_is_compared_after_the_output() {
    check(
        &printed("a\n"),
        &Outcome::new("a\n", Ending::Status(2)),
        expect![[r#"
            the programs did not end alike
              gfortran: exited with status 0
                     C: exited with status 2"#]],
    );
}

#[test]
fn a_tolerance_applies_to_reals_alone() {
    let agree = |a, b| first_difference(&printed(a), &printed(b), 1e-6).is_none();
    assert!(agree("x= 1.0000000D+03 (2.5,-1.)\n", "x=1000.0001   (2.5000001,-1.)\n"));
    assert!(agree("0.1000000+101-2.5\n", "0.10000001E+101 -2.5\n"));
    assert!(agree("-0.1E-16\n", " 0.0\n"));
    assert!(!agree("1.00001\n", "1.0\n"));
    assert!(!agree("0.1+101\n", "0.1+102\n"));
    assert!(!agree("100000000\n", "100000001\n"));
    assert!(!agree("1 2\n", "12\n"));
    assert!(!agree("NaN\n", "1.0\n"));
    assert!(!agree("1.0\n", "1.0 2.0\n"));
}

#[test]
fn a_program_gets_its_input() {
    let outcome =
        run_c("putchar(getchar() + 1); return 3;", "a", Duration::from_secs(600)).unwrap();
    assert_eq!((outcome.stdout(), outcome.ending()), (&b"b"[..], Ending::Status(3)));
}

#[test]
fn an_endless_program_is_stopped_and_agrees_with_nothing() {
    let outcome = run_c("for (;;) {}", "", Duration::from_millis(50)).unwrap();
    check(
        &outcome,
        &outcome,
        expect![[r#"
        the programs did not end alike
          gfortran: did not finish within 50ms
                 C: did not finish within 50ms"#]],
    );
}

#[test]
fn a_compiler_error_is_passed_on() {
    let result = run_c("return undeclared;", "", Duration::from_secs(600));
    assert!(matches!(result, Err(Error::Refused(Tool::C, text)) if text.contains("undeclared")));
}
