! Constant and specification expressions, each with the operand that breaks the rule.
module limits
  integer :: shared = 3
contains
  pure integer function twice(n)
    integer, intent(in) :: n
    twice = 2 * n
  end
  integer function noisy(n)
    noisy = n
  end
end

subroutine constants(n, a)
  use limits
  real :: a(:), fixed(4)
  integer, parameter :: good = size(fixed) + kind(a) + sum([(i, i = 1, 3)])
  integer, parameter :: variable = 1 + n             ! error: not-constant
  integer, parameter :: called = twice(2)            ! error: not-constant
  integer, parameter :: assumed = size(a)            ! error: not-constant
  real(n) :: kinded                                  ! error: not-constant
  real, save :: kept(n)                              ! error: not-constant
end

subroutine specifications(n, a, s, maybe, answer)
  use limits
  integer, optional :: maybe
  integer, intent(out) :: answer
  character(*) :: s
  real :: a(:)
  integer :: local
  real :: good(twice(n) + size(a) + len(s) + shared)
  real :: b(n + local)                               ! error: not-specification
  real :: c(maybe)                                   ! error: not-specification
  real :: d(answer)                                  ! error: not-specification
  real :: e(noisy(n))                                ! error: not-specification
  real :: f(n * 1.5)                                 ! error: type-mismatch
  local = 2
  block
    real :: inner(local)
  end block
end
