C     INITIAL VALUES, AND LOCALS THAT ARE KEPT BETWEEN CALLS
      REAL*8 A(4),B,P/0.25D0/
      COMPLEX C
      LOGICAL L(2)
      INTEGER*2 H
      DIMENSION K(2,2)
      DATA A/-1.5D0,3*2.5D0/,B/3/,C/(1.,-2.)/,L/.TRUE.,.FALSE./
      DATA K(2,1),K(1,2),K(1,1),K(2,2)/21,12,2*-1/,H/-5/
      WRITE(6,1) A,B,P,C,L,K,H
      DO 10 I=1,3
   10 CALL COUNT(I)
    1 FORMAT(8F6.2,2L2,5I4)
      STOP
      END
      SUBROUTINE COUNT(I)
      DATA N/10/
      IF(I.EQ.1) M=0
      N=N+1
      M=M+N
      WRITE(6,1) N,M
    1 FORMAT(2I4)
      RETURN
      END
