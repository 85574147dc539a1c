! An internal procedure as an argument, and calls whose order matters.
program procedures
  integer :: calls
  real :: y
  calls = 0
  y = twice(counted, 1.0) - counted(2.0)
  print *, y, calls
contains
  real function twice(f, x)
    real, external :: f
    real, intent(in) :: x
    twice = f(f(x))
  end function

  real function counted(x)
    real, intent(in) :: x
    calls = calls + 1
    counted = x + calls
  end function
end program
