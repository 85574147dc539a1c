module counters
  integer :: total = 0
contains
  integer function bump()
    total = total + 1
    bump = total
  end function

  integer function next(k)
    k = k + 1
    next = k
  end function

  integer function relay(k)
    relay = next(k)
  end function

  integer function twice(k)
    twice = 2*k
  end function

  real function draw(seed)
    integer :: seed(2)
    seed(1) = mod(7*seed(1) + seed(2), 101)
    draw = seed(1)
  end function

  real function norm(a, work)
    real :: a(2), work(2)
    work = abs(a)
    norm = maxval(work)
  end function

  subroutine uses(i, j, a, x, seed, work)
    integer :: seed(2)
    real :: a(2), work(2)

    j = i + next(i)                    ! warn order-dependent
    j = next(i) - next(i)              ! warn order-dependent
    j = relay(i)*i                     ! warn order-dependent
    j = bump() + total                 ! warn order-dependent
    j = bump() - bump()                ! warn order-dependent
    a(i) = next(i)                     ! warn order-dependent
    x = draw(seed) - draw(seed)        ! warn order-dependent
    x = norm(a, work) + work(1)        ! warn order-dependent
    print *, max(i, next(i))           ! warn order-dependent

    i = next(i)
    j = twice(i) + i
    j = next(i) + j
    j = bump() + i
    j = next(seed(1)) + seed(2)
    x = norm(a, work)/norm(2*a, work)
    if (next(i) > 0) j = i
  end subroutine
end module
