! Concatenation, substrings, padding, and assumed and deferred lengths.
program strings
  implicit none
  character(8) :: s, list(3)
  character(:), allocatable :: t, many(:)
  character :: c
  integer :: i, n
  n = 3; s = 'abcdefgh'
  s(2:) = s; print *, s
  s(:n) = s(n:) // 'xyz'; print *, s
  s = trim(s(:2)) // '-' // s(n + 2:n + 1) // repeat('=', n); print *, s, '|'
  print *, s == 'bc-===', s < 'bc-===!', lgt(s, 'B'), len(s(5:n)), len_trim(s), scan(s, '=-', .true.), verify(s, 'bc')
  list(1) = s; list(1) = list(1)(:2); list(1) = trim(list(1)) // s(:n) // list(1); print *, list(1)
  t = ''
  do i = 1, 4
    t = t // achar(iachar('0') + i) // t
  end do
  print *, t, len(t)
  t = t(3:7); t(:) = 'ab'; print *, t, '|', adjustr(t), max(t, 'ab!', 'a')
  list = [character(8) :: 'one', 'three', ' two']
  list = adjustl(list(3:1:-1)) // '!'; print *, list
  list(:)(2:3) = list(:)(1:2); print *, list, len_trim(list), index(list, 'h')
  many = list(:)(:n) // t(:2); print *, many, len(many)
  many = [many(1)(:n), t(:n)]; print *, many, len(many)
  print *, quoted(trim(list(1))), quoted(''), fixed(2), len(quoted(s)), upper(list(:)(1:1))
  call show(list, s(2:n))
  call pairs(list(2))
  print *, doubled(list(:)(:n)), len(doubled(list(1:0)))
  c = list(2)
  select case (c)
  case ('a':'m'); print *, 'early'
  case ('t', 'x':); print *, 'late'
  case default; print *, 'other'
  end select
  write (s, '(i3.3, a)') n, c; print *, s, '|'
contains
  function quoted(text)
    character(*), intent(in) :: text
    character(len(text) + 2) :: quoted
    quoted = '"' // text // '"'
  end function
  character(4) function fixed(count)
    integer, intent(in) :: count
    fixed = repeat('*', count)
  end function
  elemental character function upper(letter)
    character, intent(in) :: letter
    upper = achar(iachar(letter) - 32)
  end function
  elemental function doubled(text)
    character(*), intent(in) :: text
    character(2 * len(text)) :: doubled
    doubled = text // text
  end function
  subroutine show(items, separator)
    character(*), intent(in) :: items(:), separator
    character(len(items) + len(separator)) :: line
    do i = 1, size(items)
      line = trim(items(i)) // separator
      print *, line, '|'
    end do
  end subroutine
  subroutine pairs(items)
    character(2) :: items(6)
    print *, items(1), items(5)
  end subroutine
end program
