! In C, one adapter cannot stand for two activations of a host, so the program stops.
! test: c-only
! test: no-oracle
! test: exit 2
! test: stderr cannot both take a procedure and pass an internal one recursively
module chain
  implicit none
contains
  recursive subroutine descend(depth, outer)
    integer, intent(in) :: depth
    interface
      subroutine outer()
      end subroutine
    end interface
    call outer()
    if (depth < 3) call descend(depth + 1, inner)
  contains
    subroutine inner()
      print *, depth
    end subroutine
  end subroutine
  subroutine top()
    print *, 0
  end subroutine
end module

program host_reentered
  use chain
  call descend(1, top)
end program
