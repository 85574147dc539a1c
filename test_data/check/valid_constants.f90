! Each declaration of kind `merge(4, -1, ...)` is only valid if its condition folds to true.
subroutine constants(dummy, text)
  use iso_c_binding
  use iso_fortran_env
  use ieee_arithmetic
  implicit none
  type point
    integer :: x, y = 7
    character(3) :: tag = 'abcd'(1:2)
    real :: w(2) = 1
  end type
  type, extends(point) :: solid
    integer :: z = 9
  end type
  type, bind(c) :: padded
    integer(c_int8_t) :: small
    real(c_double) :: large
  end type
  integer :: i, j, variable(-1:3, 2)
  real(8) :: dummy(:)
  character(5) :: text
  type(padded) :: record
  integer, parameter :: v(0:*) = [(i**2, i = 1, 5)], m(2, 3) = reshape([(i, i = 1, 6)], [2, 3])
  integer, parameter :: filled(3, 2) = 4, none(0) = [integer ::], large(2000) = [(i, i = 1, 2000)]
  character(*), parameter :: word = 'Fortran', words(*) = [character(4) :: 'one', 'three']
  complex(8), parameter :: z = (3, 4)
  real(8), parameter :: pi = 4*atan(1d0)
  type(point), parameter :: p = point(1), ps(2) = [point(2, tag='xyzw'), point(y=3, x=4, w=[5, 6])]
  type(solid), parameter :: s = solid(x=1, y=2, z=3)

  integer(merge(4, -1, v(0) == 1 .and. lbound(v, 1) == 0 .and. ubound(v, 1) == 4 .and. lbound(v(:), 1) == 1)) :: c1
  integer(merge(4, -1, all(v(4:0:-2) == [25, 9, 1]) .and. all(v([1, 1]) == 4))) :: c2
  integer(merge(4, -1, all(m(2, :) == [2, 4, 6]) .and. all(shape(m(:, 2:)) == 2))) :: c3
  integer(merge(4, -1, sum(filled) == 24 .and. size(none) == 0 .and. maxval(none) == -huge(1) - 1)) :: c4
  integer(merge(4, -1, sum(int(large, 8)) == 2001000 .and. large(1999) == 1999)) :: c5
  integer(merge(4, -1, all([((i*j, i = 1, j), j = 1, 3)] == [1, 2, 4, 3, 6, 9]))) :: c6
  integer(merge(4, -1, all([(v(i) + sum(m(:, i)), i = 1, 2)] == [7, 16]))) :: c7
  integer(merge(4, -1, all([(len_trim(word(:i)), i = 0, 2)] == [0, 1, 2]))) :: c8
  integer(merge(4, -1, word(2:4) // 'x' == 'ortx' .and. len(word) == 7 .and. len(words) == 4)) :: c9
  integer(merge(4, -1, words(2) == 'thre' .and. words(1)(2:3) == 'ne' .and. all(len_trim(words) == [3, 4]))) :: c10
  integer(merge(4, -1, index(word, 'r', back=.true.) == 5 .and. scan(word, 'at') == 4 .and. verify(word, 'Fo') == 3)) :: c11
  integer(merge(4, -1, adjustr('a  ') == '  a' .and. repeat('ab', 2) == 'abab' .and. 'a' < 'a!')) :: c12
  integer(merge(4, -1, abs(z) == 5 .and. real(z*conjg(z)) == 25 .and. z**2 == (-7, 24) .and. aimag(z/z) == 0)) :: c13
  integer(merge(4, -1, pi == 3.141592653589793d0 .and. cos(pi) == -1 .and. exp(1.0) == 2.71828175)) :: c14
  integer(merge(4, -1, 0.1 + 0.2 == 0.3 .and. 0.1d0 + 0.2d0 /= 0.3d0 .and. 1.0_10/3 /= 1.0_16/3)) :: c15
  integer(merge(4, -1, 2**(-1) == 0 .and. (-1)**(-3) == -1 .and. 2_16**100 > huge(1_8) .and. 2.0**(-2) == 0.25)) :: c16
  integer(merge(4, -1, modulo(-7, 3) == 2 .and. mod(-7, 3) == -1 .and. nint(-2.5) == -3 .and. floor(-0.5) == -1)) :: c17
  integer(merge(4, -1, nearest(1.0, 1.0) - 1 == epsilon(1.0) .and. spacing(0.0) == tiny(1.0))) :: c18
  integer(merge(4, -1, ishftc(1_1, -1) < 0 .and. leadz(1) == 31 .and. ibits(14, 1, 3) == 7 .and. int(z'ff') == 255)) :: c19
  integer(merge(4, -1, transfer(1.0, 1) == 1065353216 .and. transfer([97_1, 98_1], 'xx') == 'ab')) :: c20
  integer(merge(4, -1, p%y == 7 .and. p%tag == 'ab' .and. all(p%w == 1))) :: c21  ! not gfortran, which takes `p%w` for a scalar
  integer(merge(4, -1, all(ps%x == [2, 4]) .and. ps(1)%tag == 'xyz' .and. ps(2)%w(2) == 6 .and. all(ps%w(1) == [1, 5]))) :: c22
  integer(merge(4, -1, s%y == 2 .and. s%z == 3 .and. s%point%x == 1)) :: c23
  integer(merge(4, -1, size(variable) == 10 .and. all(lbound(variable) == [-1, 1]) .and. size(variable(0:, 1)) == 4)) :: c24
  integer(merge(4, -1, kind(dummy) == 8 .and. rank(dummy) == 1 .and. digits(dummy) == 53 .and. len(text(2:)) == 4)) :: c25
  integer(merge(4, -1, text%len == 5 .and. dummy%kind == 8 .and. z%im == 4)) :: c26
  integer(merge(4, -1, c_sizeof(record) == 16 .and. storage_size(record) == 128 .and. sizeof(variable) == 40)) :: c27
  integer(merge(4, -1, selected_real_kind(15, 307) == real64 .and. selected_int_kind(10) == int64)) :: c28
  integer(merge(4, -1, ieee_selected_real_kind(6) == 4 .and. selected_char_kind('ISO_10646') == 4)) :: c29
  integer(merge(4, -1, size(real_kinds) == 4 .and. c_null_char == achar(0) .and. new_line('a') == achar(10))) :: c30
  integer(merge(4, -1, all(matmul(m, [1, 1, 1]) == [9, 12]) .and. dot_product(v, v) == 979)) :: c31
  integer(merge(4, -1, all(maxloc(m) == [2, 3]) .and. findloc(v, 9, 1) == 3 .and. all(count(m > 2, 1) == [0, 2, 2]))) :: c32
  integer(merge(4, -1, all(cshift(v, 2) == [9, 16, 25, 1, 4]) .and. all(eoshift(v, -4) == [0, 0, 0, 0, 1]))) :: c33
  integer(merge(4, -1, all(pack(m, m > 4) == [5, 6]) .and. all(spread(v(0), 1, 2) == 1))) :: c34
  integer(merge(4, -1, all(transpose(m) == reshape([1, 2, 3, 4, 5, 6], [3, 2], order=[2, 1])))) :: c35
  integer(merge(4, -1, maxval(words) == 'thre' .and. max('a', 'bc') == 'bc' .and. norm2([3.0, 4.0]) == 5)) :: c36
  integer(merge(4, -1, same_type_as(p, p) .and. extends_type_of(s, p))) :: c37
  integer(merge(4, -1, gamma(5d0) == 24 .and. bessel_j0(0.0) == 1 .and. hypot(3.0, 4.0) == 5)) :: c38
end subroutine
