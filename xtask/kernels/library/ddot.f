C     The inner product of X and Y. The strides are positive.
      DOUBLE PRECISION FUNCTION DDOT(N, X, INCX, Y, INCY)
      INTEGER N, INCX, INCY, I
      DOUBLE PRECISION X(*), Y(*)
      DDOT = 0
      IF (INCX .EQ. 1 .AND. INCY .EQ. 1) THEN
         DO 10 I = 1, N
            DDOT = DDOT + X(I)*Y(I)
   10    CONTINUE
      ELSE
         DO 20 I = 0, N - 1
            DDOT = DDOT + X(1 + I*INCX)*Y(1 + I*INCY)
   20    CONTINUE
      END IF
      END
