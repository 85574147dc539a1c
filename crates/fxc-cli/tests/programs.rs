//! Translates each program in `test_data/programs`, builds and runs it, and compares what it prints
//! with gfortran's recorded output. `FXC_PROGRAMS=a,b` takes only names that contain `a` or `b`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;

use fxc_verify::{
    Case, Directive, Program, RustRuntime, SANITIZERS, STRICT_C, Sandbox, Tool, first_difference,
};
use rayon::prelude::*;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

#[test]
fn through_rust() {
    let runtime = rust_runtime();
    for_each_case(Directive::COnly, |case, sandbox| {
        let source = translate(case, "emit-rust", &sandbox.path().join("main.rs"))?;
        for level in levels(case, ["-Copt-level=0", "-Copt-level=3"]) {
            run(case, &sandbox.build_rust(&source, &runtime, &["-Dwarnings", level])?, level)?;
        }
        Tool::Rustfmt.run(|rustfmt| rustfmt.args(["--check", "--edition=2024"]).arg(&source))?;
        Ok(())
    });
}

/// A package has imports between its modules, and a library has functions at its root.
#[test]
fn as_rust_packages() {
    let runtime = rust_runtime();
    for (name, module) in [("overlapping_arguments", "pieces"), ("rust_names", "std")] {
        let sandbox = Sandbox::new().unwrap();
        let source = in_project("test_data/programs").join(name).with_extension("f90");
        for (options, root, kind) in [(&[][..], "main", "bin"), (&["--only", module], "lib", "lib")]
        {
            let package = sandbox.path().join(format!("as-{kind}"));
            let mut fxc = Command::new(env!("CARGO_BIN_EXE_fxc"));
            fxc.arg("emit-rust").arg(&source).args(options).arg("--crate").arg(&package);
            assert!(fxc.output().unwrap().status.success());
            let root = package.join(format!("src/{root}.rs"));
            let flags = ["-Dwarnings", "--emit=metadata", "--crate-type", kind];
            sandbox.build_rust(&root, &runtime, &flags).unwrap();
            Tool::Rustfmt.run(|it| it.args(["--check", "--edition=2024"]).arg(&root)).unwrap();
        }
    }
}

/// `through_rust` gives each program its input as a file.
#[cfg(unix)]
#[test]
fn a_pipe_can_be_backspaced_but_not_rewound() {
    let sandbox = Sandbox::new().unwrap();
    let cases = Case::find(&in_project("test_data/programs"), &["io_reread_stdin"]).unwrap();
    let source = translate(&cases[0], "emit-rust", &sandbox.path().join("main.rs")).unwrap();
    let program = sandbox.build_rust(&source, &rust_runtime(), &[]).unwrap();
    let pipe = r#"awk 'BEGIN { while (n++ < 20000) print n }' | "$0""#;
    let output = Command::new("sh").args(["-c", pipe]).arg(program.path()).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout).lines().count(), 20_000);
    assert!(String::from_utf8_lossy(&output.stderr).contains("Illegal seek"));
}

#[test]
fn through_c() {
    let sanitizers =
        if Sandbox::new().unwrap().has_sanitizers().unwrap() { &SANITIZERS[..] } else { &[] };
    for_each_case(Directive::RustOnly, |case, sandbox| {
        let source = translate(case, "emit-c", &sandbox.path().join("main.c"))?;
        for level in levels(case, ["-O0", "-O2"]) {
            let flags =
                [&STRICT_C[..], if level == "-O0" { sanitizers } else { &[] }, &[level]].concat();
            run(case, &sandbox.build_c(&[&source], &flags)?, level)?;
        }
        Ok(())
    });
}

fn rust_runtime() -> RustRuntime {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("runtime");
    RustRuntime::build(&in_project("crates/fxc-runtime"), &target).unwrap()
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn for_each_case(unless: Directive, test: impl Fn(&Case, &Sandbox) -> Result + Sync) {
    let filters = std::env::var("FXC_PROGRAMS").unwrap_or_default();
    let filters: Vec<_> = filters.split(',').collect();
    let cases = Case::find(&in_project("test_data/programs"), &filters).unwrap();
    assert!(!cases.is_empty(), "no program has such a name");
    let failures: Vec<_> = cases
        .par_iter()
        .filter(|case| case.directive(unless).is_none())
        .filter_map(|case| {
            let error = test(case, &Sandbox::new().unwrap()).err()?.to_string();
            Some(format!(
                "--- {}\n{}",
                case.name(),
                error.lines().take(40).collect::<Vec<_>>().join("\n")
            ))
        })
        .collect();
    assert!(failures.is_empty(), "{} programs failed\n{}", failures.len(), failures.join("\n"));
}

fn levels(
    case: &Case,
    [plain, optimized]: [&'static str; 2],
) -> impl Iterator<Item = &'static str> {
    [plain].into_iter().chain(case.directive(Directive::Optimized).map(|_| optimized))
}

/// Runs fxc in the program's folder, so that run-time errors name the file without a path.
fn translate(case: &Case, command: &str, output: &Path) -> Result<PathBuf> {
    let mut fxc = Command::new(env!("CARGO_BIN_EXE_fxc"));
    fxc.current_dir(in_project("test_data/programs")).arg(command).args(case.path().file_name());
    let result = fxc.args(case.flags(Directive::Fxc)).arg("-o").arg(output).output()?;
    if !result.status.success() {
        return Err(
            format!("{command} failed:\n{}", String::from_utf8_lossy(&result.stderr)).into()
        );
    }
    Ok(output.to_owned())
}

fn run(case: &Case, program: &Program, level: &str) -> Result {
    let outcome = program.run(&case.input()?)?;
    let stderr = String::from_utf8_lossy(outcome.stderr());
    if let Some(difference) = first_difference(&case.expected()?, &outcome, 0.0) {
        return Err(format!("{}\n{stderr}", difference.describe("recorded", level)).into());
    }
    match case.directive(Directive::Stderr) {
        Some(text) if !stderr.contains(text) => {
            Err(format!("standard error lacks `{text}`:\n{stderr}").into())
        }
        _ => Ok(()),
    }
}
