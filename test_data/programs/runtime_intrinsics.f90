! The runtime's scalar intrinsics at the ends of their ranges.
! test: optimized
program runtime_intrinsics
  implicit none
  real(8) :: reals(8) = [0d0, -1d0, 0.3d0, tiny(1d0), tiny(1d0)/8, huge(1d0), -7.5d0, 1d-300]
  complex(8) :: complexes(7) = [complex(8) :: (1d300, 1d300), (-4, 0), (0, -2), (1d-310, 3d-310), &
    (-1d308, 1d308), (0, 0), (3, -4)]
  integer(1) :: bytes(4) = [0_1, -1_1, 37_1, -127_1]
  integer :: i, shift, seed(8)
  real(8) :: x
  real :: y
  complex(8) :: z

  do i = 1, size(reals)
    x = reals(i)
    print *, exponent(x), fraction(x), spacing(x), rrspacing(x)
    print *, nearest(x, -1.0), scale(x, -3), set_exponent(x, 2), modulo(x, -2.5d0), dim(x, 0.25d0)
  end do
  do i = 1, size(complexes)
    z = complexes(i)
    print *, sqrt(z), abs(z), z/complexes(1)
  end do
  do i = 1, size(bytes)
    do shift = 0, 8, 4
      print *, shiftl(bytes(i), shift), shiftr(bytes(i), shift), shifta(bytes(i), shift), &
        ishft(bytes(i), -shift), ishftc(bytes(i), shift - 3), dshiftl(bytes(i), 5_1, shift), &
        ibits(bytes(i), 0, shift), maskl(shift, 1), leadz(bytes(i)), trailz(bytes(i)), bgt(bytes(i), 9_1)
    end do
  end do

  ! The reciprocal is taken last for an exponent of kind 4, and first for one of kind 8.
  x = 1.1d0
  z = (1.1d0, -0.7d0)
  do i = -13, 13, 13
    print *, x**i, x**int(i, 8), z**i, (-1)**i, 2**i
  end do
  do i = 0, 40, 8
    print *, selected_int_kind(i), selected_real_kind(i), selected_real_kind(r=200*i), selected_real_kind(i, 200*i)
  end do

  seed = [(i, i = 1, 8)]
  call random_seed(put=seed)
  call random_number(x)
  call random_number(y)
  call random_seed(get=seed)
  print *, x, y, seed
end program
