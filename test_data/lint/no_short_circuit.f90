subroutine guards(a, n, i, s, v, p, x, flag, b)
  integer :: n, i
  real :: a(n), x, b(0:)
  character(*) :: s
  real, allocatable :: v(:)
  real, pointer :: p
  logical, optional :: flag
  logical :: ok

  ok = i > n .or. a(i) > 0                        ! warn no-short-circuit
  ok = i > 0 .and. a(i) > 0                       ! warn no-short-circuit
  ok = i > 1 .and. a(i - 1) > a(i)                ! warn no-short-circuit
  ok = i < n .and. a(i + 1) > 0                   ! warn no-short-circuit
  ok = a(i) > 0 .and. i <= n                      ! warn no-short-circuit
  ok = i <= size(v) .and. v(i) > 0                ! warn no-short-circuit
  ok = size(v) > 0 .and. v(1) > 0                 ! warn no-short-circuit
  ok = i >= 0 .and. b(i) > 0                      ! warn no-short-circuit
  ok = i <= len(s) .and. s(i:i) == ' '            ! warn no-short-circuit
  ok = present(flag) .and. flag                   ! warn no-short-circuit
  ok = .not. present(flag) .or. flag              ! warn no-short-circuit
  ok = allocated(v) .and. size(v) > 0             ! warn no-short-circuit
  ok = associated(p) .and. p > 0                  ! warn no-short-circuit
  ok = n /= 0 .and. i/n > 1                       ! warn no-short-circuit
  ok = n > 0 .and. mod(i, n) == 0                 ! warn no-short-circuit
  ok = x == 0 .or. 1/x > 2                        ! warn no-short-circuit
  ok = x /= 0 .and. 1/(2*x**2) > 2                ! warn no-short-circuit
  ok = i /= n .and. x/(n - i) > 2                 ! warn no-short-circuit
  ok = i <= n .and. b(i) > 0                      ! warn no-short-circuit
  do while (i >= 1 .and. a(i) > x)                ! warn no-short-circuit
    i = i - 1
  end do

  ok = i <= n .and. a(n) > 0
  ok = i > 5 .and. a(i) > 0
  ok = i <= n .and. x > 0
  ok = present(flag) .and. x > 0
  ok = allocated(v) .and. associated(p)
  ok = associated(p) .and. associated(p, p)
  ok = i /= 0 .and. i/n > 1
  ok = i <= n .and. a(min(i, n)) > 0
end subroutine
