subroutine operands(a, b, m, s, p, z, open)
  implicit none
  real(8) :: a(4), b(4), m(2, 3), open(*), x
  character(5) :: s
  logical :: p
  complex :: z
  integer :: i, counter
  a(1:3) = a(2:4) + b(1:3) + 5
  a(1:3) = a(2:4) + b(1:4)            ! error: shape-mismatch
  x = a + m                           ! error: shape-mismatch
  x = s + 1                           ! error: type-mismatch
  p = p == .true.                     ! error: type-mismatch
  p = z < 1                           ! error: type-mismatch
  s = s // i                          ! error: type-mismatch
  x = -p                              ! error: type-mismatch
  i = 1 .plus. 2                      ! error: no-matching-procedure
  i = countre + 1                     ! error: undeclared-name
  x = sum(open)                       ! error: shape-mismatch
  x = sum(open(2:))                   ! error: shape-mismatch
end

subroutine designators(a, m, s, p)
  implicit none
  type point
    real :: x, history(3)
    real, allocatable :: weight
  end type
  type(point) :: one, many(2)
  real :: a(4), m(2, 3), x
  character(5) :: s
  logical :: p
  x = m(1)                            ! error: shape-mismatch
  x = a(p)                            ! error: type-mismatch
  x = a(x)                            ! warning: legacy-conversion
  a = a(1:4:0)                        ! error: invalid-expression
  a(1:2) = many%history(1)
  print *, many%history               ! error: shape-mismatch
  print *, many%weight                ! error: shape-mismatch
  x = one%histroy(1)                  ! error: undeclared-name
  x = one%x(1)                        ! error: shape-mismatch, not gfortran
  s = s(1:3:2)                        ! error: invalid-expression
end

subroutine constructors(i)
  print *, [1, 2.0]                   ! error: type-mismatch
  print *, ['ab', 'abc']              ! error: type-mismatch
  print *, [real :: 1, 'a']           ! error: type-mismatch
  print *, [character(3) :: 'ab', 'abc'], [(i * 2.0, i = 1, 3)]
  print *, 1.0_3                      ! error: type-mismatch
  print *, 2147483648                 ! error: overflow
  print *, 1 / (2 - 2)                ! error: division-by-zero
end

subroutine assignments(given, a, m)
  implicit none
  integer, parameter :: limit = 3
  integer, intent(in) :: given
  real :: a(3), m(2, 2), x
  real, target :: t(3)
  real, pointer :: p, q(:)
  real, allocatable :: grown(:)
  integer :: i
  logical :: flag
  grown = [a, a]
  grown = m                           ! error: shape-mismatch
  x = a                               ! error: shape-mismatch
  a = [1, 2]                          ! error: shape-mismatch
  x = 'text'                          ! error: type-mismatch
  flag = 1                            ! warning: legacy-conversion
  limit = 4                           ! error: not-definable
  given = 4                           ! error: not-definable
  do i = 1, 3                         ! not gfortran, which blames this line too
    i = 2                             ! error: not-definable
  end do
  if (a > 0) x = 1                    ! error: shape-mismatch
  if (i) x = 1                        ! error: type-mismatch
  q => t(1:2)
  q => a                              ! error: invalid-expression
  p => t                              ! error: shape-mismatch
  x => t(1)                           ! error: type-mismatch
end
