print *
print 10, x, (a(i), (b(i, j), j = 1, m), i = 1, n)
print '(a)', 'text'
read *, x
read (prefix) // '(a)', x
read (5, 10, end=20, iostat=status) x
write (unit=6, fmt=10, advance='no'), x, (1, 2)
write (*, nml=group)
open (newunit=u, file=name // '.txt', err=20)
inquire (iolength=n) x, y
rewind u
end file (u)
20 close (u)
10 format (1x, 2(a, f10.2), -1pe12.4e3, /, 'it''s', 3Ha)b, t5 tl2 : *(g0), dt'list'(1, 2), $)
end
