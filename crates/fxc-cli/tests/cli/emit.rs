//! Where `fxc emit-rust` and `fxc emit-c` write, and what they leave alone.

use fxc_verify::{STRICT_C, Sandbox};

use crate::folder::{Folder, Run, fxc};
use crate::{CLEAN, ERROR};

fn library() -> Folder {
    Folder::with(&[
        ("lib/outer.f90", "subroutine outer(x)\ncall inner(x)\nend\n"),
        ("lib/inner.f90", "subroutine inner(x)\nx = 2*x\nend\n"),
        ("lib/unrelated.f90", "subroutine unrelated(i)\ni = i*i\nend\n"),
        ("other/inner.f90", "subroutine inner(x)\nx = 12345\nend\n"),
    ])
}

#[test]
fn c_builds_from_a_file_or_from_standard_output() {
    let folder = Folder::with(&[("a.f90", CLEAN), ("out/fxc", "")]);
    folder.fxc("emit-c a.f90 -o out/a.c").exits(0);
    assert_eq!(folder.list("out"), ["a.c", "fxc", "fxc_runtime.h"]);
    folder.write("piped/a.c", folder.fxc_with_input("emit-c -", CLEAN).exits(0).stdout);
    let sandbox = Sandbox::new().unwrap();
    for name in ["out/a.c", "piped/a.c"] {
        let program = sandbox.build_c(&[folder.path(name)], &STRICT_C).unwrap();
        assert_eq!(program.run(b"").unwrap().stdout(), b"42\n");
    }
}

#[test]
fn an_expression_gives_a_function_that_needs_no_runtime() {
    for (command, operation) in [("emit-rust", ".sqrt()"), ("emit-c", "sqrt(")] {
        let run = fxc(&[command, "-e", "-b + sqrt(b**2 - 4*a)", "--decl", "real(8) :: a, b"]);
        assert!(!run.exits(0).prints(operation).stdout.contains("fxc_runtime"));
    }
    fxc(&["emit-rust", "-e", "i*j", "--wrapping"]).exits(0).prints("wrapping_mul");
}

#[test]
fn errors_leave_the_output_as_it_was() {
    let folder = Folder::with(&[("bad.f90", ERROR), ("old", "precious")]);
    for words in ["emit-rust -o old", "emit-c -o old", "emit-c -o new", "emit-rust --crate new"] {
        let run = folder.fxc(&format!("{words} bad.f90")).exits(1).says("bad.f90:1:8");
        assert_eq!(run.says("Not translated: 1 error.").stdout, "");
    }
    assert_eq!(folder.list(""), ["bad.f90", "old"]);
    assert_eq!(folder.read("old"), "precious");
}

#[test]
fn an_output_that_cannot_be_written_is_bad_usage() {
    let folder = Folder::with(&[("src/a.f90", CLEAN)]);
    folder.fxc("emit-c src -o src/a.f90").exits(2).says("is one of the inputs");
    folder.fxc("emit-c src -o src").exits(2).says("it is a folder");
    folder.fxc("emit-rust src -o absent/a.rs").exits(2).says("there is no folder absent");
    folder.fxc("emit-rust src --crate src/a.f90").exits(2).says("cannot write a package");
    assert_eq!((folder.list("").len(), folder.list("src").len()), (1, 1));
    assert_eq!(folder.read("src/a.f90"), CLEAN);
}

#[test]
fn only_takes_what_is_needed_and_the_first_definition() {
    let folder = library();
    let run = folder.fxc("emit-rust lib other --only OUTER").exits(0).says("duplicate-procedure");
    let rust = run.prints("fn outer").prints("fn inner").stdout;
    assert!(!rust.contains("unrelated") && !rust.contains("12345"), "{rust}");
    folder.fxc("emit-c other lib --only outer,unrelated").exits(0).prints("12345");
    folder.fxc("emit-rust lib --only absent").exits(2).says("`absent`");
    folder.fxc("emit-rust lib/outer.f90").exits(1).says("missing-procedure").says("`outer`");
}

#[test]
fn only_takes_modules_and_qualified_names() {
    let module = |name, kind| {
        format!(
            "module {name}\ncontains\nsubroutine f(x)\nreal({kind}) x\nx = 1\nend\nsubroutine g\nend\nend\n"
        )
    };
    let folder = Folder::with(&[("a.f90", &(module("double", 8) + &module("quad", 16)))]);
    folder.fxc("emit-rust a.f90 --only f").exits(1).says("untranslatable");
    folder.fxc("emit-rust a.f90 --only double").exits(0).prints("fn f").prints("fn g");
    assert!(!folder.fxc("emit-rust a.f90 --only double::f").exits(0).stdout.contains("fn g"));
    folder.fxc("emit-rust a.f90 --only single::f").exits(2).says("`single::f`");
}

#[test]
fn a_public_type_brings_the_procedures_that_it_binds() {
    let procedure = |name| format!("subroutine {name}(self)\nclass(counter) self\nend\n");
    let source = format!(
        "module m\nprivate\ntype, public :: counter\ninteger n\ncontains\nprocedure :: bump\n\
         procedure, private :: clear, unused\ngeneric :: reset => clear\nend type\ncontains\n{}end\n",
        ["bump", "clear", "unused"].map(procedure).concat()
    );
    let folder = Folder::with(&[("a.f90", &source)]);
    for only in ["", "--only m", "--only counter"] {
        let run = folder.fxc(&format!("emit-rust a.f90 {only}")).exits(0);
        assert!(!run.prints("pub fn bump").prints("pub fn clear").stdout.contains("unused("));
    }
}

#[test]
fn one_of_several_main_programs_must_be_chosen() {
    let folder = Folder::with(&[("a.f90", "end"), ("b.f90", "end"), ("c.f90", "program c\nend")]);
    folder.fxc("emit-c a.f90 b.f90").exits(1).says("leave out the files of all but one");
    folder.fxc("emit-c a.f90 c.f90").exits(1).says("`--only c`");
}

#[test]
fn two_initial_values_for_one_part_are_refused() {
    let refusal = "two different initial values";
    for data in [
        "integer a(5); data a/5*0/, a(3)/1/",
        "integer a(5); data a(3)/1/, a/5*0/",
        "data a/1.0/, a/2.0/",
        "character(4) a; data a/'abcd'/, a(2:2)/'x'/",
        "complex a; data a/(1,2)/, a%im/3/",
        "real a(2); integer(2) k(4); equivalence (a, k); data a(2)/1.0/, k(4)/1/",
        "type t; integer i, j; end type; type(t) a(3); data a/3*t(1,2)/, a(3)%j/3/",
    ] {
        for unit in ["program p", "subroutine s"] {
            let source = format!("{unit}\n{data}\nprint *, a\nend\n");
            Folder::with(&[("a.f90", &source)])
                .fxc("emit-c a.f90")
                .exits(1)
                .says(refusal)
                .says("a.f90:2:");
        }
    }
    let same = "integer a(5); data a/5*7/, a(3)/7/\nprint *, a\nend\n";
    Folder::with(&[("a.f90", same)]).fxc("emit-c a.f90").exits(0).prints("{7, 7, 7, 7, 7}");
}

#[test]
fn c_refuses_a_missing_procedure_that_it_would_call_wrongly() {
    for (interface, reference) in [
        ("subroutine f(c) bind(c); character, value :: c", "call f('a')"),
        ("subroutine f(i); integer, value, optional :: i", "call f(1)"),
        ("character function f() bind(c)", "print *, f()"),
    ] {
        let source =
            format!("subroutine s\ninterface\n{interface}\nend\nend interface\n{reference}\nend\n");
        Folder::with(&[("a.f90", &source)]).fxc("emit-c a.f90").exits(1).says("by value");
    }
}

/// `-100 + k as i8` would panic in a caller's build that checks for overflow.
#[test]
fn a_narrow_loop_variable_is_not_rebuilt_from_a_count() {
    let source =
        "subroutine s(a)\ninteger(1) i, a(-100:100)\ndo i = -100, 100\na(i) = i\nend do\nend\n";
    Folder::with(&[("a.f90", source)]).fxc("emit-rust a.f90").exits(0).prints("for i in -100_i8..");
}

#[test]
fn a_chosen_program_keeps_the_procedures_of_its_own_file() {
    let file = |name, n| format!("program {name}\ncall f\nend\nsubroutine f\nprint *, {n}\nend\n");
    let folder = Folder::with(&[("a.f90", &file("a", 11111)), ("b.f90", &file("b", 22222))]);
    let rust = folder.fxc("emit-rust . --only b").exits(0).prints("22222").stdout;
    assert!(!rust.contains("11111"), "{rust}");
}

#[test]
fn only_passes_over_errors_in_files_that_are_not_needed() {
    let folder = library();
    folder.write("lib/broken.f90", "subroutine broken\nuse absent\ninclude 'part.f90'\nend\n");
    folder.write("lib/part.f90", "x = 1 +* 2\n");
    folder.write("lib/user.f90", "subroutine user\ncall broken\nend\n");
    let run = folder.fxc("emit-c lib --only outer").exits(0).prints("inner_(");
    assert_eq!(run.stderr, "note: files that are not needed have errors; `fxc check` shows them\n");
    for only in ["--only user", "--only outer,absent", ""] {
        folder.fxc(&format!("emit-c lib {only}")).exits(1).says("part.f90:1:8");
    }
    folder.fxc("emit-c lib --only outer -o lib/broken.f90").exits(2).says("one of the inputs");
}

#[test]
fn a_package_replaces_only_what_fxc_wrote() {
    let folder = library();
    folder.fxc("emit-rust lib --crate other").exits(2).says("files that fxc did not write");
    assert_eq!(folder.list("other"), ["inner.f90"]);

    folder.fxc("emit-rust lib --crate my-lib").exits(0);
    assert!(folder.read("my-lib/Cargo.toml").contains("name = \"my-lib\""));
    folder.write("my-lib/src/mine.rs", "mine");
    folder.fxc("emit-rust lib --crate my-lib --only outer").exits(0);
    assert_eq!(folder.list("my-lib/src"), ["inner.rs", "lib.rs", "mine.rs", "outer.rs"]);

    folder.write("my-lib/src/unrelated.rs", "mine too");
    folder.fxc("emit-rust lib --crate my-lib").exits(2).says("will not replace it");
    assert_eq!(folder.read("my-lib/src/unrelated.rs"), "mine too");
}

#[test]
fn rust_without_rustfmt_comes_with_a_warning() {
    let run = Run::of(library().command("emit-rust lib").env("RUSTFMT", "./absent"));
    run.exits(0).says("`rustfmt` was not found").prints("fn outer");
}

#[test]
fn what_would_exhaust_the_stack_or_the_memory_is_refused() {
    let recursive =
        "call s(s); contains; recursive subroutine s(f); procedure(s) f; call f(f); end";
    for (program, reason) in [
        (recursive, "with its own interface"),
        ("character(2000000000) :: c = 'a'; print *, c", "initial values of more than"),
        ("character(4) :: c(1000000000) = 'ab'; print *, c", "initial values of more than"),
        ("character(2000000000) c; data c /'a'/; print *, c", "initial values of more than"),
        ("real a(999999999); data (a(i), i = 1, 999999999) /999999999*1.0/", "initial values of"),
    ] {
        let folder = Folder::with(&[("a.f90", &format!("{program}\nend\n"))]);
        for command in ["emit-c a.f90", "emit-rust a.f90"] {
            folder.fxc(command).exits(1).says("a.f90:1:").says(reason);
        }
    }
}
