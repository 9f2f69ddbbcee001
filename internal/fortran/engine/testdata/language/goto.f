C     THE THREE GO TOS AND THE ARITHMETIC IF
      REAL*8 X
      DO 50 L=1,6
      I=L-2
      K=0
      GO TO (10,20,30),I
      GO TO 50
   10 K=K+1
   20 K=K+10
   30 K=K+100
   50 WRITE(6,1) I,K
      ASSIGN 70 TO NEXT
   55 GO TO NEXT,(60,70)
   60 K=60
      WRITE(6,1) K
      GO TO 80
   70 K=70
      WRITE(6,1) K
      ASSIGN 60 TO NEXT
      GO TO 55
   80 DO 190 L=1,3
      X=L-2
      K=0
      IF(L-2) 110,120,130
  110 K=K+1
  120 K=K+1
  130 IF(X) 140,150,160
  140 K=K+10
  150 K=K+10
  160 IF(SNGL(X)) 170,170,190
  170 K=K+100
  190 WRITE(6,1) L,K
    1 FORMAT(2I6)
      STOP
      END
