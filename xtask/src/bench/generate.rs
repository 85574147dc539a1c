//! Fortran of any size, for the checker to read.

use std::fs;
use std::path::{Path, PathBuf};

/// The text of each file.
pub(super) type Files = Vec<String>;

const KINDS: &str = "module kinds\n  integer, parameter :: dp = kind(1d0)\nend module kinds\n";

pub(super) fn write(folder: &Path, files: Files) -> anyhow::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    for (index, text) in files.iter().enumerate() {
        fs::write(folder.join(format!("part_{index:05}.f90")), text)?;
    }
    Ok(folder.to_owned())
}

fn repeat(count: usize, text: impl Fn(usize) -> String) -> String {
    (1..=count).map(text).collect()
}

/// A numerical routine, which calls an earlier one.
fn procedure(n: usize) -> String {
    let call = match n / 2 {
        0 => "continue".to_owned(),
        earlier => format!("call relax_{earlier}(m - 1, a(2, 2), lda, x, label, change)"),
    };
    format!(
        "\
! One sweep over a matrix.
subroutine relax_{n}(m, a, lda, x, label, change)
  use kinds, only: dp
  implicit none
  integer, intent(in) :: m, lda
  real(dp), intent(inout) :: a(lda, *), x(m)
  character(*), intent(in) :: label
  real(dp), intent(out) :: change
  real(dp), parameter :: weight = {n}.0_dp / 3
  real(dp) :: total, old(m)
  integer :: i, j

  old = x
  do j = 1, m
    total = 0
    do i = max(1, j - 2), min(m, j + 2)
      if (i /= j) total = total + a(i, j) * x(i)
    end do
    if (abs(a(j, j)) > tiny(total) .and. label(1:1) == 'u') then
      x(j) = (1 - weight) * x(j) - weight * total / a(j, j)
    else
      a(1:m, j) = a(1:m, j) + old**2
    end if
  end do
  {call}
  change = sqrt(sum((x - old)**2)) / real(m, dp)
end subroutine relax_{n}

"
    )
}

/// Files of four routines each.
pub(super) fn project(files: usize) -> Files {
    let file = |index: usize| repeat(4, |n| procedure(4 * index + n));
    [KINDS.to_owned()].into_iter().chain((0..files).map(file)).collect()
}

pub(super) fn procedures(count: usize) -> Files {
    vec![KINDS.to_owned() + &repeat(count, procedure)]
}

fn subroutine(body: &str) -> Files {
    vec![format!("subroutine long(a, x)\n  implicit none\n  real :: a(*), x\n{body}end\n")]
}

pub(super) fn statements(count: usize) -> Files {
    subroutine(&repeat(count, |n| match n % 3 {
        0 => format!("  a({n}) = x * a({}) + 1\n", n + 1),
        1 => format!("  if (a({n}) > x) x = abs(a({n}))\n"),
        _ => format!("  x = x / {n}\n"),
    }))
}

pub(super) fn terms(count: usize) -> Files {
    subroutine(&format!("  x = &\n{}    1\n", repeat(count, |n| format!("    a({n}) * x + &\n"))))
}

/// A module of constants and variables, and a program that uses each.
pub(super) fn names(count: usize) -> Files {
    let declare = |n| format!("  integer, parameter :: size_{n} = {n}\n  real :: value_{n}\n");
    let declarations = repeat(count / 2, declare);
    let uses = repeat(count / 2, |n| format!("  value_{n} = size_{n}\n"));
    vec![
        format!("module wide\n  implicit none\n{declarations}end module\n"),
        format!("program main\n  use wide\n  implicit none\n{uses}end program\n"),
    ]
}

/// Each module passes on every name below it, and uses the nearest and the farthest.
pub(super) fn use_chain(depth: usize) -> Files {
    let level = |n: usize| {
        let below = n - 1;
        format!(
            "module level_{n}\n  use level_{below}\n  implicit none\n  \
             integer, parameter :: depth_{n} = max(depth_{below} + 1, depth_0)\nend module\n"
        )
    };
    let first = "module level_0\n  integer, parameter :: depth_0 = 0\nend module\n".to_owned();
    [first].into_iter().chain((1..=depth).map(level)).collect()
}

/// A wrong type, an unknown name and a hazard in turn.
pub(super) fn diagnostics(count: usize) -> Files {
    subroutine(&repeat(count, |n| match n % 3 {
        0 => format!("  a({n}) = x + .true.\n"),
        1 => format!("  x = missing_{n}\n"),
        _ => format!("  x = x * ({n} / 3)\n"),
    }))
}
