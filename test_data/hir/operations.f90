subroutine operations(a, b, n, s, z)
  integer, parameter :: dp = kind(1d0), least = -2147483648
  real(dp) :: a(n), b(0:n)
  character(5) :: s
  complex :: z
  logical(1) :: p
  a(2:4) = a(1:3) * 2 + b(6:2:-2)
  z = -a(1)**2**n + (1, 2)
  s = s(2:3) // 'abc'
  p = .not. n > 7 / 5 .and. p .eqv. .true._8
  b = [real(dp) :: 0, (i, i = 1, n)]
end
