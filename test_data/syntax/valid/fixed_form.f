C     A comment.
*     Another.
D     PRINT *, 'A DEBUGGING LINE'
      REAL FUNCTION F(N)
      REAL FUNCTION A(3)
      REAL*8 D1, H2
      DOUBLE PRE CISION LONG NAME
      DATA I, J /1H', 1H!/
      DO 10 I = 1.5
      DO 10 E1 = 1, 5
 1 0  CON TIN UE
      I F ( X . G T . 1 0 . E 0 ) G O T O 1 0
      X = AB
C     A comment between the lines.

     &CD + 1 ! A comment after the code.
     !    + 2
     0Y = 1; Z = 2
      X = 1                                                             PROG0010
      S =                                                    'PADDED
     +TO COLUMN 72'
20	X = 1
	1 + 2
   30 FORMAT (1H ,1 0 X,4HA  B)
      END
