! Splits lines into words, and counts them in a sorted table.
module words
  implicit none
  character(12) :: table(500) = ''
  integer :: counts(500) = 0, used = 0
contains
  pure function upper(text)
    character(*), intent(in) :: text
    character(len(text)) :: upper
    integer :: i

    upper = text
    do i = 1, len(text)
      if (text(i:i) >= 'a' .and. text(i:i) <= 'z') upper(i:i) = achar(iachar(text(i:i)) - 32)
    end do
  end function upper

  subroutine tally(word)
    character(*), intent(in) :: word
    integer :: low, high, middle

    low = 1
    high = used
    do while (low <= high)
      middle = (low + high) / 2
      if (table(middle) == word) then
        counts(middle) = counts(middle) + 1
        return
      else if (table(middle) < word) then
        low = middle + 1
      else
        high = middle - 1
      end if
    end do
    table(low + 1:used + 1) = table(low:used)
    counts(low + 1:used + 1) = counts(low:used)
    table(low) = word
    counts(low) = 1
    used = used + 1
  end subroutine tally
end module words

program strings
  use words
  implicit none
  integer, external :: hide
  character(4), parameter :: parts(7) = ['al  ', 'beta', 'gam ', 'del ', 'e   ', 'zeta', 'eta ']
  character(80) :: line
  integer :: pass, k, state, start, length

  state = hide(1)
  do pass = 1, 150000
    line = ''
    do k = 1, 6
      state = mod(75 * state + 74, 65537)
      line = trim(line) // ' ' // trim(parts(1 + mod(state, 7))) // parts(1 + mod(state / 7, 7))
    end do
    line = adjustl(line)
    start = 1
    do while (start <= len_trim(line))
      length = index(line(start:), ' ') - 1
      call tally(upper(line(start:start + length - 1)))
      start = start + length + 1
    end do
  end do
  print '(i0, 1x, a, 1x, i0)', used, trim(table(maxloc(counts, 1))), maxval(counts)
end program strings
