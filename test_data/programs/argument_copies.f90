! Arguments that a procedure must not share with its caller: VALUE, and expressions of one variable.
module argument_copies_m
  implicit none
  character(3) :: word = 'abc'
  integer :: number = 1
contains
  subroutine take_text(text)
    character(3), value :: text
    word = 'xyz'
    print *, text
  end subroutine

  subroutine take_number(n)
    integer, value, optional :: n
    number = 7
    if (present(n)) print *, n
  end subroutine

  subroutine bump(i)
    integer :: i
    i = i + 1
  end subroutine

  subroutine clear(a)
    integer :: a(2)
    a = 0
  end subroutine
end module

program argument_copies
  use argument_copies_m
  implicit none
  integer :: i, a(4)
  call take_text(word)
  call take_number(number)
  call take_number()
  i = 1
  call bump((i))
  call bump(i**1)
  a = 1
  call clear((a))
  call clear(reshape(a, [2]))
  print *, i, word, a
end program
