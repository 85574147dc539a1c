//! `fxc check`

use std::process::Stdio;

use expect_test::expect;

use crate::folder::{Folder, Run, fxc};
use crate::{CLEAN, ERROR, WARNING};

fn project() -> Folder {
    Folder::with(&[("clean.f90", CLEAN), ("src/error.f90", ERROR), ("src/warning.f90", WARNING)])
}

#[test]
fn only_errors_fail() {
    let folder = project();
    let clean = folder.fxc("check clean.f90").exits(0).says("Checked 1 file: no problems.");
    assert_eq!(clean.stdout, "");
    folder.fxc("check src/warning.f90").exits(0).prints("warning[narrow-literal]");
    let all = folder.fxc("check").exits(1).prints("┌─ src/error.f90:1:8");
    expect![[r#"
        Checked 3 files: 1 error, 1 warning.
        `--fix --unsafe-fixes` can make 1 fix, changing the results.
    "#]]
    .assert_eq(&all.stderr);
}

#[test]
fn input_that_cannot_be_read_is_not_a_clean_check() {
    let folder = Folder::with(&[("docs/notes.txt", ""), ("a.f90", CLEAN)]);
    folder.fxc("check a.f90 absent.f90").exits(2).says("cannot read absent.f90");
    folder.fxc("check docs").exits(2).says("there is no Fortran file in docs");
}

#[test]
fn formats_for_programs() {
    let folder = project();
    assert_eq!(
        folder.fxc("check --format short").exits(1).findings(),
        ["src/error.f90:1:8: error[syntax]", "src/warning.f90:2:5: warning[narrow-literal]"]
    );
    let json = folder.fxc("check --format json --statistics").exits(1).json();
    let members =
        ["rule", "severity", "file", "line", "column"].map(|key| json[1][key].to_string());
    assert_eq!(members.join(" "), r#""narrow-literal" "warning" "src/warning.f90" 2 5"#);
    assert_eq!(folder.fxc("check --format json clean.f90").exits(0).stdout, "[]\n");
    let sarif = folder.fxc("check --format sarif").exits(1).json();
    assert_eq!(sarif["runs"][0]["results"][1]["ruleId"], "narrow-literal");
    assert_eq!(sarif["runs"][0]["tool"]["driver"]["rules"][1]["id"], "narrow-literal");
}

#[test]
fn the_last_level_for_a_rule_wins() {
    let folder = project();
    let check = |flags| folder.fxc(&format!("check --format short src/warning.f90 {flags}"));
    assert_eq!(check("--allow narrow-literal").exits(0).stdout, "");
    check("--allow all --deny integer-division,narrow-literal").exits(1).prints("error[narrow");
    check("--deny all --warn narrow-literal").exits(0).prints("warning[narrow");
    check("--allow narow-literal").exits(2).says("did you mean `narrow-literal`?");
}

#[test]
fn standard_input_joins_the_project() {
    let folder = Folder::with(&[("m.f90", "module m\nlogical :: p\nend\n")]);
    let run = folder.fxc_with_input("check - m.f90 --format short", "use m\nx = p + 1\nend");
    run.exits(1).prints("<stdin>:2:7: error");
    folder.fxc_with_input("check - --form fixed", "C comment\n      E N D\n").exits(0);
}

#[test]
fn an_expression_in_place_of_paths() {
    fxc(&["check", "-e", "-x + 1"]).exits(0).says("Checked the expression: no problems.");
    let run = fxc(&["check", "-e", "a(1:2) + a", "--decl", "real :: a(3)"]);
    run.exits(1).prints("error[shape-mismatch]").prints("<expression>:1:8");
}

#[test]
fn input_options() {
    let wide = format!("      X = {:>70}\n      END\n", "1");
    let main = "#include \"n.h\"\nprint *, N/M\nend\n";
    let folder = Folder::with(&[("wide.f", &wide), ("a.f90", main), ("inc/n.h", "#define N 1\n")]);
    folder.fxc("check wide.f").exits(1).prints("--line-length");
    folder.fxc("check wide.f --line-length 132").exits(0);
    folder.fxc("check a.f90 --cpp -Iinc -D M").exits(0).says("no problems");
    folder.fxc("check a.f90 --cpp -I inc -DM=0").exits(1).prints("zero");
}

#[test]
fn statistics() {
    let folder =
        Folder::with(&[("a.f90", WARNING), ("b.f90", "use mpi\nprint *, mpi_real\nend\n")]);
    let run = folder.fxc("check --statistics --format short").exits(0);
    let table: Vec<_> = run.stdout.lines().skip(2).map(str::trim).collect();
    expect![[r#"
                1  warning[missing-module]
                1  warning[narrow-literal]
                7  lines
                5  expressions
                4  with a known type and rank (80.00%)"#]]
    .assert_eq(&table.join("\n"));
}

#[test]
fn colour_is_for_terminals_unless_it_is_asked_for() {
    let folder = project();
    assert!(!folder.fxc("check").stdout.contains('\x1b'));
    folder.fxc("check --color always").prints("\x1b[");
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let folder = project();
    for index in 0..40 {
        folder.write(&format!("many/{index}.f90"), [WARNING, ERROR][index % 2]);
    }
    assert_eq!(folder.fxc("check --threads 1"), folder.fxc("check --threads 8"));
}

#[test]
fn a_closed_pipe_changes_neither_status_nor_summary() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = Run::of(project().command("check src/warning.f90").stdout(Stdio::from(writer)));
    assert!(run.exits(0).stderr.starts_with("Checked 1 file: 1 warning."));
}
