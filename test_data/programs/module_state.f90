! Module variables, COMMON and saved variables, also as arguments of procedures that use them.
module state
  implicit none
  type :: cell
    integer :: hits = 0
    real :: weights(3) = [1, 2, 3]
    character(:), allocatable :: name
  end type
  type(cell) :: focus, cells(3)
  real, allocatable :: grid(:, :), line(:)
  integer :: calls = 0, table(4) = [4, 3, 2, 1]
  complex :: z = (1, 2), zs(2) = (3, 4)
contains
  subroutine bump(n, by)
    integer :: n, by
    n = n + by
    calls = calls + 1
  end subroutine

  subroutine widen(x, n)
    integer :: n
    real :: x(n)
    x = x*focus%hits + size(line)
  end subroutine

  subroutine absorb(to, from)
    real :: to(2), from(2)
    to = to + from
  end subroutine

  subroutine rename(c)
    type(cell) :: c
    c%name = 'cell '//achar(iachar('0') + size(cells))
    c%hits = c%hits + cells(3)%hits
  end subroutine

  subroutine negate(x)
    real :: x
    x = -x
  end subroutine

  integer function next()
    integer, save :: counter = 0
    counter = counter + 1
    focus%hits = focus%hits + 1
    next = counter
  end function

  integer function total(values, n)
    integer :: n, values(n)
    total = sum(values)
  end function
end module

program module_state
  use state
  implicit none
  integer :: i, j, shared(3)
  real :: level
  common /tally/ shared, level

  allocate (grid(0:11, 2), line(12))
  grid = 1
  do i = 1, size(line)
    line(i) = i
  end do
  do i = 1, ubound(grid, 1)
    grid(i, 2) = grid(i - 1, 2) + line(i)
  end do
  call bump(focus%hits, table(2))
  call bump(cells(focus%hits)%hits, focus%hits)
  call bump(table(table(4)), 1)
  call widen(line, 4)
  call widen(focus%weights, focus%hits)
  call absorb(line(1), line(5))
  call absorb(cells(1)%weights, cells(2)%weights)
  call rename(cells(1))
  call rename(focus)
  call negate(z%im)
  zs(2)%re = z%im
  cells(2) = cells(1)
  cells(2)%hits = next()
  focus%hits = next()
  do j = 1, focus%hits
    focus%hits = focus%hits + j
  end do
  select case (focus%hits)
  case (:4)
    focus%hits = -1
  case (5:)
    focus%hits = 50
  end select
  print '(12f6.1)', grid, line, focus%weights, cells(1)%weights, z, zs
  print *, focus%hits, cells%hits, calls, table, total(table, 4), cells(2)%name, focus%name
  call move_alloc(cells(2)%name, cells(3)%name)
  print *, allocated(cells(2)%name), cells(3)%name

  shared = [1, 2, 3]
  level = 2
  call bump(shared(2), shared(3))
  call negate(level)
  call show()
end program

subroutine show()
  integer :: first, rest(2)
  real :: level
  common /tally/ first, rest, level
  print *, first, rest, level
end subroutine
