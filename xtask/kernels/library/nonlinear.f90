! Solves n equations in n unknowns, with the interface of MINPACK's simple driver:
! Newton steps from a difference Jacobian, each solved by reflections.
module minpack_module
  implicit none
  private
  public :: hybrd1
  integer, parameter :: dp = kind(1d0)

  abstract interface
    subroutine equations(n, x, f, flag)
      import :: dp
      integer, intent(in) :: n
      real(dp), intent(in) :: x(n)
      real(dp), intent(out) :: f(n)
      integer, intent(inout) :: flag
    end subroutine equations
  end interface

contains

  subroutine hybrd1(evaluate, n, x, f, tolerance, info, work, work_size)
    procedure(equations) :: evaluate
    integer, intent(in) :: n, work_size
    real(dp), intent(inout) :: x(n), work(work_size)
    real(dp), intent(out) :: f(n)
    real(dp), intent(in) :: tolerance
    integer, intent(out) :: info
    integer :: step

    info = 1
    do step = 1, 50
      call evaluate(n, x, f, info)
      if (sqrt(dot_product(f, f)) <= tolerance) return
      call differentiate(evaluate, n, x, f, work(n + 1))
      work(1:n) = f
      call solve(n, work(n + 1), work(1))
      x = x - work(1:n)
    end do
    info = 2
  end subroutine hybrd1

  subroutine differentiate(evaluate, n, x, f, jacobian)
    procedure(equations) :: evaluate
    integer, intent(in) :: n
    real(dp), intent(inout) :: x(n)
    real(dp), intent(in) :: f(n)
    real(dp), intent(out) :: jacobian(n, n)
    real(dp) :: kept, h
    integer :: j, flag

    flag = 1
    do j = 1, n
      kept = x(j)
      h = sqrt(epsilon(h)) * max(abs(kept), 1.0_dp)
      x(j) = kept + h
      call evaluate(n, x, jacobian(:, j), flag)
      x(j) = kept
      jacobian(:, j) = (jacobian(:, j) - f) / h
    end do
  end subroutine differentiate

  ! Replaces b by the solution of a*x = b.
  subroutine solve(n, a, b)
    integer, intent(in) :: n
    real(dp), intent(inout) :: a(n, n), b(n)
    real(dp) :: diagonal, scale, t
    integer :: i, j, k

    do k = 1, n
      diagonal = -sign(sqrt(sum(a(k:, k)**2)), a(k, k))
      a(k, k) = a(k, k) - diagonal
      scale = 1 / (diagonal * a(k, k))
      do j = k + 1, n
        t = scale * dot_product(a(k:, k), a(k:, j))
        do i = k, n
          a(i, j) = a(i, j) + t * a(i, k)
        end do
      end do
      t = scale * dot_product(a(k:, k), b(k:))
      b(k:) = b(k:) + t * a(k:, k)
      a(k, k) = diagonal
    end do
    do k = n, 1, -1
      b(k) = b(k) / a(k, k)
      b(:k - 1) = b(:k - 1) - b(k) * a(:k - 1, k)
    end do
  end subroutine solve
end module minpack_module
