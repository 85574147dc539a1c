! Functions that the runtimes compute themselves, where their methods change or a part overflows.
program math_extremes
  implicit none
  real, parameter :: points(*) = [-30.0, -26.5, -10.0, -9.0, -1.0, 0.0, 0.5, 8.9, 9.0, 9.5, 11.0, &
                                  11.9, 12.0, 30.0, 1e10, 1e30]
  real :: x, zero
  complex(8) :: z
  integer :: i

  zero = command_argument_count()
  do i = 1, size(points)
    x = points(i) + zero
    print '(es10.2, es13.4, es20.10e3)', x, erfc_scaled(x), erfc_scaled(dble(x))
  end do

  print *, acosh(zero - 87), acosh(zero - 1d5), acosh(zero + 1)

  do i = 100, 300, 50
    z = cmplx(1 + zero, 10d0**(-i), 8)
    print '(4es20.10)', atanh(z), atan(z*(0, 1))
  end do
end program
