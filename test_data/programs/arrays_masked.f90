! WHERE, FORALL and DO CONCURRENT.
program arrays_masked
  implicit none
  integer :: a(8), b(8), m(4, 4), p(5), i, j, t
  character(3) :: names(3)
  a = [4, 0, -3, 9, 0, 7, -1, 2]; b = 0
  where (a /= 0) b = 36 / a
  print *, b
  where (a > a(8:1:-1)) a = a(8:1:-1) - 1
  print *, a
  where (a > 0)
    a = -a
    b = a + sum(a)
  elsewhere (a < -1)
    where (b < 0)
      b = 100
    elsewhere
      b = 200
    end where
  elsewhere (a == 0)
    b = 300
  elsewhere
    b = 400
  end where
  print *, a, b
  forall (i = 1:4, j = 1:4) m(i, j) = 10 * i + j
  forall (i = 1:4, j = 1:4, i /= j) m(i, j) = m(j, i)
  print *, m
  forall (i = 2:8) a(i) = a(i - 1) + 1
  print *, a
  p = [2, 3, 4, 5, 1]
  forall (i = 1:5) p(p(i)) = i
  print *, p
  forall (i = 1:4, m(i, 1) < 14)
    m(i, 1) = 50
    forall (j = 2:i) m(i, j) = m(i, j - 1) + 1
    where (m(i, :) > 50) m(i, :) = -m(i, :)
  end forall
  print *, m
  forall (i = 1:3) m(i, :) = m(i + 1, 4:1:-1)
  print *, m
  names = ['abc', 'def', 'ghi']
  forall (i = 1:3) names(i)(1:i) = names(4 - i)(4 - i:)
  print *, names
  do concurrent (i = 1:4, j = 4:1:-2, i < j)
    if (i == 2) cycle
    block
      integer :: twice
      twice = 2 * i
      m(i, j) = twice
    end block
  end do
  t = sum(m)
  print *, m, t
end program
