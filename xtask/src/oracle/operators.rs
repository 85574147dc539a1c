//! Every intrinsic operator with every pairing of type, kind and rank, as gfortran judges it.
//!
//! The table has a line for each operator and left operand, and a cell for each right operand:
//! `-` if all ranks are refused, or else the type of the result. A cell spells out the result for
//! each pairing of ranks unless those follow the usual rule.

use std::collections::HashMap;
use std::fmt::Write;

use anyhow::ensure;
use fxc_verify::{Sandbox, Tool};
use rayon::prelude::*;

pub(super) const TABLE: &str = "test_data/operators/gfortran.txt";

/// The letter of each type and its kind; `t` is a derived type.
const TYPES: [&str; 21] = [
    "i1", "i2", "i4", "i8", "i16", "r4", "r8", "r10", "r16", "z4", "z8", "z10", "z16", "l1", "l2",
    "l4", "l8", "l16", "c1", "c4", "t",
];
const DIMENSIONS: [&str; 3] = ["", "(2)", "(2, 2)"];
const UNARY: [&str; 3] = ["+", "-", ".not."];
const BINARY: [&str; 22] = [
    "**", "*", "/", "+", "-", "//", "==", "/=", "<", "<=", ">", ">=", ".eq.", ".ne.", ".lt.",
    ".le.", ".gt.", ".ge.", ".and.", ".or.", ".eqv.", ".neqv.",
];

/// A type, as in [`TYPES`], and a rank.
type Typed = (String, usize);

/// One operation for each line of a program. A unary one has no left operand.
struct Operation {
    operator: &'static str,
    left: Option<(&'static str, usize)>,
    right: (&'static str, usize),
}

impl Operation {
    fn text(&self) -> String {
        let left = self.left.map(variable).unwrap_or_default();
        format!("{left} {} {}", self.operator, variable(self.right))
    }

    fn usual_rank(&self) -> Option<usize> {
        let (left, right) = (self.left.map_or(0, |it| it.1), self.right.1);
        (left == right || left.min(right) == 0).then_some(left.max(right))
    }
}

fn variable((ty, rank): (&str, usize)) -> String {
    format!("{ty}_{rank}")
}

fn declaration(ty: &str, rank: usize) -> String {
    let written = match ty.split_at(1) {
        ("i", kind) => format!("integer({kind})"),
        ("r", kind) => format!("real({kind})"),
        ("z", kind) => format!("complex({kind})"),
        ("l", kind) => format!("logical({kind})"),
        ("c", kind) => format!("character(1, {kind})"),
        _ => "type(t)".to_owned(),
    };
    format!("{written} :: {}{}", variable((ty, rank)), DIMENSIONS[rank])
}

/// The operations of one operator, in the order of the table.
fn operations(operator: &'static str, is_unary: bool) -> Vec<Operation> {
    let lefts = if is_unary { vec![None] } else { TYPES.map(Some).to_vec() };
    let left_ranks = if is_unary { 1 } else { DIMENSIONS.len() };
    let mut operations = Vec::new();
    for (left, right) in lefts.into_iter().flat_map(|left| TYPES.map(|right| (left, right))) {
        for pair in 0..left_ranks * DIMENSIONS.len() {
            let left = left.map(|ty| (ty, pair / DIMENSIONS.len()));
            operations.push(Operation { operator, left, right: (right, pair % DIMENSIONS.len()) });
        }
    }
    operations
}

/// A program with the `statements`, and the line of the first.
fn program(specification: &str, statements: impl Iterator<Item = String>) -> (String, usize) {
    let mut lines = vec!["type t; integer n; end type".to_owned(), specification.to_owned()];
    lines.extend(
        TYPES.iter().flat_map(|ty| (0..DIMENSIONS.len()).map(|rank| declaration(ty, rank))),
    );
    let first = lines.join("\n").lines().count() + 1;
    lines.extend(statements);
    (lines.join("\n") + "\nend\n", first)
}

fn table(
    judge: impl Fn(&[Operation]) -> anyhow::Result<Vec<Option<Typed>>> + Sync,
) -> anyhow::Result<String> {
    let operators = [&UNARY.map(|it| (it, true))[..], &BINARY.map(|it| (it, false))].concat();
    let rows = |(operator, is_unary)| {
        let operations = operations(operator, is_unary);
        let results: Vec<_> = operations.iter().zip(judge(&operations)?).collect();
        let mut text = String::new();
        for row in results.chunk_by(|a, b| a.0.left.map(|it| it.0) == b.0.left.map(|it| it.0)) {
            let cells: Vec<String> = row.chunks(row.len() / TYPES.len()).map(cell).collect();
            let left = row[0].0.left.map_or("", |it| it.0);
            writeln!(text, "{left:>3} {operator:6} {}", cells.join(" "))?;
        }
        Ok(text)
    };
    let rows: anyhow::Result<String> = operators.into_par_iter().map(rows).collect();
    Ok(format!("{:11}{}\n{}", "", TYPES.map(|ty| format!("{ty:>3}")).join(" "), rows?))
}

fn cell(results: &[(&Operation, Option<Typed>)]) -> String {
    let scalar = results[0].1.as_ref().map(|it| &it.0);
    let is_usual = |(operation, result): &(&Operation, Option<Typed>)| {
        *result == scalar.cloned().zip(operation.usual_rank())
    };
    if results.iter().all(is_usual) {
        return format!("{:>3}", scalar.map_or("-", String::as_str));
    }
    let spelt = |result: &Option<Typed>| {
        result.as_ref().map_or("-".to_owned(), |(ty, rank)| variable((ty, *rank)))
    };
    results.iter().map(|(_, result)| spelt(result)).collect::<Vec<_>>().join(",")
}

/// The table as `gfortran -std=f2018` fills it.
pub(super) fn ask_gfortran(sandbox: &Sandbox) -> anyhow::Result<String> {
    // The specific procedure that gfortran chooses for a result tells its type and rank.
    let mut generic = "interface typed\n".to_owned();
    for (ty, rank) in TYPES.iter().flat_map(|ty| (0..DIMENSIONS.len()).map(move |rank| (ty, rank)))
    {
        let (name, declaration) = (variable((ty, rank)), declaration(ty, rank));
        writeln!(generic, "subroutine is_{name}(line, {name}); import; {declaration}; end")?;
    }
    generic.push_str("end interface");
    table(|operations| {
        let calls = operations
            .iter()
            .enumerate()
            .map(|(index, it)| format!("call typed({index}, {})", it.text()));
        let folder = tempfile::tempdir_in(sandbox.path())?;
        let path = folder.path().join("operators.f90");
        std::fs::write(&path, program(&generic, calls).0)?;
        let flags = [
            "-std=f2018",
            "-w",
            "-fsyntax-only",
            "-fmax-errors=0",
            "-fdiagnostics-plain-output",
            "-fdump-fortran-original",
        ];
        let output = Tool::Fortran.command().args(flags).arg(path).output()?;
        let dump = String::from_utf8_lossy(&output.stdout);
        ensure!(
            dump.matches("CALL ").count() == operations.len(),
            "gfortran did not judge every operation"
        );
        let mut typed: HashMap<usize, Typed> = dump.lines().filter_map(chosen_specific).collect();
        Ok((0..operations.len()).map(|index| typed.remove(&index)).collect())
    })
}

/// Reads `CALL is_r8_1 ((17) ...` from gfortran's dump.
fn chosen_specific(line: &str) -> Option<(usize, Typed)> {
    let (name, arguments) = line.trim().strip_prefix("CALL is_")?.split_once(" ((")?;
    let (ty, rank) = name.split_once('_')?;
    Some((arguments.split_once(')')?.0.parse().ok()?, (ty.to_owned(), rank.parse().ok()?)))
}

#[cfg(test)]
mod tests {
    use fxc_frontend::hir::{Program, Stmt, Type};
    use fxc_frontend::{Analysis, Severity};

    use super::*;

    fn typed(program: &Program, statement: &Stmt) -> Option<Typed> {
        let expr = &program[*statement.exprs(program).last()?];
        let ty = match expr.ty() {
            Type::Integer(kind) => format!("i{kind}"),
            Type::Real(kind) => format!("r{kind}"),
            Type::Complex(kind) => format!("z{kind}"),
            Type::Logical(kind) => format!("l{kind}"),
            Type::Character(kind) => format!("c{kind}"),
            _ => return None,
        };
        Some((ty, expr.shape().rank()?))
    }

    fn ask_fxc(operations: &[Operation]) -> anyhow::Result<Vec<Option<Typed>>> {
        let (text, first_line) =
            program("", operations.iter().map(|it| format!("call typed({})", it.text())));
        let analysis = Analysis::of_text("operators.f90", text);
        let program = analysis.program();
        let statements = program.units().flat_map(|unit| program[unit.root()].body());
        let results: Vec<_> = statements.map(|statement| typed(program, statement)).collect();
        let errors = analysis.diagnostics().iter().filter(|it| it.severity() == Severity::Error);
        let refused = errors.map(|it| it.location().start().line() as usize - first_line);
        let untyped = (0..results.len()).filter(|&index| results[index].is_none());
        ensure!(refused.eq(untyped), "an operation must have either a type or one error");
        Ok(results)
    }

    #[test]
    fn operators_are_typed_and_refused_as_gfortran_does() {
        let recorded = std::fs::read_to_string(crate::project_root().join(TABLE)).unwrap();
        let found = table(ask_fxc).unwrap();
        assert_eq!(found.lines().count(), recorded.lines().count());
        found
            .lines()
            .zip(recorded.lines())
            .for_each(|(found, recorded)| assert_eq!(found, recorded));
    }
}
