! test: no-oracle
! test: exit 2
! test: stderr At line 10 of file shape_mismatch.f90
program shape_mismatch
  implicit none
  integer :: a(5), n
  a = 1
  do n = 3, 4
    print '(i0)', n
    a(1:3) = a(1:n) + 1
  end do
end program
