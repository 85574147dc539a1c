//! Runs the examples in `README.md` and `docs/`, each page in a folder with a copy of `test_data`.
//!
//! In a `console` block, a line that starts with `$ ` is a shell command and the lines below are
//! its output, where `...` stands for any lines. A block opened with `fortran file=a.f90`, in any
//! language, is written to that file. `UPDATE_EXPECT=1` puts the real output into the pages.

#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use expect_test::expect_file;
use rayon::prelude::*;
use tempfile::TempDir;

const FENCE: &str = "```";

#[test]
fn examples_print_what_the_pages_show() {
    let pages = fs::read_dir(in_project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<_> = pages.filter(|page| page.extension() == Some("md".as_ref())).collect();
    pages.push(in_project("README.md"));
    pages.par_iter().for_each(|page| {
        expect_file![page].assert_eq(&with_real_output(&fs::read_to_string(page).unwrap()));
    });
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn with_real_output(page: &str) -> String {
    let mut shell = Shell::new();
    let (mut lines, mut result) = (page.split_inclusive('\n'), String::new());
    while let Some(line) = lines.next() {
        result += line;
        let Some(info) = line.trim_end().strip_prefix(FENCE) else { continue };
        let block: Vec<_> = lines.by_ref().take_while(|line| !line.starts_with(FENCE)).collect();
        if let Some((_, name)) = info.split_once(" file=") {
            shell.write(name, &block.concat());
        }
        result += &if info == "console" { shell.session(&block) } else { block.concat() };
        result.extend([FENCE, "\n"]);
    }
    result
}

struct Shell {
    folder: TempDir,
    /// The exit status of the last command, for `$?`.
    status: i32,
}

impl Shell {
    fn new() -> Shell {
        let folder = tempfile::tempdir().unwrap();
        let mut copy = Command::new("cp");
        copy.arg("-R").arg(in_project("test_data")).arg(folder.path());
        assert!(copy.status().unwrap().success());
        // For a package that depends on one of the crates by its path.
        std::os::unix::fs::symlink(in_project(""), folder.path().join("fxc-checkout")).unwrap();
        Shell { folder, status: 0 }
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// The lines of a block, with the real output in place of any that does not match it.
    fn session(&mut self, block: &[&str]) -> String {
        let mut result = String::new();
        for example in block.chunk_by(|_, next| !next.starts_with("$ ")) {
            let (line, shown) = (example[0], &example[1..]);
            let output = self.run(line.strip_prefix("$ ").expect("a block starts with a command"));
            let real: Vec<_> = output.trim_end().lines().map(str::trim_end).collect();
            result += line;
            if matches(shown, &real) {
                result += &shown.concat();
            } else {
                result.extend(real.iter().flat_map(|line| [line, "\n"]));
            }
        }
        result
    }

    fn run(&mut self, line: &str) -> String {
        let binaries = Path::new(env!("CARGO_BIN_EXE_fxc")).with_file_name("");
        let path = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&path))).unwrap();
        let output = Command::new("sh")
            .args(["-c", &format!("exec 2>&1; (exit {}); {line}", self.status)])
            .current_dir(self.folder.path())
            .env("PATH", path)
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("docs"))
            .output()
            .unwrap();
        self.status = output.status.code().unwrap();
        String::from_utf8(output.stdout).unwrap()
    }
}

fn matches(shown: &[&str], real: &[&str]) -> bool {
    match shown.split_first() {
        None => real.is_empty(),
        Some((line, rest)) if line.trim() == "..." => {
            (0..=real.len()).any(|skipped| matches(rest, &real[skipped..]))
        }
        Some((line, rest)) => real.first() == Some(&line.trim_end()) && matches(rest, &real[1..]),
    }
}
