! The sign of a zero part in a constant power, product or quotient of complex numbers.
program complex_powers
  implicit none
  integer :: k
  integer, parameter :: n(*) = [(k, k = -4, 8)]
  character(*), parameter :: form = '(*(sp, 2es9.1))'
  print form, (-9., 0.)**n
  print form, (9., -0.)**n
  print form, (0., 2.)**n
  print form, (-0., 2.)**n
  print form, (0., -2.)**n
  print form, (-0., -2.)**n
  print form, (1., 1.)**n
  print form, (-1., 1.)**n
  print form, (-1., -1.)**n
  print form, (-0., 0.)**n(6:)
  print form, sqrt(-(-9., 0.)**2), sqrt((-2., 0.)**(-1))
  print form, (5., -1.) / [(.5, 2.5), (-.5, -2.5)], (-5., 1.) / [(.5, 2.5), (-.5, -2.5)]
  print form, (-1., 1.) * [(1., 1.), (1., -1.), (-1., 1.), (-1., -1.)]
end program
