C     LU factors with row exchanges, a panel of columns at a time. Like
C     any such routine, it passes overlapping parts of A to others.
      SUBROUTINE DGETRF(M, N, A, LDA, PIVOTS, INFO)
      INTEGER M, N, LDA, PIVOTS(*), INFO, FIRST, LAST, K, I, J, P
      DOUBLE PRECISION A(LDA, *), T
      INFO = 0
      DO 80 FIRST = 1, MIN(M, N), 32
         LAST = MIN(FIRST + 31, M, N)
         DO 50 K = FIRST, LAST
            P = K
            DO 10 I = K + 1, M
               IF (ABS(A(I, K)) .GT. ABS(A(P, K))) P = I
   10       CONTINUE
            PIVOTS(K) = P
            IF (A(P, K) .EQ. 0) THEN
               INFO = K
               RETURN
            END IF
            DO 20 J = 1, N
               T = A(K, J)
               A(K, J) = A(P, J)
               A(P, J) = T
   20       CONTINUE
            T = 1 / A(K, K)
            DO 30 I = K + 1, M
               A(I, K) = T*A(I, K)
   30       CONTINUE
            DO 40 J = K + 1, LAST
               CALL DAXPY(M - K, -A(K, J), A(K + 1, K), 1,
     &                    A(K + 1, J), 1)
   40       CONTINUE
   50    CONTINUE
         DO 70 J = LAST + 1, N
            DO 60 K = FIRST, LAST - 1
               CALL DAXPY(LAST - K, -A(K, J), A(K + 1, K), 1,
     &                    A(K + 1, J), 1)
   60       CONTINUE
   70    CONTINUE
         IF (LAST .LT. MIN(M, N)) THEN
            CALL DGEMM('N', 'N', M - LAST, N - LAST, LAST - FIRST + 1,
     &                 -1D0, A(LAST + 1, FIRST), LDA,
     &                 A(FIRST, LAST + 1), LDA, 1D0,
     &                 A(LAST + 1, LAST + 1), LDA)
         END IF
   80 CONTINUE
      END
