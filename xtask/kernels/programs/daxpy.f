C     Vector updates that fit in the first-level cache.
      PROGRAM UPDATE
      INTEGER N, ONE, PASS, HIDE
      DOUBLE PRECISION X(1000), Y(1000)
      N = HIDE(1000)
      ONE = HIDE(1)
      CALL FILL(N, X, 1)
      CALL FILL(N, Y, 2)
      DO 10 PASS = 1, 500000
         CALL DAXPY(N, 1D0 / PASS, X, ONE, Y, ONE)
   10 CONTINUE
      CALL REPORT(N, Y)
      END
