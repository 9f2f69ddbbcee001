C     COMMON SEEN IN DIFFERENT SHAPES, AND BLOCK DATA
      REAL*8 X,Y
      COMMON /A/ X,Y(2),K /B/ M(2,2) // I,J
      I=1
      J=2
      CALL OTHER
      WRITE(6,1) X,Y,K,M,I,J
    1 FORMAT(3F6.2,7I4)
      STOP
      END
      SUBROUTINE OTHER
      REAL*8 V
      COMMON N(2) /A/ V(3),L /B/ M1,M2,M3,M4
      V(3)=V(1)+V(2)
      L=L+N(2)
      M3=M2*M4
      N(1)=9
      RETURN
      END
      BLOCK DATA
      REAL*8 P,Q,R
      COMMON /A/ P,Q,R,K /B/ M(4)
      DATA P,Q/0.5D0,1.25D0/,K/40/,M/1,2,0,7/
      END
