subroutine results(d, x, y, z, c, n, a)
  double precision :: d
  real :: x, y, a(n)
  complex(8) :: z
  complex :: c
  integer :: n, i

  d = 1.0/3.0                          ! warn narrow-intermediate
  d = 4*atan(1.0)                      ! warn narrow-intermediate
  d = d*sqrt(2.0)                      ! warn narrow-intermediate
  d = x*y                              ! warn narrow-intermediate
  d = dble(x/y)                        ! warn narrow-intermediate
  d = 1.0/n*d                          ! warn narrow-intermediate
  d = sum(a)                           ! warn narrow-intermediate
  d = 10.0**n                          ! warn narrow-intermediate
  d = real(d)*d                        ! warn narrow-intermediate
  d = d/real(n)                        ! warn narrow-intermediate
  z = cmplx(d, 0d0)                    ! warn narrow-intermediate
  z = c*c                              ! warn narrow-intermediate

  d = 1.0/4.0 + sqrt(4.0)
  d = 2*x
  d = 2.0**n
  d = -x + d*x*y
  d = abs(x)
  d = real(z) + real(n, 8)
  d = sngl(d)
  d = real(d, 4)
  z = cmplx(x, y)
  z = cmplx(0, 1)
  c = cmplx(d, d)
  x = real(n)/3
  do i = 1, 100
    d = d + real(i)
  end do
end subroutine
