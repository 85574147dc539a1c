module vectors
  implicit none
  type vector
    real :: x, y = 0
    character(2) :: tag = 'v'
    integer, allocatable :: marks(:)
    real, pointer :: weight => null()
  contains
    procedure :: norm
    procedure, pass(v) :: scaled
    procedure, nopass :: origin
    procedure, private :: from_real
    generic :: operator(*) => scaled
    generic :: assignment(=) => from_real
    generic :: size => norm
  end type
  type, extends(vector) :: labelled
    integer :: codes(2)
    procedure(origin), pointer, nopass :: make => null()
  end type
  type, abstract :: shape
  end type
  type sealed
    private
    integer :: secret = 0
  end type
  interface describe
    module procedure of_integer, of_reals, of_each
  end interface
  interface abs
    module procedure norm
  end interface
  interface operator(.dot.)
    module procedure dot
  end interface
contains
  real function norm(v)
    class(vector), intent(in) :: v
    norm = hypot(v%x, v%y)
  end function
  type(vector) function scaled(factor, v)
    real, intent(in) :: factor
    class(vector), intent(in) :: v
    scaled = vector(factor*v%x, factor*v%y)
  end function
  type(vector) function origin()
    origin = vector(0)
  end function
  subroutine from_real(v, x)
    class(vector), intent(out) :: v
    real, intent(in) :: x
    v%x = x
  end subroutine
  real function dot(a, b)
    type(vector), intent(in) :: a, b
    dot = a%x*b%x + a%y*b%y
  end function
  integer function of_integer(n)
    integer, intent(in) :: n
    of_integer = n
  end function
  logical function of_reals(a)
    real, intent(in) :: a(:)
    of_reals = any(a > 0)
  end function
  elemental real function of_each(x)
    real, intent(in) :: x
    of_each = x
  end function
end module

subroutine valid(v, w, a, m)
  use vectors
  class(vector) :: v
  type(labelled) :: w
  real :: a(2), m(2, 2)
  real, target :: t
  if (describe(a)) m = describe(m) + describe(n=1)
  a = abs(a) + abs(v) + w%norm() + v%size() + (w%vector .dot. v%origin())
  w%vector = 2.0*w
  w%vector = w%scaled(2.0)
  w = 1.0
  w = labelled(x=1, codes=0, marks=[1, 2], weight=t, make=origin)
  w = labelled(vector=w%make(), codes=[1, 2])
end subroutine

subroutine invalid(v, w, x, many)
  use vectors
  type(vector) :: v, many(2)
  type(labelled) :: w
  type(sealed) :: s
  x = describe(1d0)                          ! error: no-matching-procedure
  x = describe([1, 2])                       ! error: no-matching-procedure
  x = describe(k=1)                          ! error: no-matching-procedure
  call describe(1)                           ! error: no-matching-procedure
  x = abs('a')                               ! error: no-matching-procedure
  x = v .dot. x                              ! error: no-matching-procedure
  x = v .cross. v                            ! error: no-matching-procedure
  x = .dot. v                                ! error: no-matching-procedure
  v = v*2.0                                  ! error: type-mismatch
  v = 2*v                                    ! error: type-mismatch
  v = 1                                      ! error: type-mismatch
  x = v%norm(1)                              ! error: argument-mismatch
  x = v%size(1)                              ! error: no-matching-procedure
  x = many%norm()                            ! error: argument-mismatch
  x = v%nrom()                               ! error: undeclared-name
  v = v%scaled(v=v)                          ! error: argument-mismatch
  call v%norm()                              ! error: invalid-call
  call v%x                                   ! error: invalid-call
  call v%from_real(x)                        ! error: invalid-call
  v = w%make(1)                              ! error: argument-mismatch
  v = vector()                               ! error: invalid-constructor
  v = vector('a')                            ! error: invalid-constructor
  v = vector([1, 2])                         ! error: invalid-constructor
  v = vector(1, x=2)                         ! error: invalid-constructor
  v = vector(z=1)                            ! error: invalid-constructor
  v = vector(x=1, 2)                         ! error: invalid-constructor
  v = vector(1, marks=1)                     ! error: invalid-constructor
  v = vector(1, weight=x)                    ! error: invalid-constructor
  v = vector(null())                         ! error: invalid-constructor
  w = labelled(1, codes=[1, 2, 3])           ! error: invalid-constructor
  w = labelled(1, codes=0, make=x)           ! error: invalid-constructor
  w = labelled(vector=v, y=1, codes=0)       ! error: invalid-constructor
  s = sealed(1)                              ! error: invalid-call
  s = sealed(1, 2)                           ! error: invalid-constructor
  call elsewhere(shape())                    ! error: invalid-constructor
end subroutine
