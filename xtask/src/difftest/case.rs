//! One test, and the program that runs many of them.

use std::collections::HashSet;

use super::expr::Expr;
use super::generator::{Generator, Profile};
use super::spec::list;

/// The line that a program prints after each case.
pub(super) const SEPARATOR: &str = "#end";

const LINE_WIDTH: usize = 120;

/// Statements that print the outcome of one expression, with the variables that they use.
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub(super) profile: Profile,
    pub(super) statements: Expr,
    pub(super) generator: Generator,
}

impl Case {
    pub(super) fn generate(seed: u64, profile: Profile) -> Self {
        let mut generator = Generator {
            rng: fastrand::Rng::with_seed(seed),
            profile,
            variables: Vec::new(),
            depth: 0,
        };
        Case { profile, statements: generator.statements(), generator }
    }

    /// How far a printed real may be from gfortran's: nothing, or some tens of ulps.
    pub(super) fn tolerance(&self) -> f64 {
        match self
            .statements
            .operands
            .iter()
            .find(|value| value.inexact)
            .map(|value| value.spec.ty.kind())
        {
            None => 0.0,
            Some(4) => 32.0 * f64::from(f32::EPSILON),
            Some(_) => 32.0 * f64::EPSILON,
        }
    }

    pub(super) fn procedure(&self, name: &str) -> String {
        let statements = self.statements.to_string();
        let words: HashSet<_> = statements.split(|c: char| !c.is_ascii_alphanumeric()).collect();
        let variables =
            self.generator.variables.iter().filter(|variable| words.contains(&variable.name[..]));
        let indices =
            list(["i0", "i1", "i2", "i3", "k"].into_iter().filter(|index| words.contains(index)));
        let parts = (!indices.is_empty())
            .then(|| format!("integer :: {indices}"))
            .into_iter()
            .chain(variables.clone().map(|variable| variable.declaration()))
            .chain(variables.map(|variable| variable.definition()))
            .chain([statements.clone()]);
        let body: String =
            parts.map(|part| part.lines().map(continued).collect::<String>()).collect();
        format!("subroutine {name}()\n{body}end subroutine\n")
    }
}

/// An indented line, continued wherever it grows too long, even within a token.
fn continued(line: &str) -> String {
    let parts: Vec<_> = line.as_bytes().chunks(LINE_WIDTH).map(String::from_utf8_lossy).collect();
    format!("  {}\n", parts.join("&\n    &"))
}

/// Each case is called from a second place, which never runs. An optimiser would otherwise merge all
/// the cases into the main program, and take several times as long over it.
pub(super) fn program<'a>(cases: impl IntoIterator<Item = &'a Case>) -> String {
    let (mut procedures, mut calls) = (String::new(), String::new());
    for (number, case) in cases.into_iter().enumerate() {
        procedures += &case.procedure(&format!("case{number}"));
        calls += &format!("  call case{number}()\n  call separate()\n");
    }
    format!(
        "{}
module cases
use prelude
implicit none
contains
{procedures}subroutine separate()
  print '(a)', '{SEPARATOR}'
end subroutine
end module

program difftest
  use cases
  zero = command_argument_count()
  if (zero /= 0) then
{calls}  end if
{calls}end program
",
        include_str!("prelude.f90")
    )
}
