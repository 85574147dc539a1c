C     Valid old code: no finding, and a type for every expression.
      SUBROUTINE OLD(A, LDA, F, NAME, *)
      IMPLICIT DOUBLE PRECISION (A-H, O-V, X-Z), CHARACTER*4 (W)
      PARAMETER (N = 3, HALF = 0.5D0)
      DIMENSION A(LDA, *), B(N), IB(2*N)
      CHARACTER*(*) NAME
      COMPLEX*16 Z
      REAL SQRT, OUTER
      INTRINSIC DSIN
      COMMON /STATE/ COUNT, TABLE(N) // IFLAG
      EQUIVALENCE (B(1), IB(1))
      SAVE Z
      DATA (B(I), I = 1, N) /N*HALF/, WORD /'WORD'/, MASK /4HMASK/
      CUBE(X) = X**3 + COUNT
      A(1, 1) = F(CUBE(HALF)) + SQRT(2.0) + OUTER(DSIN, A(1, 2))
      IF (NAME(1:1) .EQ. WORD(2:2)) RETURN 1
      ENTRY AGAIN(A, LDA)
      DO 10 I = 1, N
   10 Z = Z + DCMPLX(TABLE(I), B(I))
      END
