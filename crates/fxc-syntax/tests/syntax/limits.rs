//! Input at each limit is read, and input past it gets one located refusal.

use expect_test::{Expect, expect};
use fxc_syntax::Limit;
use fxc_syntax::ast::{self, AstNode};

use crate::support::{Parsed, parse, parse_files};

/// `build` makes input that uses this much of what `limit` bounds.
fn check(limit: Limit, build: impl Fn(usize) -> Parsed, refusal: Expect) {
    assert_eq!(build(limit.maximum()).messages(), "");
    refusal.assert_eq(&build(limit.maximum() + 1).messages());
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

fn assignment(value: &str) -> Parsed {
    parse("a.f90", format!("x = {value}\nend\n"))
}

#[test]
fn expression_nesting() {
    check(
        Limit::ExpressionNesting,
        |depth| assignment(&nested("(", "1", ")", depth)),
        expect![[r#"
            a.f90:1:1005: error[limit]: expression is nested more than 1000 deep
        "#]],
    );
}

#[test]
fn every_kind_of_nesting_is_bounded() {
    let statements = [
        format!("x = {}", nested("(", "1", ")", 200_000)),
        format!("x = {}", nested("f(", "1", ")", 5000)),
        format!("x = {}", nested("[", "1", "]", 5000)),
        format!("x = {}", nested("-", "1", "", 5000)),
        format!("x = {}", nested("[t(", "1", ") :: 1]", 5000)),
        format!("print *, {}", nested("(", "i", ", i = 1, 2)", 5000)),
        format!("10 format {}", nested("(", "a", ")", 5000)),
        nested("if (a) ", "stop", "", 5000),
        format!("#if {}\n#endif", nested("(", "1", ")", 5000)),
    ];
    for statement in statements {
        let parsed = parse("a.F90", format!("{statement}\nend\n"));
        let rules: Vec<_> = parsed.parse.errors().iter().map(|error| error.rule()).collect();
        assert_eq!(rules, ["limit"], "{}", &statement[..20]);
    }
}

#[test]
fn expression_height() {
    let components = |levels: usize| assignment(&format!("a{}", "%b".repeat(levels - 1)));
    check(
        Limit::ExpressionHeight,
        components,
        expect![[r#"
            a.f90:1:10006: error[limit]: expression has more than 5000 levels
        "#]],
    );
}

#[test]
fn a_long_sum_is_ordinary_input() {
    let parsed = assignment(&format!("a{}", " + b(i) * c &\n".repeat(49_999) + " + d"));
    assert_eq!(parsed.messages(), "");
    let sum = parsed.parse.tree().descendants().find_map(ast::ChainExpr::cast).unwrap();
    assert_eq!((sum.operands().count(), sum.operators().count()), (50_001, 50_000));
}

#[test]
fn construct_nesting() {
    // The main program is the first level.
    let loops = |depth| parse("a.f90", nested("do\n", "", "end do\n", depth - 1) + "end\n");
    check(
        Limit::ConstructNesting,
        loops,
        expect![[r#"
            a.f90:1000:1: error[limit]: constructs are nested more than 1000 deep
        "#]],
    );
}

#[test]
fn include_depth() {
    let chain = |depth: usize| {
        let including =
            (0..depth).map(|n| (format!("{n}.f90"), format!("include '{}.f90'", n + 1)));
        let last = (format!("{depth}.f90"), "end".to_owned());
        parse_files(&including.chain([last]).collect::<Vec<_>>())
    };
    check(
        Limit::IncludeDepth,
        chain,
        expect![[r#"
            200.f90:1:1: error[limit]: includes are nested more than 200 deep
        "#]],
    );
}

#[test]
fn include_count() {
    let many =
        |count| parse_files(&[("a.f90", "include 'b'\n".repeat(count)), ("b", String::new())]);
    check(
        Limit::IncludeCount,
        many,
        expect![[r#"
            a.f90:100001:1: error[limit]: files are included more than 100000 times
        "#]],
    );
}

#[test]
fn a_file_that_includes_itself() {
    expect![[r#"
        a.f90:1:1: error[limit]: `a.f90` includes itself
    "#]]
    .assert_eq(&parse("a.f90", "include 'a.f90'\ninclude 'a.f90'\nend").messages());
    expect![[r#"
        a.F90:1:1: error[limit]: `a.F90` includes itself
    "#]]
    .assert_eq(&parse("a.F90", "#include \"a.F90\"\n#include \"a.F90\"\n").messages());
}

/// Macros `M1` to `M{count}`, each of which expands to `uses` uses of the one before.
fn macro_chain(count: usize, uses: usize, first: &str) -> Parsed {
    let define = |n: usize| format!("#define M{n} {}\n", format!("M{} ", n - 1).repeat(uses));
    let rest: String = (2..=count).map(define).collect();
    parse("a.F90", format!("#define M1 {first}\n{rest}x = 0 M{count}\nend\n"))
}

#[test]
fn macro_nesting() {
    check(
        Limit::MacroNesting,
        |depth| macro_chain(depth, 1, "+ 1"),
        expect![[r#"
            a.F90:202:7: error[limit]: macros are nested more than 200 deep
        "#]],
    );
    expect![[r#"
        a.F90:2:5: error[limit]: macros are nested more than 200 deep
    "#]]
    .assert_eq(&parse("a.F90", "#define F(x) F(x) + 1\nx = F(1)\nend").messages());
}

#[test]
fn a_macro_that_doubles_sixty_times() {
    expect![[r#"
        a.F90:62:7: error[limit]: macros expand to more than 16 MiB
    "#]]
    .assert_eq(&macro_chain(61, 2, &"+ 1".repeat(100)).messages());
}

#[test]
fn file_size() {
    let comment = |size: usize| format!("!{}", "-".repeat(size - 1));
    check(
        Limit::FileSize,
        |size| parse("a.f90", comment(size)),
        expect![[r#"
            a.f90:1:1: error[limit]: file is larger than 64 MiB with its includes
        "#]],
    );
    let main = "include 'b'\n".repeat(65);
    expect![[r#"
        a.f90:64:1: error[limit]: file is larger than 64 MiB with its includes
    "#]]
    .assert_eq(&parse_files(&[("a.f90", main), ("b", comment(1 << 20))]).messages());
}

#[test]
fn errors() {
    let parsed = parse("a.f90", "x = )\n".repeat(5000));
    assert_eq!(parsed.parse.errors().len(), Limit::Errors.maximum() + 1);
    expect!["a.f90:1001:1: error[limit]: file has more than 1000 syntax errors"]
        .assert_eq(parsed.messages().lines().last().unwrap());
}
