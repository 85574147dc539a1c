! Functions that record the order of their calls.
! test: optimized
! test: no-oracle
program evaluation_order
  implicit none
  character(:), allocatable :: trace
  integer :: a(4), n, i
  logical :: holds
  trace = ''
  n = f(1) + f(2) * f(3) - max(f(4), f(5)); call show(n)
  n = f(2) ** f(1) ** f(3); call show(n)
  n = both(f(1), both(f(2), f(3))); call show(n)
  a = 0; a(f(1):f(3)) = [f(4), (f(i), i = 5, 6)] + f(7); call show(sum(a))
  n = 1; n = n + bump(n) + n; call show(n)
  n = 1; a = [n, bump(n), n, bump(n)]; call show(sum(a * [1000, 100, 10, 1]))
  n = len(trace) + f(9) + len(trace); call show(n)
  ! The right operand has an effect, so it runs although the left one decides.
  holds = f(1) > 1 .and. f(2) > 1; call show(merge(1, 0, holds))
  holds = f(1) == 1 .or. f(2) > 1; call show(merge(1, 0, holds))
  ! This one has none, so it is skipped.
  n = 0; holds = n > 0 .and. sum(a / n) > 0; call show(merge(1, 0, holds))
  if (f(1) > 1) then
  else if (f(2) > 1) then
  else if (f(3) > 1) then
  end if
  call show(0)
  do i = f(1), f(3), f(2)
    trace = trace // '.'
  end do
  call show(i)
  n = 0
  do while (f(n) < 2)
    n = n + 1
  end do
  call show(n)
contains
  integer function f(digit)
    integer, intent(in) :: digit
    trace = trace // achar(iachar('0') + digit)
    f = digit
  end function
  integer function both(left, right)
    integer, intent(in) :: left, right
    trace = trace // '+'
    both = left + right
  end function
  integer function bump(counter)
    integer, intent(inout) :: counter
    counter = counter + 1
    bump = counter
  end function
  subroutine show(value)
    integer, intent(in) :: value
    print '(a, 1x, i0)', '[' // trace // ']', value
    trace = ''
  end subroutine
end program
