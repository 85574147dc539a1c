C     The eigenvalues W of a symmetric matrix, in no order, and its
C     eigenvectors in place of A: reflections make it tridiagonal, and
C     shifted QR steps diagonal. WORK has N*(N + 3) elements.
      SUBROUTINE DSYEV(JOB, PART, N, A, LDA, W, WORK, LWORK, INFO)
      CHARACTER JOB, PART
      INTEGER N, LDA, LWORK, INFO, I, J
      DOUBLE PRECISION A(LDA, *), W(*), WORK(*)
      IF (JOB .NE. 'V' .OR. PART .NE. 'L') STOP 1
      IF (LWORK .LT. N*(N + 3)) STOP 1
      DO 20 J = 1, N
         DO 10 I = 1, N
            WORK(3*N + I + (J - 1)*N) = A(MAX(I, J), MIN(I, J))
   10    CONTINUE
   20 CONTINUE
      CALL REDUCE(N, WORK(3*N + 1), A, LDA, W, WORK, WORK(N + 1),
     &            WORK(2*N + 1))
      CALL CHASE(N, W, WORK, A, LDA, INFO)
      END

C     Gives Q, and the diagonals D and E of Q'*S*Q. V and P are scratch.
      SUBROUTINE REDUCE(N, S, Q, LDQ, D, E, V, P)
      INTEGER N, LDQ, I, J, K, M
      DOUBLE PRECISION S(N, N), Q(LDQ, *), D(N), E(N), V(N), P(N)
      DOUBLE PRECISION T, DDOT
      DO 20 J = 1, N
         P(J) = 0
         DO 10 I = 1, N
            Q(I, J) = 0
   10    CONTINUE
         Q(J, J) = 1
   20 CONTINUE
      DO 60 K = 1, N - 1
         M = N - K
         D(K) = S(K, K)
         T = SQRT(DDOT(M, S(K + 1, K), 1, S(K + 1, K), 1))
         E(K) = -SIGN(T, S(K + 1, K))
         IF (T .EQ. 0) GO TO 60
         DO 30 I = 1, M
            V(I) = S(K + I, K)
   30    CONTINUE
         V(1) = V(1) - E(K)
         T = 2 / DDOT(M, V, 1, V, 1)
         CALL DGEMV('N', M, M, T, S(K + 1, K + 1), N, V, 1, 0D0, P, 1)
         CALL DAXPY(M, -T/2*DDOT(M, P, 1, V, 1), V, 1, P, 1)
         DO 45 J = 1, M
            DO 40 I = 1, M
               S(K + I, K + J) = S(K + I, K + J) - V(I)*P(J) - P(I)*V(J)
   40       CONTINUE
   45    CONTINUE
         CALL DGEMV('N', N, M, T, Q(1, K + 1), LDQ, V, 1, 0D0, P, 1)
         DO 50 J = 1, M
            CALL DAXPY(N, -V(J), P, 1, Q(1, K + J), 1)
   50    CONTINUE
   60 CONTINUE
      D(N) = S(N, N)
      END

C     Drives E to zero by rotations, which it also applies to Q.
      SUBROUTINE CHASE(N, D, E, Q, LDQ, INFO)
      INTEGER N, LDQ, INFO, FIRST, LAST, STEP, I, K
      DOUBLE PRECISION D(N), E(N), Q(LDQ, *), X, Z, C, S, R, T
      LOGICAL SMALL
      SMALL(K) = ABS(E(K)) .LE. 1D-16*(ABS(D(K)) + ABS(D(K + 1)))
      INFO = 0
      LAST = N
      DO 50 STEP = 1, 30*N
         IF (LAST .EQ. 1) RETURN
         FIRST = LAST
   10    IF (FIRST .GT. 1) THEN
            IF (.NOT. SMALL(FIRST - 1)) THEN
               FIRST = FIRST - 1
               GO TO 10
            END IF
         END IF
         IF (FIRST .EQ. LAST) THEN
            LAST = LAST - 1
            GO TO 50
         END IF
         T = (D(LAST - 1) - D(LAST)) / 2
         R = E(LAST - 1)**2
         X = D(FIRST) - D(LAST) + R / (T + SIGN(SQRT(T*T + R), T))
         Z = E(FIRST)
         DO 40 K = FIRST, LAST - 1
            R = SQRT(X*X + Z*Z)
            C = X / R
            S = Z / R
            IF (K .GT. FIRST) E(K - 1) = R
            T = S*(D(K + 1) - D(K)) + 2*C*E(K)
            D(K) = D(K) + S*T
            D(K + 1) = D(K + 1) - S*T
            E(K) = C*T - E(K)
            X = E(K)
            IF (K .LT. LAST - 1) THEN
               Z = S*E(K + 1)
               E(K + 1) = C*E(K + 1)
            END IF
            DO 30 I = 1, N
               T = Q(I, K + 1)
               Q(I, K + 1) = C*T - S*Q(I, K)
               Q(I, K) = S*T + C*Q(I, K)
   30       CONTINUE
   40    CONTINUE
   50 CONTINUE
      INFO = LAST
      END
