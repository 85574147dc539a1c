C     Y becomes Y + ALPHA*X. The strides are positive.
      SUBROUTINE DAXPY(N, ALPHA, X, INCX, Y, INCY)
      INTEGER N, INCX, INCY, I
      DOUBLE PRECISION ALPHA, X(*), Y(*)
      IF (INCX .EQ. 1 .AND. INCY .EQ. 1) THEN
         DO 10 I = 1, N
            Y(I) = Y(I) + ALPHA*X(I)
   10    CONTINUE
      ELSE
         DO 20 I = 0, N - 1
            Y(1 + I*INCY) = Y(1 + I*INCY) + ALPHA*X(1 + I*INCX)
   20    CONTINUE
      END IF
      END
