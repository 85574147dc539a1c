! Output of real kinds 10 and 16.
! test: c-only
program io_wide_reals
  implicit none
  real(10) :: x(4) = [1/3.0_10, -1e30_10, huge(1.0_10), tiny(1.0_10)]
  real(16) :: y(4) = [1/3.0_16, -1e30_16, huge(1.0_16), tiny(1.0_16)/2.0_16**100]
  integer :: i
  do i = 1, 4
    print *, x(i), y(i), cmplx(x(i), 1, 10), cmplx(1, y(i), 16)
    print '(2(g0, 1x), 2es50.38e4, 2f45.5)', x(i), y(i), x(i), y(i), x(i), y(i)
  end do
end program
