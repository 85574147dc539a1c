module constants
  enum, bind(c)
    enumerator :: first = 4, second
  end enum
  integer, parameter :: squares(0:*) = [(i**2, i = 0, second)], last = ubound(squares, 1)
  character(*), parameter :: greeting = 'hello' // ' '
  character(3), parameter :: cut(2) = greeting
  real(8), parameter :: far(*) = [bessel_j0(1d6), bessel_yn(2, 1d300), bessel_jn(3, -2500.5d0)]
end
