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
