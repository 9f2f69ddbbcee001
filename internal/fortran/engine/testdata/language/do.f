C     STEPS, SHARED ENDS, JUMPS OUT, AND LOOPS THAT FILL AN ARRAY
      REAL*8 A(6)
      K=0
      N=4
      M=3
      DO 10 I=1,10,M
      DO 10 J=I,10,N
      IF(J.EQ.8) GO TO 10
      K=K+I*J
   10 CONTINUE
      WRITE(6,1) K
      DO 20 I=1,10
      IF(I*I.GT.30) GO TO 30
   20 CONTINUE
   30 WRITE(6,1) I
      DO 40 I=1,6
   40 A(I)=-1.5D0
      DO 50 I=M,N
      A(I)=0
   50 CONTINUE
      DO 60 I=1,2
   60 A(I+3)=A(I+2)+A(I+3)+I
      WRITE(6,2) A
    1 FORMAT(I6)
    2 FORMAT(6F6.1)
      STOP
      END
