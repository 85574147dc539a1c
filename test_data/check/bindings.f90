module shapes
  implicit none
  type, abstract :: shape
  contains
    procedure(measure), deferred :: area
  end type
  abstract interface
    real function measure(self)
      import
      class(shape), intent(in) :: self
    end
  end interface
  type, extends(shape) :: blob             ! error: invalid-declaration
  end type
  type, extends(shape) :: square            ! not gfortran, which blames this line too
  contains
    procedure :: area => whole_area        ! error: invalid-declaration
  end type
  type :: stranger
  contains
    procedure :: whole_area                ! error: invalid-declaration
  end type
contains
  integer function whole_area(self)
    class(square), intent(in) :: self
    whole_area = 1
  end
end
