! Names that are keywords, macros or library functions in a target.
module string
  implicit none
  type :: struct
    integer :: int = 1, type = 2, self = 3, errno = 4
    real, allocatable :: double(:)
  end type
  type :: it
    type(struct) :: union
  end type
  integer, parameter :: null = 7, eof = -1
  integer :: stdout = 6, fxc_io = 5
  private :: y1, printf, free
contains
  integer function y1(j0)
    integer, intent(in) :: j0
    y1 = j0 + null
  end function
  subroutine printf(char)
    character(*), intent(in) :: char
    print '(a)', char
  end subroutine
  subroutine free(void)
    type(it), intent(inout) :: void
    deallocate(void%union%double)
  end subroutine
  subroutine main(fn)
    type(it), intent(inout) :: fn
    call printf('main')
    print *, y1(eof), fn%union%double
    call free(fn)
  end subroutine
end module

subroutine exit_(auto, register)
  integer :: auto, register
  register = auto + 1
end subroutine

program names_reserved
  use string
  implicit none
  integer :: for, while, switch, i, io, int32_t, size_t, linux, true, match, loop, mut, crate, super
  integer :: int_, int, some, none, ok, vec, box, ptrdiff_t, fxc_i
  real(8) :: pow, fabs, sqrtf, nan, f64
  type(it) :: typedef, static
  for = 1; while = 2; switch = 3; io = 4; int32_t = 5; size_t = 6; linux = 7; true = 8
  match = 9; loop = 10; mut = 11; crate = 12; super = 13; int = 14; int_ = 15
  some = 16; none = 17; ok = 18; vec = 19; box = 20; ptrdiff_t = 21; fxc_i = 22
  pow = 2; fabs = -3; sqrtf = 4; nan = 5; f64 = 6
  goto: do i = for, switch
    break: do while (while < 5)
      while = while + 1
      if (while == 4) cycle goto
      if (i == 2) exit goto
    end do break
  end do goto
  call exit_(linux, true)
  print *, i, for, while, switch, io, int32_t, size_t, linux, true, match, loop, mut, crate, super
  print *, int, int_, some, none, ok, vec, box, ptrdiff_t, fxc_i, stdout, fxc_io
  print *, pow**fabs, abs(fabs), sqrt(real(sqrtf)), nan, f64
  typedef%union%double = [1.0, 2.0]
  static = typedef
  call main(static)
  print *, typedef%union%int, typedef%union%type, typedef%union%self, typedef%union%errno
  print *, allocated(typedef%union%double), allocated(static%union%double)
end program
