! Solves an integral equation, discretised as a dense nonlinear system.
module integral_equation
  implicit none
  integer, parameter :: dp = kind(1d0)
contains
  subroutine residuals(n, x, f, flag)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    real(dp), intent(out) :: f(n)
    integer, intent(inout) :: flag
    real(dp) :: integral
    integer :: i

    if (flag < 0) stop 3
    integral = 0
    do i = 1, n
      integral = integral + x(i)**3 / n
      f(i) = x(i) + integral - real(i, dp) / n
    end do
    f = f + integral / 4
  end subroutine residuals
end module integral_equation

program nonlinear
  use integral_equation
  use minpack_module, only: hybrd1
  implicit none
  integer, external :: hide
  real(dp), allocatable :: x(:), f(:), work(:)
  integer :: n, pass, info

  n = hide(150)
  allocate (x(n), f(n), work(2 * n * (n + 4)))
  do pass = 1, 50
    call fill(n, x, pass)
    call hybrd1(residuals, n, x, f, 1d-10, info, work, size(work))
    if (info /= 1) stop 2
  end do
  call report(n, x)
end program nonlinear
