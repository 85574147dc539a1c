     &X = 1
      X = 2
   X = 3
      X = 4 +
   10&    5
   20
      CALL F(80HSHORT)
      LAST = 1
      END
