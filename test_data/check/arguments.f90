module procedures
  implicit none
  type base
    integer :: id = 0
  end type
  type, extends(base) :: child
  end type
  abstract interface
    real function unary(x)
      real, intent(in) :: x
    end function
  end interface
contains
  subroutine plain(n, x, flag)
    integer, intent(in) :: n
    real, intent(out) :: x
    logical, optional :: flag
  end subroutine
  subroutine sequence(a)
    real :: a(4)
  end subroutine
  subroutine shaped(a)
    real, intent(inout) :: a(:)
  end subroutine
  subroutine grows(a)
    real, allocatable :: a(:)
  end subroutine
  subroutine points(p, q)
    real, pointer :: p(:)
    real, pointer, intent(in), optional :: q
  end subroutine
  subroutine text(s, t)
    character(4) :: s
    character(:), allocatable, optional :: t
  end subroutine
  subroutine exact(b)
    type(base) :: b
  end subroutine
  subroutine owns(b)
    class(base), allocatable :: b
  end subroutine
  subroutine apply(f)
    procedure(unary) :: f
  end subroutine
  subroutine branches(n, *)
    integer :: n
  end subroutine
  elemental subroutine copy(from, to)
    real, intent(in) :: from
    real, intent(out) :: to
  end subroutine
  elemental real function add(x, y)
    real, intent(in) :: x, y
    add = x + y
  end function
  function ramp(n)
    integer, intent(in) :: n
    real :: ramp(n + 1)
    ramp = 0
  end function
  real function half(x)  ! not gfortran, which blames this line too
    real, intent(in) :: x
    half = x/2
  end function
  elemental real function twice(x)
    real, intent(in) :: x
    twice = 2*x
  end function
  integer function whole(x)
    real, intent(in) :: x
    whole = x
  end function

  subroutine valid(open, view)
    real :: open(*), view(:), x, a(4), m(2, 3)
    real, target :: t
    real, pointer :: p(:)
    class(child), allocatable :: c
    external :: elsewhere
    intrinsic :: sin
    call plain(1, x)
    call plain(flag=.true., x=a(1), n=2)
    call sequence(m)
    call sequence(m(1, 2))
    call sequence(open)
    call sequence(view(1:4))
    call points(p, t)
    call points(null())
    call text('longer')
    call exact(c%base)
    call apply(half)
    call apply(sin)
    call branches(1, *10)
    call copy(x, a)
10  a = add(a, x) + ramp(3)
  end subroutine

  subroutine invalid(open, view, fixed, any)  ! not gfortran, which blames this line too
    real :: open(*), view(:), x, a(4), b(3), any(..)
    real, intent(in) :: fixed
    real, allocatable :: g(:)
    real, pointer :: p(:)
    character(4), allocatable :: s
    type(child) :: c
    class(child), allocatable :: d
    real :: square
    external :: elsewhere
    square(x) = x*x
    call plain(1)                            ! error: argument-mismatch
    call plain(1, x, .true., 2)              ! error: argument-mismatch
    call plain(1, y=x)                       ! error: argument-mismatch
    call plain(1, x, n=2)                    ! error: argument-mismatch
    call plain(n=1, x)                       ! error: argument-mismatch
    call plain(1.0, x)                       ! error: argument-mismatch
    call plain(1_8, x)                       ! error: argument-mismatch
    call plain([1], x)                       ! error: argument-mismatch
    call plain(1, 2.0)                       ! error: not-definable
    call plain(1, (x))                       ! error: not-definable
    call plain(1, fixed)                     ! error: not-definable
    call plain(1, half)                      ! error: argument-mismatch
    call plain(z'1', x)                      ! error: argument-mismatch
    call plain(null(), x)                    ! error: argument-mismatch
    call sequence(x)                         ! error: argument-mismatch
    call sequence(b)                         ! error: argument-mismatch
    call sequence(a(2))                      ! error: argument-mismatch
    call sequence(view(1))                   ! error: argument-mismatch
    call sequence(any)                       ! error: argument-mismatch
    call shaped(open)                        ! error: argument-mismatch
    call shaped(a(1))                        ! error: argument-mismatch
    call shaped(a([1, 2]))                   ! error: argument-mismatch
    call grows(a)                            ! error: argument-mismatch
    call grows(g(:))                         ! error: argument-mismatch
    call points(a)                           ! error: argument-mismatch
    call points(p, x)                        ! error: argument-mismatch
    call text('ab')                          ! warning: short-argument
    call text('abcd', s)                     ! error: argument-mismatch
    call exact(c)                            ! error: argument-mismatch
    call owns(d)                             ! error: argument-mismatch
    call apply(x)                            ! error: argument-mismatch
    call apply(whole)                        ! error: argument-mismatch
    call apply(add)                          ! error: argument-mismatch
    call apply(twice)                        ! error: argument-mismatch
    call apply(plain)                        ! error: argument-mismatch
    call apply(square)                       ! error: argument-mismatch
    call branches(1, 2)                      ! error: argument-mismatch
    call plain(1, *10)                       ! error: argument-mismatch
    call copy(a, b)                          ! error: shape-mismatch
    call copy(a, x)                          ! error: shape-mismatch
    call half(x)                             ! error: invalid-call
    call x(1)                                ! error: invalid-call
    call elsewhere(n=1)                      ! error: invalid-call
    call elsewhere(any)                      ! error: invalid-call
    call elsewhere(null())                   ! error: invalid-call
    call elsewhere(z'1')                     ! error: argument-mismatch
    call elsewhere(twice)                    ! error: argument-mismatch
10  x = plain(1, x)                          ! error: invalid-call
    x = unary(x)                             ! error: invalid-call
    x = square(1)                            ! error: argument-mismatch
    x = square(x, x)                         ! error: argument-mismatch
    x = square(a)                            ! error: argument-mismatch
    x = half(1:2)                            ! error: invalid-call
    x = fixed(1)                             ! error: invalid-call, not gfortran
    x = hlaf(x)                              ! error: undeclared-name
    a = ramp(4)                              ! error: shape-mismatch, not gfortran
  end subroutine

  pure subroutine restricted(x)
    real, intent(inout) :: x
    x = half(x)                              ! error: invalid-call
    call random_number(x)                    ! error: invalid-call
  end subroutine
end module
