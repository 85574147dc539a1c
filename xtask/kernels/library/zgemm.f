C     C becomes ALPHA*A*B + BETA*C. Neither factor is transposed.
      SUBROUTINE ZGEMM(OPA, OPB, M, N, K, ALPHA, A, LDA, B, LDB, BETA,
     &                 C, LDC)
      CHARACTER OPA, OPB
      INTEGER M, N, K, LDA, LDB, LDC, ROW, COL, MID
      COMPLEX*16 ALPHA, BETA, A(LDA, *), B(LDB, *), C(LDC, *), T
      IF (OPA .NE. 'N' .OR. OPB .NE. 'N') STOP 1
      DO 40 COL = 1, N
         DO 10 ROW = 1, M
            C(ROW, COL) = BETA*C(ROW, COL)
   10    CONTINUE
         DO 30 MID = 1, K
            T = ALPHA*B(MID, COL)
            DO 20 ROW = 1, M
               C(ROW, COL) = C(ROW, COL) + T*A(ROW, MID)
   20       CONTINUE
   30    CONTINUE
   40 CONTINUE
      END
