! Heat spreading over a plate, in array syntax.
module plate
  implicit none
  integer, parameter :: dp = kind(1d0)
contains
  subroutine diffuse(old, new, rate)
    real(dp), intent(in) :: old(:, :), rate
    real(dp), intent(inout) :: new(:, :)
    integer :: m, n

    m = size(old, 1)
    n = size(old, 2)
    new(2:m-1, 2:n-1) = (1 - 4 * rate) * old(2:m-1, 2:n-1) + rate * ( &
      old(1:m-2, 2:n-1) + old(3:m, 2:n-1) + old(2:m-1, 1:n-2) + old(2:m-1, 3:n))
  end subroutine diffuse
end module plate

program stencil
  use plate
  implicit none
  integer, external :: hide
  real(dp), allocatable :: u(:, :), v(:, :)
  real(dp) :: change(1)
  integer :: n, step

  n = hide(200)
  allocate (u(n, n))
  call fill(n * n, u, 1)
  v = u
  change = 0
  do step = 1, 2500
    call diffuse(u, v, 0.2_dp)
    call diffuse(v, u, 0.1_dp)
    if (mod(step, 10) == 0) change = change + maxval(abs(u - v))
  end do
  call report(n * n, u)
  call report(1, change)
end program stencil
