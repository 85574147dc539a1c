subroutine scale(n, a)
  integer, intent(in) :: n
  real(8) :: a(n)
  if (n > 1) a(2:) = -2*sqrt(a(1))
end
