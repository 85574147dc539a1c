! COMMON, SAVE, DATA and EQUIVALENCE.
subroutine tally(x)
  common /totals/ count, total
  integer :: count, calls
  save calls
  data calls /100/
  calls = calls + 1
  count = calls
  total = total + x
end subroutine

program storage
  common /totals/ count, total
  integer :: count, bits
  equivalence (bits, value)
  total = 0
  call tally(0.25)
  call tally(0.75)
  value = total
  print '(i0, 1x, z8)', count, bits
end program
