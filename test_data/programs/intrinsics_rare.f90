! Angles in degrees, Bessel recurrences, the bytes of structures, and contiguity.
program intrinsics_rare
  implicit none
  type inner
    integer(2) :: small
    real(8) :: wide
  end type
  type outer
    character(3) :: tag
    type(inner) :: parts(2)
  end type
  type(outer) :: one, two
  real(8) :: angle, grid(4, 3)
  integer(8) :: words(5)
  integer :: i, n
  do i = -3, 13
    angle = 30 * i
    print '(3es22.13e3)', sind(angle) + 0, cosd(angle) + 0, abs(tand(angle + 15))
  end do
  angle = 0.3d0
  print '(4es21.13)', sind(angle), cosd(1d3 * angle + 1), tand(angle), cotand(angle)
  print '(5es21.13)', asind(angle), acosd(angle), atand(angle), atan2d(angle, -1d0), cotan(angle)
  print '(3es14.6)', sind(real(angle)), tand(150 * real(angle, 4) * 0 + 45), cosd(real(angle) + 90)
  n = 4
  print '(5es20.12)', bessel_jn(0, n, angle), bessel_yn(1, n + 1, angle), bessel_jn(0, n, 0 * angle)
  one = outer('abc', [inner(n, angle), inner(-n, 2 * angle)])
  words = transfer(one, words)
  words(3) = transfer(7.5d0, 1_8)
  two = transfer(words, two)
  print *, two, size(transfer(one%parts, [1])), storage_size(one), transfer(one, 'ab')
  print *, is_contiguous(grid(1:n, 2:)), is_contiguous(grid(2:n, :)), is_contiguous(grid(::n - 3, 1))
end program
