//! Which files make up a project, and how they are read.

use std::fs;
use std::path::Path;

use fxc_frontend::{Analysis, Form, Position, Project};
use tempfile::TempDir;

use crate::outline;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn sources(project: &Project, root: &Path) -> Vec<String> {
    let name = |path: &Path| path.strip_prefix(root).unwrap().display().to_string();
    project.load().unwrap().iter().map(|source| name(source.file().path())).collect()
}

#[test]
fn a_folder_gives_its_fortran_in_order() {
    let names = "b.f90 a.F sub/c.for notes.txt .hidden/d.f90 build/e.f90 old/f.f90";
    let mut files: Vec<_> = names.split(' ').map(|name| (name, "")).collect();
    files.push((".gitignore", "build/\n"));
    let folder = folder(&files);
    let root = folder.path();
    let mut project = Project::new();
    project.path(root.join("b.f90")).path(root).exclude(root.join("old"));
    assert_eq!(sources(&project, root), ["b.f90", "a.F", "sub/c.for"]);
    project.paths(["notes.txt", "build/e.f90"].map(|name| root.join(name)));
    assert_eq!(sources(&project, root)[3..], ["notes.txt", "build/e.f90"]);
}

#[test]
fn an_included_file_is_not_a_source_and_is_reported_once() {
    let user = |name| format!("subroutine {name}\ninclude 'part.f90'\nend\n");
    let (one, two) = (user("one"), user("two"));
    let folder = folder(&[("one.f90", &one), ("two.f90", &two), ("inc/part.f90", "\nx = (\n")]);
    let mut project = Project::new();
    assert_eq!(sources(project.path(folder.path()), folder.path()), ["one.f90", "two.f90"]);
    let analysis = project.analyse().unwrap();
    let [error] = analysis.diagnostics() else { panic!("{:?}", analysis.diagnostics()) };
    assert!(error.location().file().path().ends_with("inc/part.f90"));
    assert_eq!(error.location().start().line(), 2);
}

#[test]
fn a_missing_include_is_one_warning() {
    let text = "subroutine s\nimplicit none\ninclude 'mpif.h'\nprint *, mpi_real\nend\n";
    let analysis = Project::new().source("a.f90", text).source("b.f90", text).analyse().unwrap();
    assert_eq!(outline(analysis.diagnostics()), ["a.f90:3:1 missing-include"]);
}

#[test]
fn of_two_modules_with_one_name_the_nearer_is_used() {
    let mut project = Project::new();
    for name in ["one", "two"] {
        project.source(format!("{name}/m.f90"), format!("module m\nreal :: {name}\nend\n"));
        project.source(format!("{name}/main.f90"), format!("use m, only: {name}\nend\n"));
    }
    let analysis = project.analyse().unwrap();
    assert_eq!(analysis.diagnostics(), []);
    let order = analysis.build_order(analysis.sources().last());
    assert_eq!(order[0].file().name(), "two/m.f90");
}

#[test]
fn a_build_takes_only_what_the_program_needs() {
    let mut project = Project::new();
    for (name, text) in [
        ("body", "submodule (outer) body\nend"),
        ("data", "block data\nend"),
        (
            "first",
            "subroutine s\ninterface\nsubroutine t() bind(c, name='label')\nend\nend interface\ncall t\nend",
        ),
        ("second", "subroutine s\nend"),
        ("main", "use outer\ncall s\nend"),
        ("outer", "module outer\nuse inner\nend"),
        ("inner", "module inner\nend"),
        ("unused", "module unused\nend\nsubmodule (unused) too\nend"),
        ("bound", "subroutine other() bind(c, name='label')\nend"),
        ("rival", "block data\nend\nprogram rival\nend"),
        ("unbound", "subroutine t() bind(c)\nend"),
    ] {
        project.source(name, text);
    }
    let analysis = project.analyse().unwrap();
    let order = analysis.build_order([&analysis.sources()[4]]);
    let names: Vec<_> = order.iter().map(|source| source.file().name()).collect();
    assert_eq!(names, ["inner", "outer", "main", "data", "first", "body", "bound"]);
}

#[test]
fn an_overlay_stands_in_for_the_file_on_disk() {
    let folder = folder(&[("a.f90", "x = (\nend\n")]);
    let mut project = Project::new();
    assert!(project.path(folder.path()).analyse().unwrap().has_errors());
    project.overlay(folder.path().join("a.f90"), "x = 1\nend\n");
    assert_eq!(project.analyse().unwrap().diagnostics(), []);
}

#[test]
fn a_missing_file_is_an_error_that_names_it() {
    let error = Project::new().path("absent.f90").analyse().unwrap_err();
    assert_eq!(error.to_string(), "cannot read absent.f90");
}

#[test]
fn options_override_the_extension() {
    let mut project = Project::new();
    project.source("a.f", "#if ON\nx = 1 + &\n2\nend\n#endif\n");
    assert!(project.analyse().unwrap().has_errors());
    let analysis = project.form(Form::Free).preprocess(true).define("ON", "1").analyse().unwrap();
    assert_eq!((analysis.diagnostics(), analysis.program().units().len()), (&[][..], 1));
}

#[test]
fn every_encoding_gives_the_same_position() {
    let text = "! é\r\nprint *, 'é', 1 + .true.\r\nend";
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = text.chars().map(|character| character as u8).collect();
    let files: [Vec<u8>; 4] = [text.into(), format!("\u{feff}{text}").into(), utf16, latin1];
    for bytes in files {
        let analysis = Analysis::of_text("a.f90", bytes);
        assert_eq!(analysis.diagnostics()[0].location().start(), Position::new(2, 17));
    }
}
