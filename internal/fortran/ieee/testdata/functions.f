C     WRITES FUNCTIONS.TXT: THE FUNCTIONS IN QUADRUPLE PRECISION, EACH
C     AS THE NEAREST REAL*8 AND THE REST IN UNITS OF ITS LAST PLACE.
C       gfortran functions.f && echo 60 | ./a.out > functions.txt
      IMPLICIT REAL*8(A-H,O-P,R-Z),REAL*16(Q)
      COMMON SEED
      SEED=1981
      READ(5,*) N
      DO K=1,N
        X=SIGN(2**U(-20.D0,9.45D0),U(-1.D0,1.D0))
        Q=X
        CALL PUT('Exp',X,0.D0,EXP(Q))
        X=2**U(-1000.D0,1000.D0)
        IF(MOD(K,2).EQ.0) X=1+SIGN(2**U(-30.D0,-1.D0),U(-1.D0,1.D0))
        Q=X
        CALL PUT('Log',X,0.D0,LOG(Q))
        CALL PUT('Log10',X,0.D0,LOG10(Q))
        Y=U(-1.D0,1.D0)**3*700/LOG(X)
        CALL PUT('Pow',X,Y,Q**Y)
        X=SIGN(2**U(-8.D0,29.D0),U(-1.D0,1.D0))
        IF(MOD(K,3).EQ.0) X=U(-7.D0,7.D0)
        IF(MOD(K,9).EQ.0) X=K*2*ATAN(1.D0)
        Q=X
        CALL PUT('Sin',X,0.D0,SIN(Q))
        CALL PUT('Cos',X,0.D0,COS(Q))
        CALL PUT('Tan',X,0.D0,TAN(Q))
        CALL PUT('Cotan',X,0.D0,1/TAN(Q))
        X=SIGN(1-2**U(-40.D0,0.D0),U(-1.D0,1.D0))
        Q=X
        CALL PUT('Asin',X,0.D0,ASIN(Q))
        CALL PUT('Acos',X,0.D0,ACOS(Q))
      END DO
      END
      REAL*8 FUNCTION U(A,B)
      REAL*8 A,B,SEED
      COMMON SEED
      SEED=MOD(16807*SEED,2147483647.D0)
      U=A+(B-A)*SEED/2147483647
      END
      SUBROUTINE PUT(NAME,X,Y,Q)
      CHARACTER*(*) NAME
      REAL*8 X,Y,Z
      REAL*16 Q
      Z=Q
      WRITE(6,'(A5,3ES25.16E3,F8.4)') NAME,X,Y,Z,
     *  (Q-Z)/SCALE(1.Q0,EXPONENT(Z)-53)
      END
