! Internal procedures that are passed on keep the variables of the right activation of their host.
! test: optimized
module quadrature
  implicit none
  abstract interface
    real(8) function integrand(x)
      real(8), intent(in) :: x
    end function
  end interface
contains
  recursive real(8) function midpoint(f, n) result(area)
    procedure(integrand) :: f
    integer, intent(in) :: n
    integer :: i
    area = 0
    do i = 1, n
      area = area + f((i - 0.5d0) / n) / n
    end do
  end function
  recursive real(8) function nested(depth, offset) result(area)
    integer, intent(in) :: depth
    real(8), intent(in) :: offset
    real(8) :: weights(depth)
    weights = depth
    area = midpoint(slice, 2)
  contains
    recursive real(8) function slice(x)
      real(8), intent(in) :: x
      slice = offset + x
      if (depth > 1) slice = nested(depth - 1, offset + x)
      slice = slice * sum(weights) + offset
    end function
  end function
  real(8) function both(f, g)
    procedure(integrand) :: f
    procedure(integrand), optional :: g
    both = f(1d0)
    if (present(g)) both = both + g(2d0)
  end function
end module

program host_closures
  use quadrature
  implicit none
  integer :: calls
  real(8) :: area
  character(3) :: label
  calls = 0
  label = 'ab'
  area = midpoint(counted, 4)
  print *, area, calls
  area = nested(3, 0.25d0)
  print *, area
  area = both(counted, labelled)
  area = area + both(labelled)
  print *, area, calls
contains
  real(8) function counted(x)
    real(8), intent(in) :: x
    calls = calls + 1
    counted = x * calls
  end function
  real(8) function labelled(x)
    real(8), intent(in) :: x
    labelled = x + len_trim(label)
  end function
end program
