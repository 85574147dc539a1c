! Real and complex kinds 10 and 16.
! test: c-only
! test: optimized
program wide_reals
  implicit none
  real(10), parameter :: third = 1.0_10 / 3
  real(16), parameter :: table(3) = [0.1_16, -huge(1.0_16), tiny(1.0_16)]
  real(10) :: x, xs(3)
  real(16) :: y, ys(3)
  complex(10) :: z
  complex(16) :: w
  integer(16) :: big
  integer :: i
  integer :: n
  x = 2.5_10; y = 0.7_16; n = -3; big = 2_16**100 + 1
  z = cmplx(x, third, 10); w = (1.5_16, -0.1_16)
  xs = [x, third, epsilon(x)]; ys = table
  print *, x + third, x * third - 1, x / 7, -x, x**n, x**2, sqrt(x)
  print *, y + x, y * 0.1d0, y / 3, y**n, sqrt(y), ys
  print *, ((y / i)**n, (y / i)**(-5), (x / i)**n, i = 3, 7)
  print *, z * z, z / (z + 1), z**n, conjg(z), z%im
  print *, w * z, w / (w - 2), w**2, aimag(w), real(w)
  print *, real(y, 4), real(y, 8), real(y, 10), real(big, 16), int(y * 1e30_16, 16), nint(x), floor(-y)
  print *, sum(xs), maxval(xs), minloc(ys), dot_product(xs, xs), max(y, ys(1)), sign(y, -y)
  print *, mod(x, third), modulo(-y, ys(1)), aint(x), anint(x), dim(y, ys(1))
  print *, exponent(y), fraction(x), spacing(y), nearest(x, 1.0_10), scale(y, n), rrspacing(x)
  print '(6f22.17)', sin(x), exp(x), log(x), atan2(x, third), x**third, abs(z)
  print '(6f36.30)', cos(y), tanh(y), gamma(y), erf(y), y**y, abs(w), sqrt(w), exp(w), bessel_j1(y)
  print *, x > y, y == 0.7_16, w /= z, twice(y)
contains
  pure real(16) function twice(value)
    real(16), intent(in) :: value
    twice = 2 * value
  end function
end program
