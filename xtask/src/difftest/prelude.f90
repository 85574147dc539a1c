! The types and procedures that generated expressions use.
module prelude
  implicit none
  ! Always 0, but no compiler can know that.
  integer :: zero

  type :: point
    real(8) :: x
    integer :: n
  end type

  type :: record
    integer(2) :: short
    real(8) :: weight
    character(3) :: label
    complex :: phase
    logical :: flag
    integer :: count
  end type

  interface operator(+)
    module procedure add_points
  end interface
  interface operator(.plus.)
    module procedure add_integers, add_reals
  end interface
  interface operator(.twice.)
    module procedure twice_integer, twice_real
  end interface
  interface moved
    module procedure moved_integer, moved_real
  end interface
  interface total
    module procedure total_integer, total_real
  end interface
  interface reversed
    module procedure reversed_integers, reversed_reals
  end interface
contains
  elemental type(point) function add_points(a, b)
    type(point), intent(in) :: a, b
    add_points = point(a%x + b%x, ieor(a%n, b%n))
  end function

  elemental real(8) function abscissa(p)
    type(point), intent(in) :: p
    abscissa = p%x
  end function

  elemental integer function add_integers(a, b)
    integer, intent(in) :: a, b
    add_integers = a + 2*b
  end function

  elemental real(8) function add_reals(a, b)
    real(8), intent(in) :: a, b
    add_reals = a + 2*b
  end function

  elemental integer function twice_integer(a)
    integer, intent(in) :: a
    twice_integer = 2*a
  end function

  elemental real(8) function twice_real(a)
    real(8), intent(in) :: a
    twice_real = 2*a
  end function

  elemental integer function moved_integer(x, by) result(y)
    integer, intent(in) :: x
    integer, intent(in), optional :: by
    y = x
    if (present(by)) y = y + 2*by
  end function

  elemental real(8) function moved_real(x, by) result(y)
    real(8), value :: x
    real(8), intent(in), optional :: by
    y = x
    if (present(by)) y = y + 2*by
  end function

  pure integer function total_integer(a, n)
    integer, intent(in) :: n, a(n)
    total_integer = sum(a)
  end function

  pure real(8) function total_real(a, n)
    integer, intent(in) :: n
    real(8), intent(in) :: a(*)
    total_real = sum(a(:n))
  end function

  pure function reversed_integers(a) result(b)
    integer, intent(in) :: a(:)
    integer :: b(size(a))
    b = a(size(a):1:-1)
  end function

  pure function reversed_reals(a) result(b)
    real(8), intent(in) :: a(0:)
    real(8), allocatable :: b(:)
    b = a(size(a) - 1:0:-1)
  end function

  pure function mirrored(s) result(t)
    character(*), intent(in) :: s
    character(len(s)) :: t
    integer :: i
    do i = 1, len(s)
      t(i:i) = s(len(s) + 1 - i:len(s) + 1 - i)
    end do
  end function

  pure function copied(s) result(t)
    character(*), intent(in) :: s
    character(:), allocatable :: t
    t = s
  end function
end module
