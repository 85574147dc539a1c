subroutine scale_by(n, factor, a)
  double precision factor, a(n)
end

double precision function total(a)  ! not gfortran, which blames this line too
  double precision a(3)
  total = sum(a)
end

subroutine modern(a)
  real :: a(:)
end

subroutine sets(n)  ! not gfortran, which blames this line too
  integer, intent(out) :: n
end

subroutine valid(a)
  double precision a(3, 3), total
  call scale_by(3, total(a(1, 2)), a)
  call unknown(a)
end

subroutine invalid(a, b)
  double precision a(3)
  real b(3)
  call scale_by(3, 2.0, a)                   ! warning: external-mismatch
  call scale_by(3, a)                        ! warning: external-mismatch
  call scale_by(3, a, a)                     ! warning: external-mismatch
  call scale_by(3, 1d0, 1d0)                 ! warning: external-mismatch
  call modern(b)                             ! warning: external-mismatch
  call sets(1)                               ! warning: external-mismatch
  b(1) = total(a)                            ! warning: external-mismatch
end

subroutine roles(a)
  double precision a(3)
  a(1) = sets(n)                             ! warning: external-mismatch
  call total(a)                              ! warning: external-mismatch
end
