! Valid Fortran whose plain translation a compiler would warn of, or would compute too narrowly.
! test: optimized
module oddities
  implicit none
  type :: empty
  end type
  type :: holder
    type(empty) :: nothing
    integer :: none(0)
    character(0) :: blank
  end type
  integer, parameter :: zero = 0, n = 3
contains
  subroutine ignores(a, b, c, f)
    integer :: a, b(*), unused, set, table(3)
    character(*) :: c
    real, external, optional :: f
    type(holder) :: h
    set = 1
    table(2) = set
    h%blank = 'x'
  end subroutine
  integer function never(i)
    integer, intent(in) :: i
    if (i > 0) stop 1
    never = 0
  end function
  recursive subroutine forever(i)
    integer, intent(in) :: i
    call forever(i)
  end subroutine
  integer function guarded(a, k)
    integer, intent(in) :: a(n), k
    integer :: copy(n)
    copy = a
    guarded = 0
    if (k > n + 2) guarded = copy(k)
    if (zero /= 0) guarded = k / zero
  end function
  subroutine no_columns(columns)
    integer, intent(in) :: columns
    integer(1) :: from(2, columns), to(3, 0)
    from = 0
    to(::2, ::columns + 1) = from
    print *, to
  end subroutine
  subroutine no_characters(length)
    integer, intent(in) :: length
    character(0, 4) :: blank
    blank = 4_''
    print *, merge(4_'' // blank, (blank), length > 0)
  end subroutine
  subroutine no_rows(columns)
    integer, intent(in) :: columns(:)
    real :: table(0, 3)
    character(0) :: names(3)
    print *, product(table(:, columns), dim=2), sum(len_trim(names(columns)))
  end subroutine
end module

program compiler_warnings
  use oddities
  implicit none
  integer(1) :: tiny_one
  integer(2) :: short
  integer(8) :: wide
  integer(16) :: widest
  integer :: i, j, a(n), none(0)
  logical :: p, q
  logical(1) :: small
  character(4) :: s
  character(:), allocatable :: t
  real, allocatable :: r(:)
  type(holder) :: h, g
  tiny_one = 100; short = -3; i = 2000000000; j = -huge(j) - 1; a = [1, 2, 3]
  p = .true.; q = .false.; small = p; s = 'abcd'
  wide = 2000000000_8 + 2000000000_8
  widest = 4000000000000000000_16 * 4000000000000000000_16
  print *, wide, widest, -int(j, 8), int(i, 8) * 2, merge(2000000000_8, 1_8, p) * 4, 2_16**100 - widest
  print *, i == i, tiny_one < 200, tiny_one <= huge(tiny_one), ichar(s(1:1)) >= 0, short - - short
  print *, .not. p .eqv. q, p .or. q .and. q, (i > 0) .eqv. (j > 0), small .neqv. .not. small
  print *, iand(i, 6) == 4, ior(iand(i, 255), 1), ieor(i + 1, 3), not(tiny_one), ishft(short, -1)
  print *, merge(1, 2, i * 1 > 0), abs(j + 1), abs(wide), mod(-7, 2), - (-i), 1.0 / huge(1.0) / 4
  print *, '[', s(3:2), s(5:4), s(9:0), ']', none, sum(none), size(a(5:4)), guarded(a, 2), never(0)
  select case (tiny_one)
  case (:-1, 101:)
    print *, 'outside'
  case (0:99)
    print *, 'inside'
  end select
  select case (wide)
  case (4000000000_8)
    print *, 'wide'
  end select
  g = h
  call ignores(i, a, s)
  t = ''
  allocate(r(0))
  r = [r, r]
  print *, len(t // t), size(r), allocated(r), t == ' '
  do i = huge(i) - 2, huge(i) - 1
    j = i
  end do
  do tiny_one = 120, 126, 3
    short = tiny_one
    if (tiny_one == 126) exit
  end do
  print *, j, short
  call no_columns(j - j)
  call no_characters(command_argument_count())
  call no_rows([3, 1])
end program
