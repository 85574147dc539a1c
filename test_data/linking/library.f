C     Each part of gfortran's calling convention, called from caller.c.
      COMPLEX*16 FUNCTION ZSUM(N, Z)
      COMPLEX*16 Z(*)
      ZSUM = 0
      DO 10 I = 1, N
   10 ZSUM = ZSUM + Z(I)
      END

      CHARACTER*(*) FUNCTION JOINED(LEFT, N, RIGHT)
      CHARACTER*(*) LEFT, RIGHT
      JOINED = LEFT(1:N) // RIGHT
      END

      LOGICAL FUNCTION SAME(A, B)
      CHARACTER A, B
      SAME = A .EQ. B
      END

      SUBROUTINE PICK(X, *, *)
      IF (X .LT. 0) RETURN 1
      IF (X .GT. 0) RETURN 2
      END

      REAL FUNCTION APPLY(F, X)
      EXTERNAL F
      DOUBLE PRECISION TOTAL
      COMMON /STATE/ NCALLS, TOTAL
      APPLY = F(X)
      NCALLS = NCALLS + 1
      TOTAL = TOTAL + APPLY
      CALL REPORT('APPLY', NCALLS)
      RETURN
      ENTRY HALF(X)
      HALF = X / 2
      END
