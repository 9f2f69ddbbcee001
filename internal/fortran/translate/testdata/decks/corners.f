C     CASES IN WHICH A CARELESS TRANSLATION WOULD NOT COMPILE, OR NOT PASS VET.
      PROGRAM CORNER
      IMPLICIT REAL*8(A-H,O-Z)
      PARAMETER (NP=3,THIRD=1.D0/NP,TENTH=0.1,SPARE=2,BIG=1.D300*1.D8)
      INTEGER*2 IH,JH
      LOGICAL INSIDE,EVEN
      COMPLEX C
      DIMENSION A(NP,NP),B(0:NP-1),FMT(2),LONG(40)
      COMMON /CM/ P,Q,R,NROW
      EXTERNAL HALF
      DATA A/9*1.D0/,LONG/20*0,20*7/,FMT/'(1X,2I3,','F8.3)'/
      NROW=NP
      X=THIRD*3+TENTH
      DO K=0,NP-1
        B(K)=A(K+1,2)*X
      END DO
      DO K=1,NP
        A(K,1)=B(K-1)
      END DO
      DO IH=1,5,2
        JH=IH*20000
      END DO
      DO T=0,1,0.25D0
        X=X+T
      END DO
      DO K=NP,1,JH/JH-2
        X=X*K
      END DO
      K=0
      DO WHILE(K.LT.2)
        K=K+1
      END DO
      WRITE(6,FMT) K,IH,X
      M=NP
      CALL COLUMN(A,M,SUM)
      CALL FIRST(A,SUM)
      L=5
      CALL IDLE(L,2)
      CALL VECTOR(P)
      CALL KEEP(HALF,B,2)
      CALL LATER(Z)
      C=(1.,2.)**2/X
      W=K
      PRINT *,SUM,P,Q,R,Z,JH,LONG(21),BIG*10,C,DINT(DFLOAT(K)),DINT(W)
      PRINT *,INSIDE(X),EVEN(K),'TEXT',X.GT.1.EQV.X.GT.1
      CALL TITLE(11HHELLO THERE,3)
      CALL OVERFL(J)
      IF(J.EQ.2) CALL FINISH
      END
      SUBROUTINE COLUMN(A,N,SUM)
      REAL*8 A(N,N),SUM
      N=N-1
      SUM=A(N,1)
      END
      SUBROUTINE FIRST(A,SUM)
      REAL*8 A,SUM,ALL(3)
      COMMON /CM/ ALL,NROW
      DIMENSION A(NROW,*)
      SUM=SUM+A(1,1)+A(2,2)
      END
      SUBROUTINE IDLE(X,Y)
      END
      SUBROUTINE VECTOR(X)
      REAL*8 X(3)
      X(3)=3
      END
      SUBROUTINE KEEP(F,B,N)
      REAL*8 F,B(*),Z
      RETURN
      ENTRY LATER(Z)
      Z=F(B(2))
      END
      REAL*8 FUNCTION HALF(X)
      REAL*8 X
      HALF=X/2
      END
      LOGICAL FUNCTION INSIDE(X)
      REAL*8 X
      IF(X.GT.1) GO TO 1
      INSIDE=.TRUE.
      RETURN
    1 INSIDE=.FALSE.
      RETURN
C     THE END OF INSIDE
      END
      LOGICAL FUNCTION EVEN(K)
      EVEN=.FALSE.
      IF(MOD(K,2).EQ.0) EVEN=.TRUE.
      END
      SUBROUTINE TITLE(WORDS,N)
      INTEGER WORDS(N)
      WRITE(6,'(1X,3A4)') WORDS
      N=0
      END
      SUBROUTINE FINISH
      STOP 'Done.'
      END
