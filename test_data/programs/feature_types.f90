! A module with a derived type, a defined operator and an optional argument.
module polynomials
  implicit none
  type :: polynomial
    ! The constant term comes first.
    real, allocatable :: terms(:)
  end type
  interface operator(.at.)
    module procedure evaluate
  end interface
contains
  pure real function evaluate(p, x)
    type(polynomial), intent(in) :: p
    real, intent(in) :: x
    integer :: i
    evaluate = 0
    do i = size(p%terms), 1, -1
      evaluate = evaluate * x + p%terms(i)
    end do
  end function

  subroutine shift(p, by)
    type(polynomial), intent(inout) :: p
    real, intent(in), optional :: by
    if (present(by)) p%terms(1) = p%terms(1) + by
  end subroutine
end module

program types
  use polynomials
  type(polynomial) :: p, q
  p%terms = [1.0, 2.0]
  q = p
  call shift(q, by=0.5)
  call shift(q)
  print *, p .at. 2.0, q .at. 2.0
end program
