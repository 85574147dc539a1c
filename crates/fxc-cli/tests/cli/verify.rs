//! `fxc verify`, with a stand-in for gfortran so that the tests need none.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::CLEAN;
use crate::folder::{Folder, Run};

/// Verifies `fortran` against a "compiler" whose program is the shell command `reference`.
fn verify(fortran: &str, reference: &str, flags: &str) -> Run {
    verify_in(&Folder::with(&[("a.f90", fortran)]), reference, &format!("a.f90 {flags}"))
}

/// The "compiler" leaves the names of the files that it was given in `given`.
fn verify_in(folder: &Folder, reference: &str, words: &str) -> Run {
    let compiler = r#"#!/bin/sh
        while [ $# -gt 1 ] && [ "$1" != -o ]; do
            [ ! -f "$1" ] || basename "$1" >> given
            shift
        done
        [ "$1" != -o ] || { cp "$0.program" "$2" && chmod +x "$2"; }"#;
    folder.write("fc.sh", compiler);
    folder.write("fc.program", format!("#!/bin/sh\n{reference}\n"));
    folder.write("given", "");
    folder.write("input.txt", "42\n");
    folder.write("other.f90", "call absent\nend\n");
    // A file that this process had open for writing could be busy in another test's child.
    Run::of(std::process::Command::new("cp").args(["fc.sh", "fc"].map(|it| folder.path(it))))
        .exits(0);
    fs::set_permissions(folder.path("fc"), fs::Permissions::from_mode(0o755)).unwrap();
    let before = folder.list("");
    let mut command = folder.command(&format!("verify --target c {words}"));
    let run = Run::of(command.env("FC", folder.path("fc")));
    assert_eq!(folder.list(""), before);
    run
}

#[test]
fn agreement_and_the_first_difference() {
    verify(CLEAN, "cat", "--stdin input.txt").exits(0).prints("C: the same");
    verify(CLEAN, "echo 41", "").exits(1).prints("line 1 of the output differs").prints("|41|");
    let failed = verify(CLEAN, "echo 42; echo no such file >&2; exit 3", "");
    failed.exits(1).prints("did not end alike").says("no such file");
}

#[test]
fn one_program_among_several() {
    let programs = format!("program answer\n{CLEAN}");
    verify(&programs, "echo 42", "other.f90 --only Answer").exits(0).prints("C: the same");
}

#[test]
fn gfortran_gets_extensions_that_it_knows() {
    let folder = Folder::with(&[
        ("a.f77", "      USE M\n      CALL S\n      END\n"),
        ("m.F18", "module m\nend\n"),
        ("s.f90", &format!("subroutine s\n{CLEAN}")),
        ("m.mod", ""),
    ]);
    verify_in(&folder, "echo 42", "a.f77 m.F18 s.f90").exits(0).says("gfortran reads ./m.mod");
    assert_eq!(folder.read("given"), "source-1.F90\nsource-0.f\ns.f90\n");
}

#[test]
fn a_tolerance() {
    let program = "print '(f6.4)', 0.5\nend\n";
    verify(program, "echo 0.5001", "--tolerance 1d-3").exits(0).prints("within the tolerance");
    verify(program, "echo 0.5001", "--tolerance 1e-5").exits(1);
}

#[test]
fn a_time_limit() {
    verify(CLEAN, "exec sleep 60", "--timeout 1").exits(1).says("--timeout");
}

#[test]
fn what_is_missing_is_named() {
    let folder = Folder::with(&[("a.f90", CLEAN), ("b.f90", CLEAN), ("m.f90", "module m\nend\n")]);
    let run = Run::of(folder.command("verify a.f90").env("FC", "absent-fortran"));
    run.exits(2).says("`absent-fortran` was not found");
    folder.fxc("verify m.f90").exits(2).says("no main program");
    folder.fxc("verify .").exits(2).says("several main programs").says("a.f90, b.f90");
    folder.fxc("verify . --only absent").exits(2).says("no main program is named `absent`");
}
