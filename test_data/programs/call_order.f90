! Functions that record the order of their calls: operands and arguments go left to right.
! test: no-oracle
! test: optimized
module recorder
  implicit none
  character(:), allocatable :: trace
  integer :: counter = 0
  type :: pair
    integer :: first, second
  end type
contains
  integer function f(n)
    integer, intent(in) :: n
    trace = trace // achar(iachar('0') + n)
    counter = counter + 1
    f = n
  end function
  logical function yes(n)
    integer, intent(in) :: n
    yes = f(n) > 0
  end function
  function word(n)
    integer, intent(in) :: n
    character(2) :: word
    word = repeat(achar(iachar('a') + f(n)), 2)
  end function
  integer function three(a, b, c)
    integer, intent(in) :: a, b, c
    three = 100 * a + 10 * b + c
  end function
  subroutine show(value)
    integer, intent(in) :: value
    print '(a,1x,i0)', trace, value
    trace = ''
    counter = 0
  end subroutine
end module

program call_order
  use recorder
  implicit none
  integer :: a(3), i
  type(pair) :: p
  trace = ''
  call show(f(1) + f(2) * f(3) - f(4))
  call show(f(2)**f(1)**f(3))
  call show(three(f(1), f(2), f(3)))
  call show(max(f(1), f(3), f(2)) + mod(f(5), f(4)))
  call show(counter + 10 * f(1) + 100 * counter)
  call show(merge(1, 0, yes(1) .or. yes(2)))
  call show(merge(1, 0, yes(0) .and. yes(2)))
  call show(index(word(1) // word(2), word(2)))
  call show(int(aimag(cmplx(f(1), f(2)) * cmplx(f(3), f(4)))))
  a = [f(3), f(2), f(1)]
  call show(a(f(1)) - a(f(2)))
  p = pair(f(1), f(2))
  call show(p%second)
  do i = f(1), f(3), f(2)
    counter = 0
  end do
  call show(i)
end program
