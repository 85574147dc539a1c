//! Runs the programs in `examples`. Cargo does not tell a test where those are, so this one holds
//! them all, and starts itself as the one that `FXC_EXAMPLE` names.

#[path = "../examples/numpy.rs"]
mod numpy;
#[path = "../examples/real_equality.rs"]
mod real_equality;
#[path = "../examples/symbolic_operators.rs"]
mod symbolic_operators;

use std::process::{Command, ExitCode, Termination};
use std::{env, fs};

use expect_test::expect;

const VARIABLE: &str = "FXC_EXAMPLE";

fn main() -> ExitCode {
    match env::var(VARIABLE).as_deref() {
        Ok("numpy") => numpy::main(),
        Ok("real_equality") => real_equality::main().report(),
        Ok("symbolic_operators") => symbolic_operators::main().report(),
        _ => {
            a_custom_lint();
            a_rewrite_of_operators();
            a_back_end_for_numpy();
            ExitCode::SUCCESS
        }
    }
}

fn example(name: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.env(VARIABLE, name);
    command
}

/// Runs an example on one file, and gives what it prints and what the file then holds.
fn run_on(name: &str, file: &str, text: &[u8]) -> (String, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(file);
    fs::write(&path, text).unwrap();
    let output = example(name).current_dir(&folder).arg(file).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    (String::from_utf8(output.stdout).unwrap(), fs::read(path).unwrap())
}

fn a_custom_lint() {
    let text = b"real(8) :: d
if (d == i) stop
if (d /= 0 .or. i == 1 .or. d < 1) stop
if (d == 1) stop ! fxc: allow(example/real-equality)
end";
    expect![[r#"
        warning[example/real-equality]: rounding decides this comparison
          ┌─ a.f90:2:7
          │
        2 │ if (d == i) stop
          │     - ^^
          │     │  
          │     real(8)
          │
          = compare the difference with a tolerance

    "#]]
    .assert_eq(&run_on("real_equality", "a.f90", text).0);
}

fn a_rewrite_of_operators() {
    let rewrite = |name: &str, text: &[u8]| {
        let (printed, bytes) = run_on("symbolic_operators", name, text);
        assert_eq!(printed, format!("rewrote {name}\n"));
        bytes.escape_ascii().to_string()
    };
    assert_eq!(
        rewrite("a.f90", b"p = a.EQ.b .eqv. 1..ne.c ! .eq. \xE9\r\nq = '.lt.'.le.s\r\nend"),
        r"p = a==b .eqv. 1./=c ! .eq. \xe9\r\nq = \'.lt.\'<=s\r\nend"
    );
    assert_eq!(
        rewrite("a.f", b"      P = A.G\nC between\n     &E.B\n      END\n"),
        r"      P = A>=\nC between\n     &B\n      END\n"
    );
    assert_eq!(
        rewrite("a.F90", b"#define LESS .lt.\np = a LESS b .or. a .gt. b\nend\n"),
        r"#define LESS .lt.\np = a LESS b .or. a > b\nend\n"
    );
}

fn a_back_end_for_numpy() {
    let declarations = "real(8) :: a(10), b(0:9), m(3, 3)";
    let expressions = [
        "a(2:4) + b(1:3) + 5",
        "-x**2 + i/2",
        "sqrt(sum(m(:, j)*[x, 1.0, y]))",
        "any(a > 0.5 .and. .not. b(n) == 0)",
        "a(1:9:2)",
        "'text'",
    ];
    let lines = expressions.map(|expression| {
        let output = example("numpy").args([expression, declarations]).output().unwrap();
        let text = if output.status.success() { output.stdout } else { output.stderr };
        String::from_utf8(text).unwrap().trim_end().to_owned()
    });
    expect![[r#"
        ((a[1:4] + b[1:4]) + np.float64(5.0))
        ((-(x ** np.float32(np.int32(2)))) + np.float32(((i - np.fmod(i, np.int32(2))) // np.int32(2))))
        np.sqrt(np.sum((m[:, j-1] * np.float64(np.concatenate([np.ravel(x, 'F'), np.ravel(np.float32(1.0), 'F'), np.ravel(y, 'F')]))), dtype=np.float64))
        np.any(((a > np.float64(0.5)) & (~(b[n] == np.float64(0.0)))))
        <expression>:1:7: cannot translate `2`
        <expression>:1:1: cannot translate `'text'`"#]].assert_eq(&lines.join("\n"));
}
