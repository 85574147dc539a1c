! Arguments that lie in one variable, which Rust will not lend twice.
! test: optimized
module pieces
  implicit none
  type :: pair
    integer :: n = 2
    real(8) :: a(4) = 1, b(4) = 2
    complex(8) :: z(2) = (1, 2)
    character(6) :: word = 'abcdef'
  end type
contains
  subroutine add(n, x, incx, y, incy)
    integer :: n, incx, incy, i
    real(8) :: x(*), y(*)
    do i = 0, n - 1
      y(1 + i*incy) = y(1 + i*incy) + x(1 + i*incx)
    end do
  end subroutine

  subroutine reflect(alpha, n, x, factor)
    integer :: n
    real(8) :: alpha, x(n), factor
    alpha = alpha + sum(x)
    x = x*factor
  end subroutine

  subroutine swap(a, b)
    real(8) :: a, b, t
    t = a
    a = b
    b = t
  end subroutine

  subroutine advance(value, i, rest)
    integer :: value, i, rest(2)
    i = i + 1
    value = 10*i
    rest(2) = -1
  end subroutine

  subroutine shout(to, from)
    character(*) :: to, from
    to = from//'!'
  end subroutine

  subroutine blend(to, from)
    type(pair) :: to, from
    to%a = to%a + from%b
    to%n = to%n + from%n
  end subroutine

  real(8) function drain(x, y)
    real(8) :: x(2), y(2)
    drain = x(1) + y(2)
    x = y
  end function

  subroutine halves(n, x)
    integer :: n
    real(8), optional :: x(2*n)
    if (present(x)) call add(n, x(1), 1, x(n + 1), 1)
  end subroutine
end module

program overlapping_arguments
  use pieces
  implicit none
  real(8) :: a(3, 4), total
  real(8), allocatable :: v(:)
  integer :: i, k(5)
  character(8) :: line
  type(pair) :: p, q(3)

  a = reshape([(real(i, 8), i=1, 12)], [3, 4])
  call add(4, a(1, 1), 3, a(2, 1), 3)
  call reflect(a(1, 2), 2, a(2, 2), a(3, 4))
  call swap(a(1, 1), a(3, 3))
  call halves(2, a)
  call halves(2)
  total = drain(a(1, 1), a(1, 4))
  a(3, 1) = drain(a(1, 2), a(1, 3))
  print '(12f7.1)', a, total

  k = [2, 1, 0, 0, 0]
  i = 3
  call advance(k(i), i, k(4))
  call advance(k(k(2)), i, k(k(2) + 1))
  print *, k, i

  line = 'abcdefgh'
  call shout(line(1:4), line(6:7))
  call shout(p%word(1:3), p%word(5:6))
  print *, line, p%word

  call add(p%n, p%a, 1, p%b, 1)
  call add(p%n, p%a(1), 1, p%a(3), 1)
  call swap(p%z(1)%re, p%z(2)%im)
  call blend(q(1), q(2))
  call add(q(2)%n, q(1)%a, 1, q(3)%b, 1)
  print '(12f7.1)', p%a, p%b, p%z, q(1)%a, q(3)%b
  print *, q%n

  v = [(real(i, 8), i=1, 6)]
  call add(3, v(1), 1, v(4), 1)
  call swap(v(1), v(size(v)))
  v(int(v(2))) = v(3)
  print '(12f7.1)', v
end program
