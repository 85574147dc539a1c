! Old hashes and generators rely on integers that wrap around.
! test: fxc --wrapping
! test: gfortran -fwrapv
! test: optimized
program wrapping
  implicit none
  integer :: seed, i, lowest
  integer(8) :: hash
  integer(2) :: short
  integer(1) :: bytes(3)
  seed = 12345; hash = 2166136261_8; short = 30000; bytes = [100_1, 100_1, 100_1]
  do i = 1, 10
    seed = seed * 1103515245 + 12345
    hash = ieor(hash, int(i, 8)) * 1099511628211_8
    short = short * short - 7_2
  end do
  lowest = -huge(lowest) - 1
  print *, seed, hash, short, -lowest, abs(lowest), lowest - 1, seed**2, seed**3, seed + huge(seed) > seed
  print *, sum(bytes), product(bytes), dot_product(bytes, bytes), (bytes(1) + bytes(2)) / 2_1
end program
