subroutine broken_header(a,
  x = 1
end subroutine

subroutine broken_constructs
  if (a > ) then
    x = 1
  else if (b then
    x = 2
  end if
  do i = 1
    x = 3
  end do
  select case (k
  case (1
    x = 4
  end select
end subroutine

module misspelt
contains
  subroutin first(a)
    a = 1
  end subroutine
  subroutine second
  end subroutine
end module
