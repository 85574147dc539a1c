! ENDFILE connects a unit, and leaves its form to the first transfer.
! test: rust-only
program io_endfile_first
  implicit none
  integer :: n, status
  endfile 8
  rewind 8
  read (8, iostat = status) n
  print *, status
  rewind 8
  write (8) 7
  rewind 8
  read (8) n
  print *, n
  close (8, status = 'delete')
end program
