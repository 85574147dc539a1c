//! `fxc check --fix` and `--diff`

use std::fs;

use expect_test::expect;

use crate::folder::Folder;

const BEFORE: &str = "real(8) :: d\r\nx = x**-2 ! keep\r\n\td = 0.1\r\nend";
const SAFELY_FIXED: &str = "real(8) :: d\r\nx = x**(-2) ! keep\r\n\td = 0.1\r\nend";

#[test]
fn results_change_only_on_request() {
    let folder = Folder::with(&[("a.f90", BEFORE)]);
    folder.fxc("check --fix").exits(0).says("Made 1 fix in 1 file.").prints("narrow-literal");
    assert_eq!(folder.read("a.f90"), SAFELY_FIXED);
    folder.fxc("check --unsafe-fixes").exits(2);
    folder.fxc("check --fix --unsafe-fixes").exits(0).says("no problems");
    assert_eq!(folder.read("a.f90"), SAFELY_FIXED.replace("0.1", "0.1d0"));
    assert_eq!(folder.list(""), ["a.f90"]);
}

#[test]
fn a_diff_changes_no_file() {
    let text = BEFORE.replace('\r', "") + "\n";
    let folder = Folder::with(&[("a.f90", &text)]);
    let run = folder.fxc("check --fix --diff").exits(0).says("Would make 1 fix in 1 file.");
    expect![[r#"
        --- a.f90
        +++ a.f90
        @@ -1,4 +1,4 @@
         real(8) :: d
        -x = x**-2 ! keep
        +x = x**(-2) ! keep
         d = 0.1
         end
    "#]]
    .assert_eq(&run.stdout.replace('\t', ""));
    assert_eq!(folder.read("a.f90"), text);
}

#[test]
fn a_diff_has_the_bytes_of_the_file() {
    let folder = Folder::with(&[("a.f90", "\u{feff}x = x**-2\nend\n")]);
    folder.write("b.f90", b"x = x**-2 ! \xE9\r\nend\r\n");
    let diff = folder.command("check --diff").output().unwrap().stdout;
    expect![[r#"
        --- a.f90
        +++ a.f90
        @@ -1,2 +1,2 @@
        -\xef\xbb\xbfx = x**-2
        +\xef\xbb\xbfx = x**(-2)
         end
        --- b.f90
        +++ b.f90
        @@ -1,2 +1,2 @@
        -x = x**-2 ! \xe9\r
        +x = x**(-2) ! \xe9\r
         end\r
    "#]]
    .assert_eq(&diff.escape_ascii().to_string().replace("\\n", "\n"));
}

#[test]
fn standard_input_is_fixed_to_standard_output() {
    let run = Folder::with(&[]).fxc_with_input("check --fix -", BEFORE);
    assert_eq!(run.exits(0).says("narrow-literal").stdout, SAFELY_FIXED);
}

#[test]
fn an_included_file_is_fixed_once_and_in_its_encoding() {
    let user = "include 'part.inc'\nend\n";
    let folder = Folder::with(&[("a.f90", user), ("b.f90", user)]);
    folder.write("part.inc", b"x = x**-2 ! \xE9\n");
    folder.fxc("check --fix").exits(0).says("Made 1 fix in 1 file.");
    assert_eq!(fs::read(folder.path("part.inc")).unwrap(), b"x = x**(-2) ! \xE9\n");
}

#[test]
fn no_file_changes_unless_all_can() {
    let folder = Folder::with(&[("a.f90", BEFORE), ("b.f90", BEFORE)]);
    let mut permissions = fs::metadata(folder.path("b.f90")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("b.f90"), permissions).unwrap();
    folder.fxc("check --fix").exits(2).says("cannot write b.f90: it is read-only");
    assert_eq!(folder.read("a.f90"), BEFORE);
    assert_eq!(folder.list(""), ["a.f90", "b.f90"]);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("real/a.f90", BEFORE)]);
    fs::set_permissions(folder.path("real/a.f90"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("real/a.f90", folder.path("link.f90")).unwrap();
    folder.fxc("check --fix link.f90").exits(0);
    assert!(folder.path("link.f90").is_symlink());
    assert_eq!(folder.read("real/a.f90"), SAFELY_FIXED);
    assert_eq!(fs::metadata(folder.path("link.f90")).unwrap().permissions().mode() & 0o777, 0o750);
}
