! test: exit 2
! test: stderr Memory allocation failed
! test: no-oracle
! What was printed before memory ran out is not lost.
real(8), allocatable :: a(:, :)
print '(a)', 'before'
n = huge(n)
allocate (a(n, n))
a(1, 1) = 1
print *, a(1, 1)
end
