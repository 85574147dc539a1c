! Procedures as arguments: with host variables, optional, passed on, and passed twice.
module drivers
  implicit none
  abstract interface
    real function curve(x)
      real, intent(in) :: x
    end function
    subroutine visitor(n, x, y)
      integer, intent(in) :: n
      real, intent(in) :: x(n)
      real, intent(inout) :: y(n)
    end subroutine
  end interface
contains
  real function composed(f, g, x)
    procedure(curve) :: f
    procedure(curve), optional :: g
    real, intent(in) :: x
    composed = f(f(x))
    if (present(g)) composed = g(composed)
  end function

  real function twice(f, x)
    procedure(curve) :: f
    real, intent(in) :: x
    twice = composed(f, f, f(x))
  end function

  real function relayed(f, g)
    procedure(curve) :: f
    procedure(curve), optional :: g
    relayed = composed(f, g, 1.0)
  end function

  subroutine visit(action, work)
    procedure(visitor) :: action
    real :: work(4)
    call action(2, work(1), work(3))
  end subroutine

  real function half(x)
    real, intent(in) :: x
    half = x/2
  end function

  subroutine report(label, count, values, scale)
    character(*), optional :: label
    integer, optional :: count
    real, optional :: values(:)
    real, optional, intent(in) :: scale
    if (present(label)) print *, label, len(label)
    if (present(count)) count = count + 1
    if (present(values) .and. present(scale)) values = values*scale
  end subroutine

  subroutine relay(label, count, values, scale)
    character(*), optional :: label
    integer, optional :: count
    real, optional :: values(:)
    real, optional, intent(in) :: scale
    call report(label, count, values, scale)
    call report(scale=scale, values=values)
  end subroutine
end module

subroutine host()
  use drivers
  implicit none
  type :: history
    real, allocatable :: seen(:)
  end type
  type(history) :: log
  integer :: calls
  real :: offset, work(4), sums(2)

  calls = 0
  offset = 0.5
  sums = 0
  allocate (log%seen(0))
  print *, composed(shifted, x=1.0), composed(half, shifted, 8.0)
  print *, composed(shifted, squared, offset)
  print *, twice(shifted, 0.0), twice(half, 64.0)
  print *, relayed(half), relayed(half, squared)
  work = [1, 2, 3, 4]
  call visit(accumulate, work)
  call relay()
  call relay('label', calls, work, 2.0)
  call relay(values=work(1:3:2), scale=offset)
  print *, calls, work, sums, size(log%seen), sum(log%seen)
contains
  real function shifted(x)
    real, intent(in) :: x
    calls = calls + 1
    sums(1) = sums(1) + x
    log%seen = [log%seen, x]
    shifted = x + offset
  end function

  real function squared(x)
    real, intent(in) :: x
    calls = calls + 100
    sums(2) = sums(1)
    log%seen = [log%seen, -x]
    squared = x*x
  end function

  subroutine accumulate(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x(n)
    real, intent(inout) :: y(n)
    y = y + x*offset
  end subroutine
end subroutine

program callbacks
  call host()
end program
