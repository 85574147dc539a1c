      SUBROUTINE NEWTON(N, C, X, INFO)
C     Refines a root X of the polynomial with the N coefficients C.
C     INFO is 0 if it has converged.
      INTEGER N, INFO, ITER
      DOUBLE PRECISION C(N), X, P, DP, STEP
      INFO = 0
      DO 10 ITER = 1, 50
         CALL HORNER(N, C, X, P, DP)
         STEP = P / DP
         X = X - STEP
         IF (ABS(STEP) .LE. 1D-15 * ABS(X)) GO TO 20
   10 CONTINUE
      INFO = 1
   20 RETURN
      END
