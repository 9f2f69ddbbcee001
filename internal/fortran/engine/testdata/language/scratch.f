C     A SCRATCH UNIT, WITHOUT A FORMAT AND WITH ONE
      REAL*8 A(3),B(3)
      DO 20 K=1,3
      DO 10 I=1,3
   10 A(I)=K+I/8.D0
   20 WRITE(8) K,A
      END FILE 8
      REWIND 8
      READ(8)
      READ(8) N,B
      WRITE(6,1) N,B
      BACKSPACE 8
      READ(8) N,B(3)
      WRITE(6,1) N,B
      NUNIT=9
      WRITE(NUNIT,1) N,A
      REWIND NUNIT
      READ(NUNIT,1) M,B
      WRITE(6,1) M,B
    1 FORMAT(I4,3F8.3)
      STOP
      END
