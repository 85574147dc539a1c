//! What the translations look like, and how the C fits with other C. `UPDATE_EXPECT=1` records.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use expect_test::expect_file;
use fxc_verify::{Case, STRICT_C, Sandbox};
use rayon::prelude::*;

fn test_data(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data").join(path)
}

fn fxc(configure: impl FnOnce(&mut Command) -> &mut Command) -> String {
    let output = configure(&mut Command::new(env!("CARGO_BIN_EXE_fxc"))).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn run_c(sandbox: &Sandbox, sources: &[PathBuf]) -> String {
    let program = sandbox.build_c(sources, &STRICT_C).unwrap_or_else(|error| panic!("{error}"));
    String::from_utf8(program.run(b"").unwrap().stdout().to_vec()).unwrap()
}

/// Each `programs/feature_NAME.f90`, which the `programs` test runs, has a page in `translations`.
#[test]
fn each_feature_in_fortran_rust_and_c() {
    let cases = Case::find(&test_data("programs"), &["feature_"]).unwrap();
    assert!(!cases.is_empty());
    cases.par_iter().for_each(|case| {
        let sandbox = Sandbox::new().unwrap();
        let output = sandbox.path().join("output");
        let [rust, c] = ["emit-rust", "emit-c"].map(|emit| {
            fxc(|it| it.arg(emit).arg(case.path()).arg("-o").arg(&output));
            fs::read_to_string(&output).unwrap()
        });
        let fortran = fs::read_to_string(case.path()).unwrap();
        let blocks = [("fortran", fortran), ("rust", rust), ("c", c)];
        let page =
            blocks.map(|(language, code)| format!("````{language}\n{code}````\n")).join("\n");
        let name = case.name().replace("feature_", "translations/") + ".md";
        expect_file![test_data(&name)].assert_eq(&page);
    });
}

/// The recorded output is that of the same caller linked with gfortran's object.
#[test]
fn c_has_gfortrans_calling_convention() {
    let sandbox = Sandbox::new().unwrap();
    let library = sandbox.path().join("library.c");
    fxc(|it| it.arg("emit-c").arg(test_data("linking/library.f")).arg("-o").arg(&library));
    let printed = run_c(&sandbox, &[library, test_data("linking/caller.c")]);
    assert_eq!(printed, fs::read_to_string(test_data("linking/caller.out")).unwrap());
}

#[test]
fn a_scalar_formula_in_c_needs_no_runtime() {
    let formulas = [
        ("(x + 1)**2 / n", "2, 3", "3"),
        ("max(x, 0.5)**n + spacing(x) * 0", "2, -2", "0.25"),
        ("modulo(i, j) + ishftc(i, 1, 3) + abs(i)", "-7, 4", "2"),
        ("sqrt(x) > 2 .and. .not. isnan(x)", "9", "1"),
    ];
    formulas.par_iter().for_each(|(formula, arguments, expected)| {
        let function = fxc(|it| it.args(["emit-c", "-e", formula]));
        let main = format!(
            "#include <stdio.h>\nint main(void) {{ printf(\"%g\", (double)expression({arguments})); }}"
        );
        let sandbox = Sandbox::new().unwrap();
        let source = sandbox.write("formula.c", function + &main).unwrap();
        assert_eq!(run_c(&sandbox, &[source]), *expected, "{formula}");
    });
}
