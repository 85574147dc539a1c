subroutine quotients(x, d, z, i, n, a)
  real :: x, a(n)
  double precision :: d
  complex :: z
  integer :: i, n
  real, parameter :: third = 1/3       ! warn integer-division

  x = 1/2*x                            ! warn integer-division
  d = 4/3*d**3                         ! warn integer-division
  x = i/n                              ! warn integer-division
  x = real(i/n)                        ! warn integer-division
  x = (i + 1)/2 + x                    ! warn integer-division
  x = x**(3/2)                         ! warn integer-division
  z = z*(n/2)                          ! warn integer-division
  a = [(i/n, i = 1, n)]                ! warn integer-division
  if (x > n/2) x = 0                   ! warn integer-division
  a(:2) = [i/n, 1]                     ! warn integer-division

  x = 6/3*x
  x = x*1/2
  x = x**(4/2)
  x = x**(n/2)
  x = n*(n + 1)/2
  x = n/2*2
  x = int(i/n)
  x = a(n/2)
  x = real(i)/n
  i = n/2
end subroutine
