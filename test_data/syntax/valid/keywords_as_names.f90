real function(2)
integer pure, if(2)
if (if(1) > 0) then = 1
if (end) write (*, *) then
if(1) = do
end = else
10 format(1) = 2
do do = 1, do
  call call(call)
end do
goto10
rewind5
dimensionx(3)
end
