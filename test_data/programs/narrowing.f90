! A value that passes through a smaller kind stays rounded, even where a compiler uses vectors.
! test: optimized
program narrowing
  implicit none
  real(8) :: pair(2), rounded(2), many(9)
  complex(8) :: z, several(5)
  integer :: zero

  zero = command_argument_count()
  pair = [0.1d0, 0.7d0] + zero
  rounded(1) = real(pair(1))
  rounded(2) = real(pair(2))
  call show(rounded)

  many = pair(1)
  many(:9 + zero) = real(many(:9 + zero))
  call show(many(7:))

  z = cmplx(pair(1), pair(2), 8)
  several = z
  z = cmplx(z, kind=4)
  several(:5 + zero) = cmplx(several(:5 + zero), kind=4)
  print *, z, several(1), several(5)
contains
  subroutine show(values)
    real(8), intent(in) :: values(:)
    print *, values
  end subroutine
end program
