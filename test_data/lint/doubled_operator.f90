subroutine signs(x, y, p)
  real :: x, y
  logical :: p

  x = x*-y                             ! warn doubled-operator
  x = x/-2                             ! warn doubled-operator
  x = x + -y                           ! warn doubled-operator
  x = x - -y*2                         ! warn doubled-operator
  x = x**-y**2                         ! warn doubled-operator

  x = -x*(-y)
  p = x > -y
  p = p .and. .not. p
  x = max(-x, -y) - 1e-3
end subroutine
