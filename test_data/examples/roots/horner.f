      SUBROUTINE HORNER(N, C, X, P, DP)
C     The value P and the slope DP of a polynomial at X.
      INTEGER N, I
      DOUBLE PRECISION C(N), X, P, DP
      P = 0
      DP = 0
      DO 10 I = N, 1, -1
         DP = DP * X + P
         P = P * X + C(I)
   10 CONTINUE
      END
