! test: exit 1
! test: stderr ERROR STOP no convergence
print *, 'before'
error stop 'no convergence'
end
