subroutine one_error_each(a, b)
  real :: a(10, b
  integer n = 1
  real, shiny :: c
  x = (1 + 2
  x = 1 + * 2
  x = a ^ 2
  l = a < b < c
  s = 'no end
  s = “typographic”
  i = b'102'
  z = (a + 1, 2)
  call f(a,, b)
  prnt *, x
  if (x > 0) do i = 1, 2
  123456 continue
  format (i5)
10 format (f8, i)
  name: x = 1
  this_name_is_longer_than_the_sixty_three_characters_that_the_standard_allows = 1
  last = 1
end subroutine
