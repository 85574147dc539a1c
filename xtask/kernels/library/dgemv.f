C     Y becomes ALPHA*A*X + BETA*Y, with A transposed unless OP is 'N'.
C     The vectors are contiguous.
      SUBROUTINE DGEMV(OP, M, N, ALPHA, A, LDA, X, INCX, BETA, Y, INCY)
      CHARACTER OP
      INTEGER M, N, LDA, INCX, INCY, ROW, COL
      DOUBLE PRECISION ALPHA, BETA, A(LDA, *), X(*), Y(*), T
      IF (INCX .NE. 1 .OR. INCY .NE. 1) STOP 1
      IF (OP .EQ. 'N') THEN
         DO 10 ROW = 1, M
            Y(ROW) = BETA*Y(ROW)
   10    CONTINUE
         DO 30 COL = 1, N
            T = ALPHA*X(COL)
            DO 20 ROW = 1, M
               Y(ROW) = Y(ROW) + T*A(ROW, COL)
   20       CONTINUE
   30    CONTINUE
      ELSE
         DO 50 COL = 1, N
            T = 0
            DO 40 ROW = 1, M
               T = T + A(ROW, COL)*X(ROW)
   40       CONTINUE
            Y(COL) = BETA*Y(COL) + ALPHA*T
   50    CONTINUE
      END IF
      END
