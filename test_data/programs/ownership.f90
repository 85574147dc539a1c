! Memory is copied deeply, and freed on every way out of a scope.
! test: optimized
module shapes
  implicit none
  type :: leaf
    integer :: tag = 7
    character(:), allocatable :: name
  end type
  type :: branch
    type(leaf) :: pair(2)
    type(leaf), allocatable :: more(:)
    real :: weights(3) = [0.5, 0.0, 2.0]
  end type
  type :: node
    integer :: value = 0
    type(node), allocatable :: next
  end type
  type :: big
    integer :: cells(40000) = 3
    integer, allocatable :: extra(:)
  end type
contains
  pure function named(name) result(made)
    character(*), intent(in) :: name
    type(leaf) :: made
    made%name = name
    if (len(name) > 3) return
    made%tag = len(name)
  end function
  pure integer function width(item)
    type(leaf), intent(in) :: item
    width = len(item%name)
  end function
  integer function first_over(n, limit)
    integer, intent(in) :: n, limit
    integer :: work(n), i, j
    rows: do i = 1, n
      block
        integer, allocatable :: row(:)
        row = [(i * j, j = 1, n)]
        do j = 1, n
          block
            character(:), allocatable :: text
            text = repeat('x', row(j))
            work(j) = len(text)
            if (j > i) cycle rows
            if (work(j) == 100) exit rows
            first_over = work(j)
            if (work(j) > limit) return
          end block
        end do
      end block
    end do rows
    first_over = -1
  end function
  recursive integer function total(list) result(it)
    type(node), intent(in) :: list
    it = list%value
    if (allocated(list%next)) it = it + total(list%next)
  end function
  recursive function large(n) result(made)
    integer, intent(in) :: n
    type(big) :: made
    real(8) :: scratch(20000)
    scratch = n
    made%cells(n) = int(sum(scratch))
    made%extra = [n, n]
  end function
end module

program ownership
  use shapes
  implicit none
  type(branch) :: a, b
  type(leaf) :: leaves(2)
  type(node), allocatable :: list, head
  type(big) :: one
  real :: weights(3)
  integer :: i
  leaves(1) = named('ab')
  leaves(2) = named('cdefg')
  weights = [1, 2, 3]
  a = branch(leaves, leaves(2:2), weights)
  leaves(1)%name = 'changed'
  b = a
  a%pair(2)%name = 'z'
  a%more(1)%name = 'y'
  print *, a%pair(1)%name, a%pair(2)%name, b%pair(2)%name, b%more(1)%name, b%pair%tag, b%weights
  deallocate(b%more)
  allocate(b%more(3))
  print *, b%more%tag
  i = 0
  do while (width(named(repeat('q', i))) < 4)
    i = i + 1
  end do
  if (width(named('a')) == 2) then
    print *, 'no'
  else if (width(named('abc')) == 3 .and. width(named('')) == 0) then
    print *, i
  end if
  print *, first_over(5, 7), first_over(12, 500), first_over(3, 50)
  do i = 1, 4
    allocate(head)
    head%value = i
    call move_alloc(list, head%next)
    call move_alloc(head, list)
  end do
  print *, total(list)
  leaves = [leaf(1, 'one'), leaf(name='two')]
  print *, leaves(1)%name, leaves(2)%name, width(leaf(2, 'three'))
  one = large(2)
  print *, one%cells(1:3), one%extra
end program
