! An I/O error that the statement does not handle stops the program, and names the line.
! test: exit 2
! test: stderr At line 7 of file io_unhandled.f90
character(3) :: text
print *, 'before'
! The number does not fit in the string.
write(text, *) 1
print *, 'after'
end
