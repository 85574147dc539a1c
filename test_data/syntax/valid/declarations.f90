subroutine declarations(a, n, *)
  use plain
  use, intrinsic :: iso_c_binding, only: c_int, wide => c_long, operator(.x.)
  use, non_intrinsic :: renamed, operator(.a.) => operator(.b.)
  use nothing, only:
  import :: t
  import, only: u
  import, none
  implicit none (type, external)
  implicit real*8 (a-h, o-z), character(8) (c), integer (i)
  parameter (one = 1, two = 2 * one)
  integer(kind=8), intent(in out), dimension(0:n, *) :: a
  real*8 d1, e2(3) /1, 2*0/
  double precision, save :: x = 1, y(:), z(2:), w(..)
  double complex c
  byte b
  character*8, name, long*(n + 1), list(3)*2
  character(len=:, kind=1), allocatable :: deferred
  character*(*) assumed
  type(t(4, n=*)), pointer :: p => null()
  type(real(8)) wrapped
  class(*), allocatable :: anything
  type(*) opaque
  real, codimension[2, *] :: shared, other[0:*]
  procedure(iface), pointer :: callback => null()
  procedure(real) external_function
  dimension v(10), m(2, 2)
  save
  save /block/, x
  bind(c, name='v') :: v
  external f, g
  common a1, a2 /block/ b1(10), b2, // a3
  equivalence (a1, v(2)), (a2, m(1, 1), name(1:2))
  namelist /group/ x, y /second/ z
  data x, (v(i), i = 1, 9, 2) /-1.5, 5*0/, c /(1, 2)/ name /4Habcd/
  pointer (address, pointee(n))
  enum, bind(c)
    enumerator :: red = 1, green
  end enum
  include 'not_found.inc'
  entry other_way(n)
end subroutine
