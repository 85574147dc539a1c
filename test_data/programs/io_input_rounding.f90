! test: rust-only
! The rounding mode applies to input too.
character(12) :: texts(7) = [character(12) :: '0.1', '-0.1', '0.5', '000.0', '1e-400', '-1e400', '16777217']
character(7) :: modes(4) = [character(7) :: 'up', 'down', 'zero', 'nearest']
real :: x(4)
real(8) :: d(4)
do i = 1, size(texts)
  do j = 1, size(modes)
    read (texts(i), '(f12.0)', round=modes(j)) x(j)
    read (texts(i), *, round=modes(j)) d(j)
  end do
  print '(4z9.8, 4z17.16)', x, d
end do
read (texts(1), '(ru, f3.0, t1, rd, f3.0)') x(1:2)
print *, x(1:2)
end
