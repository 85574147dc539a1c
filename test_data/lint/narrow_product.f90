subroutine products(big, n, m, x, small)
  integer(8) :: big
  integer :: n, m, i, side, count
  integer(2) :: small
  real :: x

  big = n*m                            ! warn narrow-product
  big = 8*n                            ! warn narrow-product
  big = n*m*big                        ! warn narrow-product
  big = big + n**2                     ! warn narrow-product
  big = int(n*m, 8)                    ! warn narrow-product
  big = 2**n                           ! warn narrow-product
  big = abs(n*m)                       ! warn narrow-product
  big = product([n, m])                ! warn narrow-product
  n = small*small                      ! warn narrow-product
  x = x/n**3                           ! warn narrow-product
  if (big > n*m) big = 0               ! warn narrow-product
  count = 1
  read *, count
  big = count*count                    ! warn narrow-product
  do i = 1, 100000
    big = i*i                          ! warn narrow-product
  end do

  big = big*n*m
  big = 8_8*n
  big = 1000*1000
  big = n + m
  big = -1*n
  m = n*n
  side = min(32, n)
  big = side*side
  do i = 1, side
    x = i*(i + 1)*(i - 1)
  end do
end subroutine
