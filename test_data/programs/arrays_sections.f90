! Sections, vector subscripts, constructors, overlap and reallocation.
program arrays_sections
  implicit none
  type point
    real :: x, y(2)
  end type
  integer :: a(10), b(-2:2, 0:3), v(4), i, j, n, s
  integer, allocatable :: w(:), m(:, :)
  type(point) :: p(3)
  complex :: z(3)
  n = 7; s = -2
  a = [(i * i, i = 1, 10)]
  b = reshape([(i, i = 1, 20)], shape(b))
  v = [3, 1, 4, 2]
  print *, a(n:1:s), a(n:1), size(a(2:n:s)), b(2:-2:-2, 1), b(0, :)
  print *, a(v), b(v(2:4:2), v(:2)), lbound(b), ubound(b), lbound(b(:, :)), ubound(b + 1, 2)
  a(2:10) = a(1:9); print *, a
  a(1:9) = a(2:10); print *, a
  a = a(10:1:-1); print *, a
  a = a / a(9); print *, a
  v(v) = v(4:1:-1); print *, v
  v = v(v); print *, v
  b(:, 0) = b(:, 1) + b(2:-2:-1, 0); print *, b
  b(-2:1, :) = transpose(b(-2:1, :)); print *, b
  w = [integer ::]; print *, size(w), lbound(w), ubound(w)
  do i = 1, 3
    w = [w, i, (j, j = i, 1, -1)]
  end do
  print *, w
  w = w(2:size(w):2); print *, w
  w = pack(w, w > 1); print *, w
  m = b; print *, lbound(m), ubound(m)
  m = m(:, 1:2) * 2; print *, lbound(m), m
  deallocate(w); allocate(w(0:2), source = 5); w = [1, 2, 3]; print *, lbound(w), w
  p%x = [1, 2, 3]; p%y(1) = p(3:1:-1)%x; p%y(2) = -p%x; print *, p
  z = cmplx(p%x, p%y(1)); z%im = z(3:1:-1)%re + z%im; print *, z
  call double(a(1:n:3), n); print *, a, n
  call double(b(0, :), n); print *, b(0, :)
  call shifted(b(::2, 1:)); print *, b
  print *, ramp(4) * 2, size(ramp(0)), corners(b)
  associate (odd => a(1:n:2), total => sum(a))
    n = 1; odd = -odd; print *, odd(2:), total, a
  end associate
contains
  subroutine double(x, count)
    integer, intent(inout) :: x(*), count
    x(1:3) = 2 * x(1:3); count = count - 1
  end subroutine
  subroutine shifted(x)
    integer :: x(0:, -1:)
    integer :: work(size(x, 1), 2)
    work = x(:, -1:0); x(:, 0:1) = work
    print *, lbound(x), ubound(x)
  end subroutine
  function ramp(count)
    integer, intent(in) :: count
    real :: ramp(0:count - 1)
    ramp = [(0.5 * i, i = 1, count)]
  end function
  function corners(x) result(c)
    integer, intent(in) :: x(:, :)
    integer :: c(2, 2)
    c = x([1, size(x, 1)], [1, size(x, 2)])
  end function
end program
