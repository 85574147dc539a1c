subroutine entities(given)                 ! not gfortran, which blames `given` here
  real :: twice
  integer :: twice                         ! error: invalid-declaration
  real, allocatable :: sized(3)            ! error: invalid-declaration
  real, pointer, target :: both            ! error: invalid-declaration
  real, intent(in) :: local                ! error: invalid-declaration
  integer, parameter :: valueless          ! error: invalid-declaration
  real :: given = 1                        ! error: invalid-declaration, not gfortran
  integer :: number = 'one'                ! error: type-mismatch
  integer :: three(3) = [1, 2]             ! error: shape-mismatch
  type(absent) :: thing                    ! error: undeclared-name
  integer(3) :: odd                        ! error: type-mismatch
end

subroutine shapes
  real :: deferred(:)                      ! error: invalid-declaration
  real :: assumed(*)                       ! error: invalid-declaration
  character(:) :: text                     ! error: invalid-declaration
  class(*) :: anything                     ! error: invalid-declaration
  intrinsic :: nothing                     ! error: misused-name
end

subroutine untyped(n)                      ! error: undeclared-name
  implicit none
end

subroutine nested
  type node
    type(node) :: next                     ! error: invalid-declaration
  end type
end

pure real function careless(x)             ! error: invalid-declaration
  careless = x
end

subroutine letters
  implicit real (a-h), integer (h-z)       ! error: invalid-declaration
end

subroutine storage
  real, save :: shared                     ! error: invalid-declaration, not gfortran
  common /pool/ shared                     ! not gfortran, which blames this line
  real, contiguous :: plain(3)             ! error: invalid-declaration
  procedure(itself) :: itself              ! error: invalid-declaration
  private                                  ! error: invalid-declaration
end

pure subroutine remembers
  integer :: calls = 0                     ! error: invalid-declaration
end

subroutine late
  x = 1
  real :: y                                ! error: invalid-statement
end

module restless
  x = 1                                    ! error: invalid-statement
end
