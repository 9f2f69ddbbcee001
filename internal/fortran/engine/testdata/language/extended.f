C     THE EXTENDED RANGE OF A DO
      K=0
      DO 20 I=1,3
      DO 20 J=1,2
      GO TO 40
   10 K=K+1
   20 CONTINUE
      WRITE(6,1) K
      STOP
   40 K=K+100*I+10*J
      WRITE(6,1) I,J
      GO TO 10
    1 FORMAT(2I6)
      END
