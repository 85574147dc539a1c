! The bounds and length that an allocatable takes, and empty parts that lie outside their parents.
! test: optimized
program bounds
  implicit none
  integer :: whole(0:3), n, last, i
  real, allocatable :: a(:), b(:, :)
  character(5) :: text, texts(2)
  character(:), allocatable :: held
  whole = 1
  a = whole
  print *, lbound(a), ubound(a)
  deallocate (a)
  a = real(whole)
  print *, lbound(a), ubound(a)
  allocate (b(5:4, -1:1))
  print *, lbound(b), ubound(b), size(b(:4, :))
  do i = lbound(b, 2), ubound(b, 2)
    print *, i
  end do
  text = 'abcde'
  texts = text
  do n = -1000000, 1000000, 1000000
    last = n - 2
    print *, whole(n:last), a(n:last), '[', text(n:last), texts(:)(n:last), ']'
    text(n:last) = 'x' // text
    call show(whole(n:last))
  end do
  print *, text
  held = doubled('ab')
  held = doubled(held)
  print *, held, len(held)
  held = trim(doubled('a '))
  print *, held, len(held)
contains
  function doubled(half)
    character(*) :: half
    character(2 * len(half)) :: doubled
    doubled = half // half
  end function

  subroutine show(part)
    integer :: part(:)
    print *, size(part)
  end subroutine
end program
