//! Help, rules, completions and mistakes on the command line.

use expect_test::expect_file;

use crate::folder::{Folder, fxc};

#[test]
fn bad_usage_has_status_2() {
    let folder = Folder::with(&[("a.f90", crate::CLEAN)]);
    for words in [
        "",
        "chek",
        "check --format xml",
        "check a.f90 -e 1",
        "check a.f90 --decl real::x",
        "check -D 1=2",
        "check --line-length 3",
        "eval",
        "emit-c",
        "emit-rust a.f90 -o a.rs --crate a",
        "verify a.f90 --tolerance nan",
        "rule no-such-rule",
    ] {
        assert_eq!(folder.fxc(words).exits(2).stdout, "", "{words}");
    }
}

#[test]
fn the_page_of_rules_is_current() {
    fxc(&["rule"]).exits(0).prints("narrow-literal").prints("untranslatable");
    fxc(&["rule", "narrow-literal"]).exits(0).prints("```fortran");
    expect_file!["../../../../docs/rules.md"].assert_eq(&fxc(&["rule", "--all"]).exits(0).stdout);
}

#[test]
fn the_manual_has_every_command_and_option() {
    let manual = include_str!("../../../../docs/commands.md");
    let help = fxc(&["--help"]).exits(0).stdout;
    let commands = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let commands = commands.map_while(|line| line.split_whitespace().next());
    for command in commands.filter(|&command| command != "help") {
        assert!(manual.contains(&format!("`fxc {command}")), "{command}");
        for word in fxc(&[command, "--help"]).exits(0).stdout.split([' ', ',', '\n']) {
            assert!(!word.starts_with("--") || manual.contains(word), "{command} {word}");
        }
    }
}

#[test]
fn completions_know_commands_and_options() {
    for shell in ["bash", "zsh", "fish"] {
        fxc(&["completions", shell]).exits(0).prints("emit-rust").prints("unsafe-fixes");
    }
}

#[test]
fn the_pre_commit_hooks_run() {
    let hooks = include_str!("../../../../.pre-commit-hooks.yaml");
    let entries: Vec<_> = hooks.lines().filter_map(|it| it.strip_prefix("  entry: fxc ")).collect();
    assert_eq!(entries.len(), 2);
    for words in entries {
        Folder::with(&[("a.f90", crate::CLEAN)]).fxc(words).exits(0);
        Folder::with(&[("a.f90", crate::ERROR)]).fxc(words).exits(1);
    }
}
