C     Products of complex matrices.
      PROGRAM MATMAT
      INTEGER N, I, PASS, HIDE
      DOUBLE PRECISION X(200*200), Y(200*200)
      COMPLEX*16 A(200*200), B(200*200), C(200*200)
      SAVE X, Y, A, B, C
      N = HIDE(200)
      CALL FILL(N*N, X, 1)
      CALL FILL(N*N, Y, 2)
      DO 10 I = 1, N*N
         A(I) = DCMPLX(X(I), Y(I))
         B(I) = DCMPLX(Y(I), 1 - X(I))
         C(I) = 0
   10 CONTINUE
      DO 20 PASS = 1, 30
         CALL ZGEMM('N', 'N', N, N, N, (0.1D0, 0.2D0), A, N, B, N,
     &              (0.5D0, 0.1D0), C, N)
   20 CONTINUE
      DO 30 I = 1, N*N
         X(I) = DBLE(C(I)) + 2*DIMAG(C(I))
   30 CONTINUE
      CALL REPORT(N*N, X)
      END
