module library
  implicit none
  interface norm
    module procedure norm_real, norm_integer
  end interface
contains
  real function norm_real(x)
    real, intent(in) :: x(:)
    norm_real = sum(abs(x))
  end
  integer function norm_integer(x)
    integer, intent(in) :: x(:)
    norm_integer = sum(abs(x))
  end
  subroutine scale(x, factor, offset)
    real, intent(inout) :: x(:)
    real, intent(in) :: factor
    real, intent(in), optional :: offset
  end
  elemental real function blend(a, b)
    real, intent(in) :: a, b
    blend = a + b
  end
end

program calls
  use library
  implicit none
  type pair
    integer :: left, right
  end type
  real :: a(3), b(4), x
  external :: outside
  call scale(a, offset=1.0, factor=2.0)
  call scale(a)                            ! error: argument-mismatch
  call scale(a, 2)                         ! error: argument-mismatch
  call scale(x, 2.0)                       ! error: argument-mismatch
  call scale(a, 2.0, ofset=1.0)            ! error: argument-mismatch
  call scale(a + 1, 2.0)                   ! error: not-definable
  x = norm(1d0 * a)                        ! error: no-matching-procedure
  a = blend(a, b)                          ! error: shape-mismatch
  x = sqrt(2)                              ! error: argument-mismatch
  x = blend                                ! error: misused-name
  print *, pair(1)                         ! error: invalid-constructor
  call outside(1.0)                        ! warning: external-mismatch
end

subroutine outside(n)
end
