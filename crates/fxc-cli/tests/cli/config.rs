//! `fxc.toml`

use crate::folder::{Folder, Run};
use crate::{ERROR, WARNING};

fn project() -> Folder {
    let settings = r#"
        paths = ["src"]
        exclude = ["src/old"]
        includes = ["include"]
        defines = ["KIND=8"]

        [rules]
        narrow-literal = "deny"
        all = "allow"
    "#;
    Folder::with(&[
        ("fxc.toml", settings),
        ("include/d.h", "real(KIND) :: d\n"),
        ("src/a.F90", "#include \"d.h\"\nd = 0.1\nd = i/2\nend\n"),
        ("src/old/b.f90", ERROR),
        ("other/c.f90", WARNING),
    ])
}

#[test]
fn it_gives_paths_includes_defines_and_levels() {
    let run = project().fxc("check --format short").exits(1);
    assert_eq!(run.findings(), ["src/a.F90:2:5: error[narrow-literal]"]);
}

#[test]
fn it_is_found_from_a_folder_below() {
    let folder = project();
    let run = Run::of(folder.command("check --format short").current_dir(folder.path("other")));
    assert_eq!(run.findings(), ["../src/a.F90:2:5: error[narrow-literal]"]);
}

#[test]
fn the_command_line_wins() {
    let folder = project();
    folder.fxc("check -DKIND=4").exits(0).says("no problems");
    folder.fxc("check --warn narrow-literal").exits(0).says("1 warning");
    folder.fxc("check other").exits(1).prints("other/c.f90");
    folder.fxc("check other --no-config").exits(0);
    folder.write("empty.toml", "");
    folder.fxc("check other --config empty.toml").exits(0);
}

#[test]
fn a_mistake_in_it_is_bad_usage() {
    let folder = project();
    for (text, message) in [
        ("include = []", "unknown field `include`"),
        ("[rules]\nnarow-literal = 'deny'", "did you mean `narrow-literal`?"),
        ("[rules]\nall = 'off'", "expected one of `allow`, `warn`, `deny`"),
        ("defines = ['1x']", "cannot be the name of a macro"),
        ("paths = [", "line 1"),
    ] {
        folder.write("fxc.toml", text);
        folder.fxc("check").exits(2).says("cannot read fxc.toml").says(message);
    }
}
