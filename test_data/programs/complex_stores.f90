! An optimiser must store both parts of an element, though the first element is assigned next.
! test: optimized
module samples
  implicit none
  complex(8) :: z(4)
contains
  subroutine mark(i)
    integer, intent(in) :: i
    z(i) = (5, 6)
    z(1) = (1, 2)
  end subroutine
end module

program complex_stores
  use samples
  call mark(3 + command_argument_count())
  print *, z
end program
