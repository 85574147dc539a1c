! Constructors, allocatable components, defined operations, generics and optional arguments.
module bags
  implicit none
  private
  public :: bag, pair, operator(+), operator(.dot.), assignment(=), total, calls
  type pair
    integer :: a = 1, b = 2
  end type
  type bag
    character(:), allocatable :: name
    integer, allocatable :: items(:)
    type(pair) :: corners(2)
    character(3) :: tag = 'new'
  contains
    procedure :: add
  end type
  integer :: calls = 0
  interface operator(+)
    module procedure add_pairs
  end interface
  interface operator(.dot.)
    module procedure dot
  end interface
  interface assignment(=)
    module procedure from_integer
  end interface
  interface total
    module procedure total_bag, total_pair
  end interface
contains
  elemental type(pair) function add_pairs(x, y)
    type(pair), intent(in) :: x, y
    add_pairs = pair(x%a + y%a, x%b + y%b)
  end function
  integer function dot(x, y)
    type(pair), intent(in) :: x, y
    calls = calls + 1
    dot = x%a * y%a + x%b * y%b
  end function
  elemental subroutine from_integer(x, n)
    type(pair), intent(out) :: x
    integer, intent(in) :: n
    x%a = n
  end subroutine
  subroutine add(self, item, times)
    class(bag), intent(inout) :: self
    integer, value :: item
    integer, optional, intent(in) :: times
    if (.not. allocated(self%items)) allocate(self%items(0))
    if (present(times)) item = item * times
    self%items = [self%items, item]
  end subroutine
  integer function total_bag(x)
    type(bag), intent(in) :: x
    total_bag = sum(x%items) + sum(x%corners%b)
  end function
  integer function total_pair(x, weight)
    type(pair), intent(in) :: x
    integer, optional, intent(in) :: weight
    total_pair = x%a + x%b
    if (present(weight)) total_pair = total_pair * weight
  end function
end module

program derived_types
  use bags
  implicit none
  type(bag) :: x, y, shelf(2)
  type(bag), allocatable :: spare
  type(pair) :: p(3)
  type(pair), parameter :: unit = pair(b = 0)
  integer, allocatable :: weight, moved(:)
  integer :: n, stat
  n = 4
  x = bag('first', [1, 2, n], [unit, pair(n, n)])
  y = x; y%items(1) = 10; y%name = y%name // '!'
  call y%add(n); call y%add(times = 3, item = n)
  print *, x%name, x%items, x%tag, y%name, y%items, total(x), total(y), n
  shelf = y; shelf(2)%items = [7]; shelf = shelf(2:1:-1)
  print *, shelf(1)%items, size(shelf(2)%items), shelf%tag, shelf%corners(2)%a
  p = pair(5, 6); p = [1, 2, 3]; p = p + p(3:1:-1) + unit; print *, p
  n = p(1) .dot. (p(2) + unit); print *, n, calls
  print *, total(p(1), weight); weight = 3; print *, total(weight = weight, x = p(1))
  spare = x; call move_alloc(spare%items, moved); print *, allocated(spare%items), moved
  allocate(moved(2), stat = stat); print *, stat
  deallocate(spare%items, stat = stat); print *, stat
  call renew(x); print *, allocated(x%name), x%tag, x%corners
contains
  subroutine renew(it)
    type(bag), intent(out) :: it
    it%corners(1)%a = 9
  end subroutine
end program
