! Reductions and transformations, with DIM, MASK, KIND and BACK.
program arrays_intrinsics
  implicit none
  integer :: m(3, 4), c(2, 3, 2), i, d
  real(8) :: x(5), nan, zero
  logical :: l(3, 4)
  character(2) :: s(3)
  complex :: z(2)
  m = reshape([3, 9, 1, 9, 4, 1, 5, 2, 6, 5, 3, 5], [3, 4]); l = m > 3
  c = reshape([(i, i = 1, 12)], shape(c)); zero = 0; nan = zero / zero
  x = [nan, 1.5d0, -2d0, nan, 1.5d0]; s = ['ab', 'b ', 'aa']; z = [(1, 2), (3, -1)]
  do d = 1, 2
    print *, sum(m, d), product(m, d, l), count(l, d), all(l, d), any(l, d), parity(l, d)
    print *, maxval(m, d, m < 3), minloc(m, d), maxloc(m, d, back = .true.), findloc(m, 5, d)
    print *, cshift(m, -1, d), eoshift(m, 2, 7, d), size(m, d), spread(m(:2, 1), d, 3)
  end do
  print *, sum(c, 2), maxloc(c, mask = c < 8), iall(m), iany(m, l), iparity(m, 1), count(l, kind = 1)
  print *, maxval(x), minval(x), maxloc(x), minloc(x), maxloc(x, back = .true.), maxval(x(1:0)), maxloc(x(1:4:3))
  print *, maxval(s), minval(s), minloc(s), findloc(s, 'b'), findloc(l, .false., back = .true.)
  print *, norm2(real(m, 8)), norm2(real(m), 1), dot_product(z, z), dot_product(l(:, 1), l(:, 2))
  print *, matmul(m, transpose(m)), matmul(m(1, :3), m), matmul(m, m(1, :)), matmul(l, l(1, :))
  print *, cshift(m, [1, 2, -1], 2), eoshift(m, [1, 0, -1, 5]), eoshift(s, 1), cshift(s, 4)
  print *, pack(m, l), pack(m(1, :), l(1, :), m(2, :)), unpack(m(:, 1), [.true., .false., .true., .true.], -1)
  print *, reshape(m, [2, 7], pad = [0, -1, -2], order = [2, 1]), reshape(m(1:2, :), [4, 2]), merge(m, -m, l)
  print *, transfer(x(2), 1_8), transfer(x(2:3), [1]), transfer(s, 'abcde'), transfer(m(:, 1), 1_2, 3)
  call optional_parts(m)
  call optional_parts(m, l, .true.)
contains
  subroutine optional_parts(a, mask, back)
    integer, intent(in) :: a(:, :)
    logical, intent(in), optional :: mask(:, :), back
    print *, sum(a, mask = mask), index('abab', 'ab', back)
  end subroutine
end program
