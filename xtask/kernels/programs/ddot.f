C     Inner products, each of which changes the next one's input.
      PROGRAM INNER
      INTEGER N, ONE, PASS, HIDE
      DOUBLE PRECISION X(1000), Y(1000), DDOT
      N = HIDE(1000)
      ONE = HIDE(1)
      CALL FILL(N, X, 1)
      CALL FILL(N, Y, 2)
      DO 10 PASS = 1, 300000
         X(1 + MOD(PASS, N)) = 0.25D0 + DDOT(N, X, ONE, Y, ONE) / N
   10 CONTINUE
      CALL REPORT(N, X)
      END
