subroutine loops(a, n, x, s)
  real :: a(10)
  character(4) :: s
  logical :: mask(10)
  do i = 1, n  ! not gfortran, which blames this line too
    i = 2                                    ! error: not-definable
    do i = 1, 2                              ! error: not-definable
    end do
    read *, i                                ! error: not-definable
  end do
  do i = 1, 'n'                              ! error: type-mismatch
  end do
  do i = 1, n, 0                             ! error: invalid-expression
  end do
  do while (n)                               ! error: type-mismatch
  end do
  do concurrent (i = 1:n, x > 0)
    call outside(i)                          ! error: invalid-call
    a(i) = outside_value(i)                  ! error: invalid-call
    exit                                     ! error: invalid-statement
    return                                   ! error: invalid-statement
  end do
  forall (i = 1:n, mask) a(i) = 0            ! error: shape-mismatch
  forall (i = 1:n) a(i) = outside_value(i)   ! error: invalid-call
  where (x > 0) a = 0                        ! error: invalid-statement
  where (mask) x = 0                         ! error: shape-mismatch
  where (mask) a(1:2) = 0                    ! error: shape-mismatch
  if (mask) x = 0                            ! error: shape-mismatch
  if (s) 1, 1, 1                             ! error: type-mismatch
  go to (1, 1), x                            ! error: type-mismatch
1 exit                                       ! error: invalid-statement
  go to 99                                   ! error: invalid-label
  return 1.5                                 ! error: type-mismatch
  a([1, 1]) = 0                              ! error: not-definable
  s(3:5) = 'a'  ! not gfortran, which refuses this
  s(0:1) = 'a'  ! not gfortran, which refuses this
end

subroutine cases(n, x, s)
  character(4) :: s
  select case (x)                            ! error: invalid-statement
  end select
  select case (n)
  case (1:5)  ! not gfortran, which blames this line too
  case (3)                                   ! error: invalid-statement
  case ('a')                                 ! error: type-mismatch
  case (n)                                   ! error: not-constant
  case ([7, 8])                              ! error: shape-mismatch
  end select
  stop 1.5                                   ! error: invalid-statement
  stop [1, 2]                                ! error: invalid-statement
end

subroutine allocation(n, x)
  real, allocatable :: a(:), m(:, :)
  class(*), allocatable :: any
  real :: fixed(2)
  character(8) :: message
  allocate (fixed(2))                        ! error: invalid-statement
  allocate (a)                               ! error: shape-mismatch
  allocate (m(2))                            ! error: shape-mismatch
  allocate (a(2), stat=x)                    ! error: type-mismatch
  allocate (a(2), errmsg=n)                  ! error: type-mismatch
  allocate (a(2), source=1)                  ! error: type-mismatch
  allocate (a(2), source=[1., 2., 3.])       ! error: shape-mismatch
  allocate (a, source=m)                     ! error: shape-mismatch
  allocate (a(2), a(3))  ! not gfortran, which refuses this
  allocate (integer :: a(2))                 ! error: type-mismatch
  allocate (any)                             ! error: invalid-statement
  deallocate (fixed)                         ! error: invalid-statement
  deallocate (a(1))                          ! error: invalid-statement
  nullify (a)                                ! error: type-mismatch
  print *, size([any])                       ! error: invalid-expression
end

subroutine transfers(n, x, s, any)
  character(8) :: s, lines(2)
  class(*) :: any
  real, parameter :: c = 1
  write (x, *) n                             ! error: invalid-statement
  write (*, x) n                             ! error: invalid-statement
  write (*, 7) n                             ! error: invalid-label
  write ('text', *) n                        ! error: not-definable
  write (*, *, iostat=x) n                   ! error: type-mismatch
  write (*, '(i2)', advance=1) n             ! error: type-mismatch
  write (*, '(i2)', end=1) n                 ! error: invalid-statement
  write ([1, 2], *) n                        ! error: shape-mismatch
  read (*, *) c                              ! error: not-definable
  read (*, *) n + 1                          ! error: not-definable
  print *, any                               ! error: invalid-statement
  print *, z'1'                              ! error: invalid-statement
  print *, null()                            ! error: invalid-statement
  open (file=s)                              ! error: invalid-statement
  open (1, file=n)                           ! error: type-mismatch
  open (1, file=lines)                       ! error: shape-mismatch
  open (newunit=x, file=s)                   ! error: type-mismatch
  open (1, recl=x)                           ! error: type-mismatch
  close (s)                                  ! error: type-mismatch
  inquire (exist=n, file=s)                  ! error: type-mismatch
  rewind (x)                                 ! error: type-mismatch
1 continue
end

subroutine initial(n)
  real :: a(3), b(2), c(2), d, e, f(2), g
  real, pointer :: p => [1.0]                ! error: shape-mismatch
  procedure(), pointer :: q => 1             ! error: type-mismatch
  data a /1, 2/                              ! error: invalid-statement, not gfortran
  data b /1, 'b'/                            ! error: type-mismatch, not gfortran
  data c /[1, 2], 3/                         ! error: invalid-statement
  data d /real(1)/                           ! error: invalid-statement
  data e /n/                                 ! error: not-constant
  data f(3) /1/  ! not gfortran, which refuses this
  data n /1/                                 ! error: invalid-statement
end
