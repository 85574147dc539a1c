subroutine missing_end_if
  do i = 1, n
    if (a) then
      x = 1
  end do
end subroutine

subroutine missing_inner_end_do
  do i = 1, n
    do j = 1, n
      x = 1
  end do
end subroutine

subroutine missing_label
  do 10 i = 1, n
    x = 1
end subroutine

subroutine stray_end
  end if
end subroutine

subroutine wrong_name
end subroutine other

subroutine wrong_keyword
end function

subroutine late_branch
  if (a) then
  else
  else if (b) then
  end if
end subroutine

module missing_contains
  subroutine s
  end subroutine
end module

module unended_type
  type t
    real x
end module

subroutine unended
  x = 1
