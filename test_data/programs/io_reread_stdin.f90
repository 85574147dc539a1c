! test: rust-only
! Standard input that comes from a file can be read again.
character(8) :: line
do ipass = 1, 2
  do
    read (*, '(a)', end=9) line
    backspace 5
    read (*, *) n
    print *, line, n
  end do
9 rewind 5
end do
end
