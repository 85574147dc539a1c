C     COMMON, EQUIVALENCE, DATA, SAVE and sequence association.
! test: gfortran -std=legacy
      PROGRAM STORE
      COMMON /GRID/ N, X(2,3), TOTAL
      COMMON /TEXT/ WORD
      CHARACTER WORD*6, LETTER(6), HALF*3
      INTEGER BITS(2), TABLE(3,3), FLAT(9)
      DOUBLE PRECISION WIDE, WORK(4)
      COMPLEX Z
      REAL PARTS(2)
      EQUIVALENCE (WORD, LETTER), (LETTER(3), HALF), (WIDE, BITS)
      EQUIVALENCE (TABLE, FLAT), (Z, PARTS)
      DATA WIDE /1.0D0/, PARTS /1.5, -2.5/
      DATA ((TABLE(I,J), I = 1, J), J = 1, 3) /1, 2*2, 3*3/
      PRINT *, N, X, WORD, HALF, BITS, Z, FLAT(1), FLAT(4:5)
      LETTER(4) = '*'
      BITS(2) = BITS(2) + 2**20
      CALL ADDUP
      PRINT *, WORD, HALF, WIDE, TOTAL
      CALL FILL(X(2,1), 2, 2)
      CALL FILL(X(1,1), 2, 2)
      PRINT *, X
      CALL INTS(WORK(2), 4)
      CALL INTS(WORK(1), 2)
      CALL COPY(3, X(1,1), 2, X(2,1), 2)
      PRINT *, X, NEXT(), NEXT()
      END
      BLOCK DATA
      COMMON /GRID/ N, Y(6), S
      COMMON /TEXT/ A, B
      CHARACTER A*2, B*4
      DATA N, Y /6, 3*1.0, 2*2.0, 3.0/, A, B(1:2), B(3:) /'AB','CD','E'/
      END
      SUBROUTINE ADDUP
      COMMON /GRID/ N, V(7)
      V(7) = 0
      DO 10 I = 1, N
   10 V(7) = V(7) + V(I)
      END
      SUBROUTINE FILL(A, LDA, N)
      REAL A(LDA, *)
      DO 10 J = 1, N
   10 A(1, J) = A(1, J) + 10 * J
      END
      SUBROUTINE INTS(K, N)
      INTEGER K(N)
      DO 10 I = 1, N
   10 K(I) = I
      PRINT *, K
      END
      SUBROUTINE COPY(N, A, INCA, B, INCB)
      REAL A(*), B(*)
      DO 10 I = 0, N - 1
   10 B(1 + I * INCB) = A(1 + I * INCA)
      END
      FUNCTION NEXT()
      SAVE LAST
      DATA LAST, ISTEP /0, 5/
      LAST = LAST + ISTEP
      NEXT = LAST
      END
