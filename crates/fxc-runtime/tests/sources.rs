//! The carried copies of the runtimes are whole, and the headers work from several C files.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use fxc_runtime::sources::{C_HEADERS, RUST};

fn files_in(root: &Path, folder: &Path) -> BTreeSet<String> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let name = |path: &Path| path.strip_prefix(root).unwrap().to_str().unwrap().replace('\\', "/");
    paths
        .flat_map(|path| if path.is_dir() { files_in(root, &path) } else { [name(&path)].into() })
        .collect()
}

#[test]
fn every_file_is_carried() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let names = |table: &[(&str, &str)]| table.iter().map(|(name, _)| name.to_string()).collect();
    assert_eq!(files_in(root, &root.join("src")), names(RUST));
    assert_eq!(files_in(&root.join("include"), &root.join("include")), names(C_HEADERS));
}

#[test]
fn translation_units_share_the_runtimes_state() {
    let main = r#"#include "fxc_runtime.h"
        int other(void);
        int main(int argc, char **argv) {
            int y1 = 3, index = 4, I = 0;
            fxc_start(argc, argv);
            return other() + y1 * index + I;
        }
    "#;
    let other = r#"#include "fxc_runtime.h"
        int other(void) { return fxc_command_argument_count(); }
    "#;
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in C_HEADERS.iter().chain(&[("main.c", main), ("other.c", other)]) {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let mut cc = Command::new(std::env::var_os("CC").unwrap_or("cc".into()));
    cc.args([
        "-std=c11",
        "-Wall",
        "-Wextra",
        "-Wpedantic",
        "-Werror",
        "main.c",
        "other.c",
        "-lm",
        "-o",
        "program",
    ]);
    assert!(cc.current_dir(&folder).status().unwrap().success());
    let status = Command::new(folder.path().join("program")).args(["a", "b"]).status().unwrap();
    assert_eq!(status.code(), Some(14));
}
