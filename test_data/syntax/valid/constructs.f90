test: if (a) then
else if (b) then test
else test
end if test
outer: do i = 1, n, 2
  do while (more)
    cycle outer
  enddo
  do
    exit
  end do
end do outer
do 10 i = 1, n
do 10, j = 1, m
10 a(i, j) = 0
do 20 i = 1, n
20 end do
do concurrent (integer :: i = 1:n, a(i) > 0) local(t) shared(a) reduce(+:s) default(none)
end do
select case (k)
case (:0, 2, 5:7)
case default
end select
select type (p => q%r)
type is (real(8))
class is (shape)
class default
end select
select rank (a)
rank (1)
rank (*)
rank default
end select
associate (x => a(i), y => b + 1)
end associate
data: block
  real t
end block data
where (a > 0)
elsewhere (a < 0)
else where
end where
forall (i = 1:n)
  a(i) = i
end forall
critical
end critical
change team (t, c[*] => d, stat=status)
end team (stat=status)
end
