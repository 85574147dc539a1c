C     Gives N by a route that no compiler folds, so that the routines
C     are measured as a library's would be, with unknown sizes.
      INTEGER FUNCTION HIDE(N)
      INTEGER N, I, STATE
      STATE = 1
      DO 10 I = 1, 1000
         STATE = MOD(75*STATE + 74, 65537)
   10 CONTINUE
      HIDE = N + STATE - 18884
      END

C     Fills X with numbers between -0.5 and 0.5.
      SUBROUTINE FILL(N, X, SEED)
      INTEGER N, SEED, I, STATE
      DOUBLE PRECISION X(N)
      STATE = SEED
      DO 10 I = 1, N
         STATE = MOD(75*STATE + 74, 65537)
         X(I) = STATE / 65537D0 - 0.5D0
   10 CONTINUE
      END

C     Prints a sum that depends on every element of X and its place.
      SUBROUTINE REPORT(N, X)
      INTEGER N, I
      DOUBLE PRECISION X(N), TOTAL
      TOTAL = 0
      DO 10 I = 1, N
         TOTAL = TOTAL + X(I)*(1 + MOD(I, 7))
   10 CONTINUE
      WRITE (*, '(1PE25.16)') TOTAL
      END
