! Scalar arithmetic: mixed types, powers and complex numbers.
subroutine roots(a, b, c, x)
  real(8), intent(in) :: a, b, c
  complex(8), intent(out) :: x
  real(8) :: d
  d = b**2 - 4*a*c
  if (d >= 0) then
    x = (-b + sqrt(d)) / (2*a)
  else
    x = cmplx(-b, sqrt(-d), 8) / (2*a)
  end if
end subroutine

program scalars
  complex(8) :: x
  integer(8) :: wide
  call roots(1d0, 2d0, 5d0, x)
  n = 7
  wide = n * 1000000000_8
  print *, x * x, -n / 5, mod(n, 4), 1.5**n, wide, n > 5 .neqv. wide < 0
end program
