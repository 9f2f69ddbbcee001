C     EQUIVALENCE, ACROSS TYPES AND IN COMMON
      REAL*8 D,A(4),B(2,2),T
      COMPLEX*16 Z
      INTEGER W(2),IX(3)
      INTEGER*2 H(2)
      COMMON /C/ IX
      EQUIVALENCE (D,W),(A,B),(A(3),Z),(K,H),(IX(2),J),(R,IR)
      D=-1.5D0
      K=65537*3+1
      R=1
      WRITE(6,1) W,IR,H
      DO 10 I=1,4
   10 A(I)=I
      Z=Z*(0.D0,1.D0)
      WRITE(6,2) B
      J=1
      T=A(J)
      IX(2)=3
      T=T+10*A(J)
      WRITE(6,2) T
    1 FORMAT(3I12,2I4)
    2 FORMAT(4F6.1)
      STOP
      END
