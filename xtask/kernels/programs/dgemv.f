C     Products of a matrix and of its transpose with a vector.
      PROGRAM MATVEC
      INTEGER N, ONE, PASS, HIDE
      DOUBLE PRECISION A(200*200), X(200), Y(200)
      SAVE A
      N = HIDE(200)
      ONE = HIDE(1)
      CALL FILL(N*N, A, 1)
      CALL FILL(N, Y, 2)
      DO 10 PASS = 1, 5000
         CALL FILL(N, X, PASS)
         CALL DGEMV('N', N, N, 0.1D0, A, N, X, ONE, 0.5D0, Y, ONE)
         CALL DGEMV('T', N, N, 0.1D0, A, N, X, ONE, 0.5D0, Y, ONE)
   10 CONTINUE
      CALL REPORT(N, Y)
      END
