! Strings whose length is found at run time, on both sides of the length that is held in place.
program string_temporaries
  implicit none
  integer :: n
  do n = 126, 130
    call automatic(repeat('ab', 70), n)
  end do
  call automatic('ab', 0)
  call automatic('xyz', 3)
  call growing(3)
  call growing(60)
contains
  subroutine automatic(s, n)
    character(*), intent(in) :: s
    integer, intent(in) :: n
    character(n) :: u, pair(2)
    u = s
    if (n > 2) then
      u(len_trim(u):len_trim(u)) = '!'
      u(index(u, '!') - 1:) = u(iachar(u(1:1))/100 + 1:)
      write (u(1:2), '(i2)') mod(n, 100)
      call both(u(1:1), u(2:))
    end if
    pair = [adjustr(u), u]
    pair(len(pair)/200 + 1) = pair(2)(2:) // '>'
    call show(u // '|')
    call show(pair(1) // pair(2))
    if (n > 2) write (u, '(a)') 'end'
    print *, u == 'end', u(:min(n, 4))
  end

  subroutine both(a, b)
    character(*), intent(inout) :: a, b
    b(2:2) = a
    a = '<'
  end

  subroutine growing(n)
    integer, intent(in) :: n
    integer :: i, j
    character(3) :: cells(n)
    cells = [((achar(65 + mod(i + j, 26)) // 'bc', j = i, i), i = 1, n)]
    forall (i = 1:n) cells(i)(1:2) = cells(n + 1 - i)(2:3)
    print *, [(cells(i:min(i, n - 1)), i = 1, n)]
  end

  subroutine show(s)
    character(*), intent(in) :: s
    print *, len(s), s(:min(len(s), 6)), ' ', s(max(len(s) - 5, 1):)
  end
end program
