! Valid code: no finding, and a type and rank for every expression.
module figures
  use, intrinsic :: iso_fortran_env, only: wp => real64
  implicit none
  private
  public :: figure, circle, wp, operator(.near.), describe, red, blue
  enum, bind(c)
    enumerator :: red = 2, green, blue
  end enum
  type, abstract :: figure
    character(:), allocatable :: name
    class(figure), pointer :: next => null()
  contains
    procedure(measure), deferred :: area
    procedure, private :: is_larger
    generic :: operator(>) => is_larger
  end type
  type, extends(figure) :: circle
    real(wp) :: radius = 1
    procedure(measure), pointer, nopass :: weigh => null()
  contains
    procedure :: area
  end type
  abstract interface
    pure real(wp) function measure(self)
      import :: figure, wp
      class(figure), intent(in) :: self
    end
  end interface
  interface circle
    module procedure of_diameter
  end interface
  interface operator(.near.)
    module procedure is_near
  end interface
  interface
    module function describe(it) result(text)
      class(figure), intent(in) :: it
      character(:), allocatable :: text
    end
  end interface
contains
  pure real(wp) function area(self)
    class(circle), intent(in) :: self
    area = acos(-1.0_wp) * self%radius**2
  end
  logical function is_larger(self, other)
    class(figure), intent(in) :: self, other
    is_larger = self%area() > other%area()
  end
  type(circle) function of_diameter(diameter)
    integer, intent(in) :: diameter
    of_diameter%radius = diameter / 2.0_wp
  end
  elemental logical function is_near(a, b)
    real(wp), intent(in) :: a, b
    is_near = abs(a - b) < epsilon(a)
  end
end

submodule (figures) words
contains
  module procedure describe
    select type (it)
    type is (circle)
      text = it%name // repeat('o', nint(it%radius))
    class default
      text = it%name
    end select
  end procedure
end

program modern
  use figures, disc => circle
  implicit none
  integer, parameter :: primes(*) = [2, 3, 5], wide(0:*) = primes * blue
  character(*), parameter :: title = 'figures'
  real(wp), parameter :: largest = huge(largest), far = bessel_j0(1d6) + bessel_yn(2, 1d300)
  type(disc), target :: a, b(2)
  real(wp), target :: flat(6)
  real(wp), pointer :: grid(:, :)
  complex :: z(2)
  integer :: i
  a = disc(4)
  b = disc(name='b', radius=2.0_wp)
  a%next => b(1)
  grid(1:2, 1:3) => flat
  if (a > a%next) print *, describe(a), b%radius .near. 2.0_wp, a%weigh(b(2))
  associate (radii => b%radius, last => wide(2))
    radii = radii * last + z%re + title%len
  end associate
  forall (i=1:2) z(i) = (0, 1)**i
  where (flat(primes) > 0) flat(1:3) = far
  call ranks(flat)
contains
  subroutine ranks(x)
    real(wp) :: x(..)
    select rank (x)
    rank (1)
      x(1) = size(x)
    end select
  end
end
