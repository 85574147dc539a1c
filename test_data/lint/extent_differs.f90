subroutine extents(n, m, a, b, c, old, x, s)
  integer, intent(in) :: n, m
  real :: a(n), b(n + 1), c(n, m), old(1), x, fixed(0:9)
  character(4) :: s
  real, allocatable :: grown(:)

  a = b                                ! warn extent-differs
  a = a + b(2:n)                       ! warn extent-differs
  x = dot_product(a, b)                ! warn extent-differs
  x = sum(a, mask=b > 0)               ! warn extent-differs
  c(:, 1) = b                          ! warn extent-differs
  where (a > 0) b = 0                  ! warn extent-differs
  a(1:n) = max(a, b)                   ! warn extent-differs
  a = matmul(b, c(:, 1:n))             ! warn extent-differs
  x = fixed(10)                        ! warn extent-differs
  x = a(0)                             ! warn extent-differs
  x = a(n + 1)                         ! warn extent-differs
  fixed(5:12) = 0                      ! warn extent-differs
  s(3:5) = 'x'                         ! warn extent-differs

  a = b(2:)
  a = b(:n) + c(:, m)
  a = c(1, :)
  a = matmul(a, c(:, 1:n))
  grown = a
  grown = b
  x = fixed(0) + fixed(9) + b(n + 1) + old(2)
  fixed(10:9) = 0
  a(n + 1:) = 0
  if (size(fixed) > 10) x = fixed(10)
end subroutine

subroutine assumed(x, y, grid, grown, first)
  real :: x(:), y(:, :)
  real, allocatable :: grown(:)
  integer :: grid(2), first

  x(2:) = x                            ! warn extent-differs
  x(:size(x) - 1) = 2*abs(x)           ! warn extent-differs
  y(:, 1) = y(2:, 2) - y(2:, 1)        ! warn extent-differs
  x(:grid(1)) = y(2:grid(1), 1)        ! warn extent-differs
  x = grown(first:) - grown(first + 1:)  ! warn extent-differs

  x(2:) = x(:size(x) - 1)
  x(2:) = y(:, 1)
  y(:, 1) = y(1, 2:)
  x(:grid(1)) = y(2:grid(2), 1)
  x(2:) = grown(lbound(grown, 1):ubound(grown, 1) - 1)
  grown = grown(lbound(grown, 1) + 1:)
end subroutine

subroutine loops(n, a, b)
  integer, intent(in) :: n
  real :: a(n), b(0:n), fixed(5)

  do i = 1, 6
    fixed(i) = 0                       ! warn extent-differs
  end do
  do i = 1, n
    b(i) = a(i + 1)                    ! warn extent-differs
    b(i) = a(i - 1)                    ! warn extent-differs
    b(i - 1) = a(n + 1 - i)
  end do
  do i = n, 0, -1
    a(i) = b(i)                        ! warn extent-differs
  end do
  do i = 1, n
    if (i == n) exit
    a(i) = a(i + 1)
  end do
  do i = 1, 6, 2
    fixed(i) = 0
  end do
  do i = 6, 5
    fixed(i) = 0
  end do
end subroutine
