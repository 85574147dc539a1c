module first
  integer :: both, visible
  integer, private :: hidden
  integer, protected :: guarded
  type secretive
    integer, private :: inside
  end type
end

module second
  integer :: both
end

subroutine lists
  use first, only: hidden                  ! error: undeclared-name
  use first, only: visbile                 ! error: undeclared-name
end

subroutine references
  use first
  use second
  type(secretive) :: it
  print *, both                            ! error: misused-name
  print *, it%inside                       ! error: misused-name
  guarded = 1                              ! error: not-definable
end

pure subroutine meddles
  use first
  visible = 1                              ! error: not-definable
end
