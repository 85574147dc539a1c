! Loops, SELECT CASE and GO TO.
integer function steps(start)
  integer, intent(in) :: start
  integer :: n
  n = start
  steps = 0
10 if (n == 1) return
  select case (mod(n, 2))
  case (0)
    n = n / 2
  case default
    n = 3*n + 1
  end select
  steps = steps + 1
  go to 10
end function

program control
  integer :: i, j, steps
  search: do i = 2, 30
    do j = i - 1, 1, -2
      if (steps(j) > 15) cycle search
      if (i * j > 40) exit search
    end do
  end do search
  print *, i
end program
