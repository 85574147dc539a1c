module shapes
  private
  public :: shape, operator(+), assignment(=), write(formatted)
  type, abstract, extends(base) :: shape(k)
    integer, kind :: k = 4
    private
    procedure(area), pointer, pass(self) :: hook
  contains
    private
    procedure(area), deferred :: area
    procedure, non_overridable, nopass :: a => b, c
    generic, public :: operator(/) => divide, divide_real
    final :: release
  end type shape
  type pair
    sequence
    real first, second
  end type
  interface operator(==)
    module procedure same, equal
    procedure :: alike
  end interface operator(.eq.)
  abstract interface
    pure real(8) function area(self) result(size) bind(c)
    end function
  end interface
contains
  character*8 recursive function title()
  contains
    impure elemental subroutine inner
    end subroutine inner
  end function title
end module shapes

submodule (shapes:parent) details
contains
  module procedure divide
  end procedure
  module subroutine release(self)
  end subroutine
end submodule

block data start
end block data

program main
end program main
