C     LU factors of a matrix.
      PROGRAM FACTOR
      INTEGER N, PASS, INFO, PIVOTS(250), HIDE
      DOUBLE PRECISION A(250*250)
      SAVE A
      N = HIDE(250)
      DO 10 PASS = 1, 80
         CALL FILL(N*N, A, PASS)
         CALL DGETRF(N, N, A, N, PIVOTS, INFO)
         IF (INFO .NE. 0) STOP 2
   10 CONTINUE
      CALL REPORT(N*N, A)
      END
