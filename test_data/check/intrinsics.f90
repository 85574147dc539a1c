subroutine valid(i, x, d, z, s, a, m, p, g, opt)
  use iso_c_binding
  use ieee_arithmetic
  double precision :: d
  complex :: z
  character(4) :: s
  real, target :: a(3), m(3, 2)
  real, pointer :: p(:)
  real, allocatable :: g(:)
  optional :: opt
  type(c_ptr) :: address
  x = amax1(x, 1.0, a3=2.0) + float(iabs(i)) + sngl(dsqrt(d)) + cabs(z) + sum(a, a > 0)
  a = matmul(m, a(:2)) + maxval(m, dim=2) + cshift(a, 1) + pack(m, m > 0, a)
  i = index(s, 'a', back=.true.) + iand(i, z'f') + size(m, kind=8) + transfer(x, i)
  if (present(opt) .and. allocated(g) .and. associated(p, a)) stop
  address = c_loc(a)
  call c_f_pointer(address, p, [3])
  x = ieee_value(x, ieee_quiet_nan)
end

subroutine invalid(i, x, d, z, s, a, m, p, g, open)
  use iso_c_binding
  use ieee_arithmetic
  double precision :: d
  complex :: z
  character(4) :: s
  real :: a(3), m(3, 2), open(*)
  real, pointer :: p(:), one
  real, allocatable :: g(:)
  integer, allocatable :: h(:)
  type(c_ptr) :: address
  type(c_funptr) :: code
  type t
    integer :: k
  end type
  type u
    integer :: k
  end type
  type(t), pointer :: tp
  type(u), target :: other
  class(t), allocatable :: poly
  class(u), allocatable :: stranger
  x = sqrt(i)                                ! error: argument-mismatch
  x = sqrt(x, x)                             ! error: argument-mismatch
  x = sqrt(y=x)                              ! error: argument-mismatch
  x = sqrt()                                 ! error: argument-mismatch
  x = dsqrt(x)                               ! error: argument-mismatch
  x = sqrt(-1.0)                             ! error: invalid-constant
  x = sign(x, d)                             ! error: argument-mismatch
  x = max(x, z)                              ! error: argument-mismatch
  x = max(x)                                 ! error: argument-mismatch
  x = mod(i, 0)                              ! error: invalid-constant
  x = real(x, 3)                             ! error: invalid-constant
  x = real(x, i)                             ! error: not-constant
  z = cmplx(z, x)                            ! error: argument-mismatch
  x = sum(x)                                 ! error: argument-mismatch
  a = sum(m, dim=3)                          ! error: invalid-constant
  x = sum(a, mask=m > 0)                     ! error: shape-mismatch
  x = dot_product(a, a(:2))                  ! error: shape-mismatch
  a = matmul(m, a)                           ! error: shape-mismatch
  m = reshape(a, [3, 2])                     ! error: argument-mismatch
  m = transpose(a)                           ! error: argument-mismatch
  a = merge(a, 0, a > 0)                     ! error: argument-mismatch
  a = atan2(a, a(:2))                        ! error: shape-mismatch
  i = size(open)                             ! error: shape-mismatch
  i = ichar(s)                               ! error: argument-mismatch
  i = len(i)                                 ! error: argument-mismatch
  i = ibset(i, 32)                           ! error: invalid-constant
  i = iand(i, 1_8)                           ! error: argument-mismatch
  s = repeat(s, -1)                          ! error: invalid-constant
  if (present(x)) stop                       ! error: argument-mismatch
  if (allocated(p)) stop                     ! error: argument-mismatch
  if (associated(g)) stop                    ! error: argument-mismatch
  if (associated(p, a)) stop                 ! error: argument-mismatch
  if (associated(tp, other)) stop            ! error: argument-mismatch
  if (same_type_as(i, poly)) stop            ! error: argument-mismatch
  if (c_associated(other)) stop              ! error: argument-mismatch
  if (lge(4_'a', 4_'b')) stop                ! error: argument-mismatch
  call random_number(i)                      ! error: argument-mismatch
  call random_number(1.0)                    ! error: not-definable
  call cpu_time(a)                           ! error: argument-mismatch
  call move_alloc(g, h)                      ! error: argument-mismatch
  call move_alloc(poly, stranger)            ! error: argument-mismatch
  call mvbits([1, 2], 0, 1, i, 0)            ! error: argument-mismatch
  address = c_loc(a)                         ! error: argument-mismatch
  code = c_funloc(i)                         ! error: argument-mismatch
  call c_f_pointer(other, p, [3])            ! error: argument-mismatch
  call c_f_pointer(address, p)               ! error: argument-mismatch
  call c_f_pointer(address, p, [3, 2])       ! error: argument-mismatch
  call c_f_pointer(address, one, [3])        ! error: argument-mismatch
  x = ieee_value(x, ieee_overflow)           ! error: argument-mismatch
  call ieee_set_flag(ieee_quiet_nan, .true.) ! error: argument-mismatch
end
