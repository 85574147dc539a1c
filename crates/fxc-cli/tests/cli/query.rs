//! `fxc eval`, `fxc explain` and `fxc dump`

use expect_test::expect;
use serde_json::{Value, json};

use crate::folder::{Folder, fxc};
use crate::{CLEAN, ERROR};

#[test]
fn eval_agrees_with_the_recorded_constants() {
    for line in include_str!("../../../../test_data/constants/constants.jsonl").lines() {
        let expected: Value = serde_json::from_str(line).unwrap();
        let run = fxc(&["eval", "--format", "json", expected["expression"].as_str().unwrap()]);
        assert_eq!(run.exits(0).json(), expected);
    }
}

#[test]
fn eval_prints_fortran() {
    let lines = ["-7/5", "1d0/3", "'it''s' // ' '", "reshape([1, 2, 3, 4], [2, 2]) > 2", "n*N"]
        .map(|it| fxc(&["eval", it, "--decl", "integer(8), parameter :: n = 3"]).exits(0).stdout);
    expect![[r#"
        -1  ! integer(4)
        0.3333333333333333d0  ! real(8)
        'it''s '  ! character(len=5)
        reshape([.false., .false., .true., .true.], [2, 2])  ! logical(4), shape [2, 2]
        9_8  ! integer(8)
    "#]]
    .assert_eq(&lines.concat());
}

#[test]
fn eval_refuses_what_has_no_value() {
    for (expression, message) in
        [("2*(1 + x)", "`x` is not a constant"), ("1/0", "zero"), ("1 +", "syntax"), ("", "syntax")]
    {
        let run = fxc(&["eval", "--format=json", expression]);
        assert_eq!(run.exits(1).says(message).says("<expression>:1:").stdout, "");
    }
    fxc(&["eval", "1", "--decl", "real ::"]).exits(1).says("<declarations>:1:");
    fxc(&["eval", "[(i, i = 1, 10**9)]"]).exits(1).says("too large").says("<expression>:1:1");
    fxc(&["eval", "--formt"]).exits(2);
}

#[test]
fn explain_shows_grouping_parts_and_steps() {
    let run = fxc(&["explain", "-a(2:4)**2 + i/2", "--decl", "real(8) :: a(10)"]);
    expect![[r#"
        grouping  (-(a(2:4)**2)) + (i/2)
        type      real(8), shape [3]
        class     runtime

        parts
          -a(2:4)**2 + i/2  real(8), shape [3]
            -a(2:4)**2      real(8), shape [3]
              a(2:4)**2     real(8), shape [3]
                a(2:4)      real(8), shape [3]
                  a         real(8), shape [10]
                  2         integer(4)
                  4         integer(4)
                2           integer(4)
            i/2             converted to real(8)
              i/2           integer(4)
                i           integer(4)
                2           integer(4)

        steps
          value = real(i / 2, 8)
          for i#2 from 0 below 3:
            result[i#2] = (-(a[i#2 + 1] * a[i#2 + 1])) + value
    "#]]
    .assert_eq(&run.exits(0).stdout);
}

#[test]
fn explain_classifies() {
    let declarations = "real, allocatable :: a(:, :); integer, intent(in) :: n";
    for (expression, expected) in [
        ("'ab' // 'c'", json!(["character", 1, 3, [], "constant"])),
        ("2*n + 1", json!(["integer", 4, null, [], "specification"])),
        ("a(:, 1:2)*1d0", json!(["real", 8, null, [null, 2], "runtime"])),
    ] {
        let json = fxc(&["explain", "--format=json", expression, "--decl", declarations]);
        let json = json.exits(0).json();
        let facts = ["type", "kind", "length", "shape", "class"].map(|key| &json[key]);
        assert_eq!(json!(facts), expected);
    }
}

#[test]
fn dump_gives_either_tree_in_either_format() {
    let folder = Folder::with(&[("a.f90", CLEAN), ("bad.f90", ERROR)]);
    folder.fxc("dump a.f90").exits(0).prints("integer(4)");
    folder.fxc("dump a.f90 --tree syntax").exits(0).prints("CHAIN_EXPR@14..17");
    let typed = folder.fxc("dump a.f90 --format json").exits(0).json();
    assert_eq!(typed["version"], 1);
    assert!(typed["expressions"].as_array().unwrap().iter().any(|row| row["value"] == 42));
    let syntax = folder.fxc("dump bad.f90 --format json --tree syntax").exits(1).says("syntax");
    assert_eq!(syntax.json()["tree"]["kind"], "SOURCE_FILE");
}
