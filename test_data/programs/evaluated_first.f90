! A target's subscripts and a string argument are evaluated before their variable changes. The
! values agree with flang 22; gfortran 12 differs.
! test: no-oracle
program evaluated_first
  implicit none
  type node
    integer :: next(3) = 1
    integer, allocatable :: rest(:)
  end type
  type(node) :: nodes(2)
  character(3) :: word = 'abc'
  nodes(nodes(1)%next(1))%next = 2
  print *, nodes(1)%next, nodes(2)%next
  nodes(1)%rest = [1]
  nodes(size(nodes(1)%rest))%rest = [5, 6]
  print *, nodes(1)%rest, allocated(nodes(2)%rest)
  call mark((word))
  call mark(trim(word))
  print *, word
contains
  subroutine mark(text)
    character(*) :: text
    text(1:1) = '!'
  end subroutine
end program
