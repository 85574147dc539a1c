C     Arguments that have no address in Rust: storage of another type,
C     parts of shared numbers, and optional ones that may be absent.
! test: gfortran -std=legacy -w
! test: rust-only
      MODULE SPARE
      TYPE BOX
        INTEGER :: N = 3
        REAL, ALLOCATABLE :: V(:)
      END TYPE
      TYPE(BOX) :: KEPT
      INTEGER :: TOTAL = 5, ROW(3) = 1
      INTEGER, ALLOCATABLE :: LATE(:), ONE
      CONTAINS
      SUBROUTINE TOUCH(N, LIST, ITEM)
      INTEGER, OPTIONAL :: N, LIST(3)
      TYPE(BOX), OPTIONAL :: ITEM
      IF (PRESENT(N)) N = N + 1
      IF (PRESENT(LIST)) LIST = LIST + KEPT%N
      IF (PRESENT(ITEM)) ITEM%N = ITEM%N * 2
      END SUBROUTINE
      SUBROUTINE OUTER(N, LIST, ITEM)
      INTEGER, OPTIONAL :: N, LIST(4)
      TYPE(BOX), OPTIONAL :: ITEM
      CALL TOUCH(N, ITEM=ITEM)
      IF (PRESENT(LIST)) CALL TOUCH(LIST(1), LIST(2))
      CALL APPLY(FIRST, SECOND)
      CONTAINS
      SUBROUTINE FIRST()
      CALL TOUCH(N, LIST, ITEM)
      END SUBROUTINE
      SUBROUTINE SECOND()
      IF (PRESENT(N)) N = -N
      IF (PRESENT(LIST)) LIST(4) = LIST(1)
      IF (PRESENT(ITEM)) ITEM%V = [REAL(ITEM%N)]
      END SUBROUTINE
      END SUBROUTINE
      SUBROUTINE APPLY(F, G)
      EXTERNAL F, G
      CALL F()
      CALL G()
      CALL F()
      END SUBROUTINE
      END MODULE

      PROGRAM AWKWRD
      USE SPARE
      TYPE(BOX) MINE
      DOUBLE PRECISION WORK(6), D
      COMPLEX Z(3), ZC
      REAL R(4)
      INTEGER K(4), BITS(4), N
      LOGICAL FLAGS(2)
      CHARACTER*4 WORD
      COMMON /AREA/ ZC, R
      EQUIVALENCE (R, BITS), (D, FLAGS)
      K = 0
      N = 1
      CALL OUTER()
      CALL OUTER(N, K, MINE)
      CALL OUTER(TOTAL)
      CALL TOUCH(ONE, LATE)
      ALLOCATE (ONE, SOURCE=7)
      LATE = [1, 2, 3]
      CALL TOUCH(ONE, LATE)
      CALL TOUCH(TOTAL, ROW, MINE)
      PRINT *, N, K, MINE%N, MINE%V, TOTAL, ROW, ONE, LATE
      WORK = 1
      CALL COUNT(WORK(1), WORK(4), WORK(6))
      Z = (1, 2)
      CALL DOUBLE(Z(2), 4)
      ZC = (3, 4)
      CALL DOUBLE(ZC, 2)
      CALL DOUBLE(ZC%IM, 1)
      R = 1
      CALL TOUCH(BITS(1), BITS(2))
      BITS(BITS(1) - BITS(2) + 3) = 0
      WORD = '7 8'
      READ (WORD, *) BITS(3), ZC%RE
      FLAGS = .TRUE.
      FLAGS(2) = .NOT. FLAGS(1)
      PRINT *, WORK(1), WORK(6), Z, ZC, BITS, FLAGS
      END

      SUBROUTINE COUNT(X, IWORK, Y)
      DOUBLE PRECISION X(*), Y
      INTEGER IWORK(4)
      DO 10 I = 1, 4
   10 IWORK(I) = I
      X(1) = X(2) + IWORK(3)
      Y = IWORK(4)
      END

      SUBROUTINE DOUBLE(X, N)
      REAL X(N)
      X = 2 * X
      END
