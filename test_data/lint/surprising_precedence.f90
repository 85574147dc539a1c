subroutine grouping(p, q, r, x, n)
  logical :: p, q, r
  real :: x
  integer :: n
  interface operator(.dot.)
    real function dot(a, b)
      real, intent(in) :: a, b
    end function
  end interface

  p = p .eqv. q .and. r                ! warn surprising-precedence
  p = p .or. q .neqv. r                ! warn surprising-precedence
  x = x .dot. x + 1                    ! warn surprising-precedence
  x = -1**n*x                          ! warn surprising-precedence
  x = x**1/2                           ! warn surprising-precedence

  p = (p .eqv. q) .and. r
  p = p .or. q .and. r
  p = p .eqv. x > 0
  p = and(p, q) .neqv. r
  p = xor(p .and. q, r)
  x = (x .dot. x) + 1
  x = (-1)**n*x - x**2/2
  x = -x**2
end subroutine
