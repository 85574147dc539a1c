p => t(1:n)
p(0:) => t
call plain
call object%items(i)%method(x, key=1, *10, %val(n), 3Ha,b)
allocate (real(8) :: a(0:n), b(n)[2, *], stat=status, source=c)
deallocate (a, b%c, stat=status)
nullify (p, q%next)
if (x > 0) x = 0
if (x) 10, 20, 30
where (a > 0) a = 1
forall (i = 1:n, j = 1:m:2, i /= j) a(i, j) = 0
10 go to 20
20 goto (10, 20), i + 1
30 assign 10 to k
go to k, (10, 20)
continue; return 1
pause 'wait'
stop
error stop 'bad', quiet=.true.
sync all
sync images (*, stat=status)
event post (e[2])
form team (1, t)
lock (l)
fail image
end
