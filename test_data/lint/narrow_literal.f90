module constants
  integer, parameter :: wp = kind(1d0)
  real, parameter :: tenth = 0.1, half = 0.5, largest = huge(1.0)
  real(wp), parameter :: pi = 3.14159265358979           ! warn narrow-literal
  real(wp), parameter :: weights(2) = [0.25, 1.389e-3]   ! warn narrow-literal
  type point
    real(wp) :: x = 0.3                                  ! warn narrow-literal
    real(wp) :: y = 0.75
  end type
end module

subroutine contexts(d, x, z, a, q, found)
  use constants, only: tenth, half, largest, point
  double precision :: d, a(2), e
  real :: x
  complex(8) :: z
  real(16) :: q
  logical :: found
  type(point) :: p
  data e /2.718281828/                 ! warn narrow-literal

  d = 0.1                              ! warn narrow-literal
  d = -0.1                             ! warn narrow-literal
  d = (1.e-10)*d                       ! warn narrow-literal
  d = tenth                            ! warn narrow-literal
  d = dble(0.7)                        ! warn narrow-literal
  d = max(d, 0.2)                      ! warn narrow-literal
  d = 16777217.0                       ! warn narrow-literal
  d = 1e20                             ! warn narrow-literal
  a = [real(8) :: 1, 0.6]              ! warn narrow-literal
  p = point(0.9, 1.0)                  ! warn narrow-literal
  a = [x, 0.6]                         ! warn narrow-literal
  z = (0.1, 2.0)                       ! warn narrow-literal
  z = (1d0, 0.3)                       ! warn narrow-literal
  z = z*0.3                            ! warn narrow-literal
  q = 0.1d0                            ! warn narrow-literal
  found = d > 1e-6                     ! warn narrow-literal

  d = 0.0 + 1.0*d - 2.5 + 1e10*d + 0.015625
  d = half*d + largest + epsilon(1.0)
  d = 16777216.0
  d = x
  x = 0.1d0
  z = (0.5, -2.0)
  found = x > 1e-6
  a = [1.0, 1.5]
end subroutine
