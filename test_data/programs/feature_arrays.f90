! Array arguments, sections, overlap, WHERE and reductions.
subroutine scale_columns(m, n, a, lda, factor)
  integer, intent(in) :: m, n, lda
  real(8), intent(inout) :: a(lda, *)
  real(8), intent(in) :: factor(n)
  do j = 1, n
    do i = 1, m
      a(i, j) = factor(j) * a(i, j)
    end do
  end do
end subroutine

program arrays
  real(8) :: a(3, 2), v(0:4)
  a = 1
  v = [(i, i = 1, 5)]
  call scale_columns(2, 2, a, 3, v(1))
  v(1:4) = v(0:3) + v(4:1:-1)
  where (v > 5) v = -v
  print *, sum(a(:, 2)), maxval(v)
end program
