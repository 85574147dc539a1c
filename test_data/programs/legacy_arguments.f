C     Passed procedures that differ from each other, and Hollerith text.
! test: gfortran -std=legacy
      PROGRAM P
      EXTERNAL F1, F2, DUM
      DOUBLE PRECISION Y(3)
      DATA Y /1D0,2D0,3D0/
      CALL SOLVE(F1, DUM, 3, Y, 0)
      CALL SOLVE(F2, F1, 1, Y, 1)
      PRINT *, Y
      CALL OLD
      END
      SUBROUTINE SOLVE(F, JAC, N, Y, MF)
      EXTERNAL F, JAC
      DOUBLE PRECISION Y(N)
      CALL F(N, Y)
      IF (MF .EQ. 1) CALL JAC(N, Y(2))
      END
      SUBROUTINE F1(N, Y)
      DOUBLE PRECISION Y(*)
      DO I = 1, N
      Y(I) = 2*Y(I)
      END DO
      END
      SUBROUTINE F2(N, Y)
      DOUBLE PRECISION Y
      Y = Y + N
      END
      SUBROUTINE DUM
      END
      SUBROUTINE OLD
      INTEGER FMT(3), WORD
      DATA FMT /4H(1X,,4H2I5),4H    /, WORD /4HABCD/
      WRITE (6, '(1X,A4)') WORD
      WRITE (6, FMT) 1, 2
      CALL SHOW(8HABCDEFGH, 2)
      END
      SUBROUTINE SHOW(K, N)
      INTEGER K(N)
      WRITE (6, '(1X,2A4)') K
      END
