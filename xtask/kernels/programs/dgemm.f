C     Products of real matrices.
      PROGRAM MATMAT
      INTEGER N, PASS, HIDE
      DOUBLE PRECISION A(300*300), B(300*300), C(300*300)
      SAVE A, B, C
      N = HIDE(300)
      CALL FILL(N*N, A, 1)
      CALL FILL(N*N, B, 2)
      CALL FILL(N*N, C, 3)
      DO 10 PASS = 1, 20
         CALL DGEMM('N', 'N', N, N, N, 0.1D0, A, N, B, N, 0.5D0, C, N)
   10 CONTINUE
      CALL REPORT(N*N, C)
      END
