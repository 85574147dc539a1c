! A substring that would lie before its string, if it were not empty, gives no compiler warning.
! test: optimized
module comparison
  implicit none
  integer :: zero
contains
  subroutine compare()
    character :: letter
    integer :: first
    real :: x

    letter = 'a'
    first = 2 + zero
    x = merge(-1.0, 0.5, lgt('  ', letter(first:0)))
    print *, x
  end subroutine
end module

program empty_substring
  use comparison
  zero = command_argument_count()
  call compare()
end program
