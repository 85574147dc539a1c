! INTENT(OUT), VALUE, optional and elemental arguments, recursion, and BLOCK.
module helpers
  implicit none
  type t
    integer :: k = 5
    real, allocatable :: a(:)
  end type
contains
  subroutine release(x); integer, allocatable, intent(out) :: x(:); end subroutine
  subroutine renew(x); type(t), intent(out) :: x; end subroutine
  elemental integer function plus(i, j); integer, intent(in) :: i; integer, intent(in), optional :: j
    plus = i; if (present(j)) plus = i + j; end function
  subroutine show_sums(a, b); integer :: a(:); integer, optional :: b(:); print *, plus(a, b); end subroutine
  recursive function fact(n) result(r); integer, intent(in) :: n; integer :: r
    if (n <= 1) then; r = 1; else; r = n * fact(n-1); end if; end function
  function filled(n); integer :: n; integer, allocatable :: filled(:); allocate(filled(0:n)); filled = n; end function
  elemental subroutine swap(a, b); integer, intent(inout) :: a, b; integer :: c; c = a; a = b; b = c; end subroutine
  subroutine by_value(x, s); type(t), value :: x; character(3), value :: s; x%k = 9; s = 'zzz'; print *, x%k, s; end subroutine
end module
program procedures
  use helpers
  implicit none
  integer, allocatable :: x(:), y(:)
  type(t) :: v, w(2)
  integer :: i, n, a(6), b(2,3)
  character(3) :: s
  real(8) :: r
  allocate(x(3)); call release(x); print *, allocated(x)
  v%k = 1; v%a = [1.]; call renew(v); print *, v%k, allocated(v%a)
  a = [(i, i=1,6)]; call show_sums(a); call show_sums(a, a(6:1:-1))
  n = 5; n = (n); print *, fact(n)
  x = filled(2); print *, lbound(x), x, lbound(filled(3))
  call swap(a(1:3), a(6:4:-1)); print *, a
  s = 'abc'; call by_value(v, s); print *, v%k, s
  n = 3; do i = 1, n; n = n + 1; end do; print *, i, n
  w(1)%a = [1.,2.]; w(2) = w(1); w(1)%a = w(2)%a(2:1:-1) + w(1)%a; print *, w(1)%a
  b = reshape(a, [2,3]); b = reshape(transpose(b), [2,3]); print *, b
  b = spread(b(:,3), 2, 3) + b; print *, b
  a = cshift(a, 2); a(1:3) = eoshift(a(1:3), 1); print *, a
  y = x; y = [y, y]; x = y(2:); print *, x
  x = x(1) ; print *, x
  r = 2.5; print *, r**2, r**(-1), r**0, 2**(-n), (-1)**n, int(r, 1), nint(-r), mod(-n, 4), modulo(-n, 4)
  print *, sign(1, -0), dim(n, 2)
  do i = 1, 2
    block
      type(t) :: q
      integer, save :: c = 0
      c = c + 1; print *, q%k, allocated(q%a), c; q%k = 1; q%a = [1.]
    end block
  end do
  outer: do i = 1, 3
    chk: if (i == 2) then
      if (n > 0) exit chk
      print *, 'no'
    end if chk
    print *, i
  end do outer
  print *, (a(i), ':', i = 1, 2), i
  print *, [(a(1:i), i = 1, 3)], i
end
