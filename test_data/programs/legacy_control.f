C     Jumps, entries, alternate returns and procedures as arguments.
! test: gfortran -std=legacy
      PROGRAM JUMPS
      EXTERNAL CUBE
      INTRINSIC SQRT
      CHARACTER*5 TAIL
      AREA(R) = SCALE * R**2
      SCALE = 3
      DO 50 I = -1, 3
        IF (I) 10, 20, 30
   10   ASSIGN 900 TO LINE
        ASSIGN 40 TO NEXT
        GO TO NEXT
   20   ASSIGN 910 TO LINE
        GO TO 40
   30   GO TO (40, 50), I
        CALL PICK(I, *50, *60)
   40   WRITE (*, LINE) I
   50 CONTINUE
   60 PRINT *, I, AREA(2.0), APPLY(CUBE, 2.0), APPLY(SQRT, 2.25)
      CALL START(10)
      CALL STEP(K)
      CALL STEP(K)
      PRINT *, K, CUBE(3.0), SQUARE(3.0), TAIL('ABCDEFG')
      DO 70 X = 1.0, 0.0, -0.25
   70 SCALE = SCALE + X
      PRINT *, SCALE, X
  900 FORMAT (' FIRST', I3)
  910 FORMAT (6H LATER, I2)
      END
      SUBROUTINE PICK(N, *, *)
      RETURN N - 1
      END
      SUBROUTINE START(N)
      SAVE KOUNT
      KOUNT = N
      RETURN
      ENTRY STEP(M)
      KOUNT = KOUNT + 1
      M = KOUNT
      END
      FUNCTION CUBE(X)
      CUBE = X**3
      RETURN
      ENTRY SQUARE(X)
      CUBE = X * X
      END
      FUNCTION APPLY(F, X)
      APPLY = F(X) + 1
      END
      CHARACTER*(*) FUNCTION TAIL(TEXT)
      CHARACTER*(*) TEXT
      TAIL = TEXT(LEN(TEXT) - LEN(TAIL) + 1:)
      END
