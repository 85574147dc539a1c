! Output is flushed, an unfinished record too, before a STOP code is reported.
! test: exit 3
! test: stderr STOP 3
print *, 'before'
write(*, '(a)', advance='no') 'unfinished'
stop 3
end
