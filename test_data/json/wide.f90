! Most kinds of scope, symbol, statement and expression.
module shapes
  type point
    real :: x = 0
  end type
  interface operator(+)
    module procedure add
  end interface
  abstract interface
    subroutine action()
    end
  end interface
contains
  elemental type(point) function add(a, b)
    type(point), intent(in) :: a, b
    add = point(a%x + b%x)
  end
end

subroutine everything(a, b, any, f, s, n)
  use shapes
  real, intent(inout) :: a(:), b(0:n, *)
  class(*) :: any
  external :: f
  character(*), intent(out) :: s
  integer, parameter :: three = 3
  character(n) :: line
  real, allocatable, target :: c(:)
  real, pointer :: p(:)
  real(8), save :: d
  complex :: z
  type(point) :: q
  common /shared/ k
  namelist /group/ k
  twice(x) = 2*x
  allocate (c(n))
  p => c
  c = [(twice(real(i)), i = 1, n)]
  q = q + q
  d = 0.1*d + (z%re - z%im)/2**three
  s(1:2) = 'a' // line
  outer: do i = 1, n
    if (i == 1 .or. i /= 2 .and. .not. i < 3) cycle outer
    if ((i <= 1 .eqv. i > 2) .neqv. i >= 3) exit
  end do outer
  do while (k > 0)
  end do
  do concurrent (i = 1:n)
  end do
  do
    go to 10
  end do
10 continue
  go to (10, 20), k
20 if (k) 10, 20, 30
30 select case (k)
  case (1, 3:5)
    call f(+a(1))
  end select
  select type (any)
  type is (integer)
    call random_number(a)
  end select
  where (a > 0) a = b(1:, 1)
  forall (i = 1:n) a(i) = i
  associate (first => a(1))
    block
      real :: local
      read (5, '(f5.1)', iostat=k, end=10) local
    end block
  end associate
  write (*, group)
  print 40, (a(i), i = 1, n)
40 format (f5.1)
  nullify (p)
  deallocate (c)
  if (k == 0) return
  error stop 1
end
