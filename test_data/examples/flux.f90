subroutine flux(a, b, f)
  real(8), intent(in) :: a(4), b(4)
  real(8), intent(out) :: f(3)
  f = a(2:4) + b(1:4)
end subroutine
