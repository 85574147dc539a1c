module vectors
  type base
    integer :: id = 7
  end type
  type, extends(base) :: vector
    real :: x(2)
  end type
  interface operator(+)
    module procedure add
  end interface
contains
  elemental type(vector) function add(a, b)
    type(vector), intent(in) :: a, b
    add = vector(x=a%x + b%x)
  end
  function ones(n, scale)
    real, optional :: scale
    real :: ones(n + 1)
    ones = 1
  end
end

program references
  use vectors
  type(vector), parameter :: unit = vector(1, [1, 0])
  type(vector) :: many(3)
  half(y) = y / 2
  many = many + unit
  print *, many%id, many%x(1), ones(n=2), half(unit%x(1)), max(1, 2_8), outside(1)
end
