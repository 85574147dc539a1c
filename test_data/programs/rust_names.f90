! Names that mean something in Rust, and text that could end a comment or a string: */ "\ {} ```
module std
  implicit none
  !> A doc comment with a fence: ``` and a [link] to <nowhere>.
  type :: option
    integer :: type = 1, self = 2, crate = 3
  end type
  type :: vec
    type(option) :: some
  end type
  type :: t
    real :: f64 = 0.5
  end type
  integer, parameter :: none = 7, ok = 8, own = 9
  integer :: static = 4, get = 5, new = 6
contains
  integer function fn(let, mut, ref)
    integer :: let, mut, ref
    ref = let + mut
    fn = ref*static + get*new
  end function

  subroutine drop(rt, io)
    real :: rt, io
    print *, sign(rt, io), io**static
  end subroutine
end module

subroutine main(match, a__b, a_b)
  integer :: match, a__b, a_b
  integer, parameter :: t = 3
  loop: do
    fn: do while (match < 9)
      match = match + t
      if (match > a__b) exit loop
      if (match > a_b) cycle loop
    end do fn
  end do loop
end subroutine

program crate
  use std
  implicit none
  type(vec) :: box
  type(t) :: unsafe
  integer :: i32, usize, len, outcome
  real :: true, false
  character(12) :: str

  i32 = 0
  call main(i32, 7, 2)
  usize = fn(none, ok + own, len)
  true = 1.5
  false = -2
  call drop(true, false)
  write (str, '(a, "{}")', iostat=outcome) '\n"''%s'
  ! A backslash ends this comment \
  print *, i32, usize, len, outcome, box%some%self, unsafe%f64, str, '/* // */ rt::Cell', '"', "'"
end program
