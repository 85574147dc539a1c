subroutine powers(x, i, n)
  real :: x
  integer :: i, n
  integer, parameter :: digits = -6

  x = 10**(-3)                         ! warn integer-negative-power
  x = x*10**digits                     ! warn integer-negative-power
  i = n**(-1)                          ! warn integer-negative-power
  x = 2**(-n)                          ! warn integer-negative-power

  x = 10.0**(-3)
  x = (-1)**(-n)
  x = 10**3
  i = 2**(n - 1)
end subroutine
