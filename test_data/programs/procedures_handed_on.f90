! A dummy procedure goes through a call of another, to a routine that calls it with an array.
program handed_on
  external scale, shift
  real :: y = 1
  call solve(scale, [2], y)
  call solve(shift, [3], y)
  print *, y
end
subroutine scale(n, y)
  y = y*n
end
subroutine shift(n, y)
  y = y + n
end
subroutine solve(f, sizes, y)
  external f, prepare
  integer sizes(*)
  call step(sizes, y, f, prepare)
end
subroutine step(sizes, y, f, before)
  external f, before, negate
  integer sizes(*)
  call f(sizes, y)
  call before(sizes, y, f)
  call before(sizes, y, negate)
end
subroutine prepare(sizes, y, f)
  external f
  integer sizes(*)
  call f(sizes, y)
end
subroutine negate(sizes, y)
  integer sizes(*)
  y = -y*sizes(1)
end
