C     STATEMENT FUNCTIONS, NESTED AND AS THEIR OWN ARGUMENTS
      IMPLICIT REAL*8(A-H,O-Z)
      LOGICAL ODD
      DIMENSION C(3)
      SQ(X)=X*X
      DIFF(X,Y)=SQ(X)-SQ(Y)+B
      ELEM(I)=C(I)*2
      ODD(I)=MOD(I,2).EQ.1
      KUT(X)=X
      DATA C/1.D0,2.D0,3.D0/
      B=0.5D0
      X=3
      P=DIFF(X+1,DIFF(2.D0,1.D0))+SQ(SQ(X))*SQ(B)
      I=1
      Q=C(I)+ELEM(I+1)*ELEM(3)+C(I)
      K=KUT(P)
      IF(ODD(I).AND..NOT.ODD(K+I+1)) K=-K
      I=2
      C(I)=SQ(C(I))
      I=3
      C(I)=C(I)
      WRITE(6,1) P,Q,X,K,C
    1 FORMAT(3F10.3,I6)
      STOP
      END
