! `reduce`, which gfortran 12 lacks. The values agree with flang 22, which lacks only `apply`.
! test: no-oracle
! test: exit 2
! test: stderr REDUCE has no elements and no IDENTITY
module reduce_m
  implicit none
  type bag
    integer, allocatable :: items(:)
  end type
contains
  pure integer function digits_of(a, b)
    integer, intent(in) :: a, b
    digits_of = 10 * a + b
  end function

  pure real(8) function minus(a, b)
    real(8), value :: a, b
    minus = a - b
  end function

  pure function interleaved(a, b) result(c)
    character(*), intent(in) :: a, b
    character(len(a)) :: c
    c = b(1:1) // a
  end function

  pure type(bag) function joined(a, b)
    type(bag), intent(in) :: a, b
    joined = bag([a%items, b%items])
  end function

  subroutine apply(operation, a, mask, identity)
    procedure(digits_of) :: operation
    integer :: a(:)
    logical, optional :: mask(:)
    integer, optional :: identity
    print *, reduce(a, operation, mask=mask, identity=identity)
  end subroutine
end module

program reductions
  use reduce_m
  implicit none
  integer :: a(2, 3), d, base
  type(bag) :: bags(3), every
  a = reshape([1, 2, 3, 4, 5, 6], [2, 3])
  print *, reduce(a, digits_of), reduce(a + 1, digits_of, a > 2, ordered=.true.)
  do d = 1, 2
    print *, reduce(a, digits_of, d), reduce(a, digits_of, d, a > 5, -1)
  end do
  print '(f5.1)', reduce([8d0, 2d0, 1d0], minus)
  print *, reduce(['abc', 'def', 'ghi'], interleaved)
  bags = [bag([1]), bag([2, 3]), bag([4])]
  every = reduce(bags, joined)
  print *, every%items
  base = 2
  print *, reduce([1, 0, 1], in_base)
  call apply(digits_of, a(1, :))
  call apply(digits_of, a(1, :), a(1, :) > 9, 42)
  d = reduce(a, digits_of, a > 9)
  print *, d
contains
  pure integer function in_base(a, b)
    integer, intent(in) :: a, b
    in_base = base * a + b
  end function
end program
