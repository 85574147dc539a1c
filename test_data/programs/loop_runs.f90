! Loops over consecutive elements, whose arrays are cut to size before the loop.
! test: optimized
module kernels
  implicit none
  type :: field
    integer :: n
    real(8), allocatable :: old(:), new(:)
  end type
contains
  subroutine columns(m, n, a, lda)
    integer :: m, n, lda, i, j
    real(8) :: a(lda, *)
    do j = 2, n
      do i = j, m
        a(i, j) = a(i, j) - a(i, j - 1)*a(1, j)
      end do
      do i = m, 2, -1
        a(i, j) = a(i - 1, j) + i
      end do
    end do
  end subroutine

  subroutine unrolled(first, n, x, y)
    integer :: first, n, i
    real(8) :: x(*), y(*)
    do i = first, n, 3
      y(i) = y(i) + x(i)
      y(i + 1) = y(i + 1) + x(i + 1)*i
      y(i + 2) = y(i + 2) + x(i + 2)
    end do
    do i = first, n, 2
      y(i) = -y(i)
    end do
  end subroutine

  ! None of these loops uses every element that its limits suggest.
  subroutine partial(n, used, x, y, z)
    integer :: n, used, i
    real(8) :: x(n), y(used)
    real(8), optional :: z(n)
    do i = 1, n
      if (i <= used) x(i) = x(i) + y(i)
    end do
    do i = 1, n
      if (i > used) exit
      y(i) = x(i)
    end do
    do i = 1000, 999 + min(n, 0)
      x(i) = z(i)
    end do
    do i = -5, used - 100
      x(i) = y(i + n)
    end do
  end subroutine

  subroutine moving(n, x, next)
    integer :: n, next(n), i, shift
    real(8) :: x(*)
    shift = 0
    do i = 1, n
      x(i + shift) = x(i + shift) + x(next(i))
      if (i == 2) shift = 1
      next(i) = next(1) + 1
    end do
  end subroutine

  subroutine smooth(f)
    type(field) :: f
    integer :: i
    do i = 1, f%n - 1
      f%new(i) = f%old(i - 1) + f%old(i + 1) + f%new(0)
    end do
    f%old(1:f%n) = f%old(1:f%n) + f%new(0:f%n - 1)
  end subroutine
end module

program loop_runs
  use kernels
  implicit none
  real(8) :: a(5, 3), x(12), y(12), few(3)
  integer :: i, next(4)
  type(field) :: f

  a = reshape([(real(i, 8), i=1, 15)], [5, 3])
  x = [(real(i, 8), i=1, 12)]
  y = 100
  few = 0.5d0
  call columns(4, 3, a, 5)
  call unrolled(4, 12, x, y)
  call unrolled(13, 12, x, y)
  call partial(12, 3, x, few)
  next = [3, 1, 4, 2]
  call moving(4, x, next)
  f%n = 11
  allocate (f%old(0:11), f%new(0:11))
  f%old(:) = x
  f%new(:) = 1
  call smooth(f)
  print '(12f7.1)', a, x, y, few, f%old, f%new
  print *, next
end program
