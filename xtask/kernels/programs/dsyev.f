C     Eigenvalues and eigenvectors of a symmetric matrix.
      PROGRAM EIGEN
      INTEGER N, PASS, INFO, HIDE
      DOUBLE PRECISION A(200*200), W(200), WORK(200*203)
      SAVE A, WORK
      N = HIDE(200)
      DO 10 PASS = 1, 12
         CALL FILL(N*N, A, PASS)
         CALL DSYEV('V', 'L', N, A, N, W, WORK, N*(N + 3), INFO)
         IF (INFO .NE. 0) STOP 2
   10 CONTINUE
      CALL REPORT(N, W)
      CALL REPORT(N*N, A)
      END
