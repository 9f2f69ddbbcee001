C     THE FUNCTIONS OF THE LIBRARY
      IMPLICIT REAL*8(A-H,X-Z)
      DIMENSION D(21),R(16)
      X=0.7D0
      Y=-2.3D0
      D(1)=DEXP(X)
      D(2)=DLOG(X)
      D(3)=DLOG10(X)
      D(4)=DSIN(Y)
      D(5)=DCOS(Y)
      D(6)=DTAN(Y)
      D(7)=DATAN(Y)
      D(8)=DATAN2(X,Y)
      D(9)=DSINH(Y)
      D(10)=DCOSH(Y)
      D(11)=DTANH(Y)
      D(12)=DERF(X)
      D(13)=DERFC(X)
      D(14)=DGAMMA(X)
      D(15)=DLGAMA(X)
      D(16)=X**Y
      D(17)=DMOD(Y,X)
      D(18)=DSIGN(X,Y)
      D(19)=DMAX1(Y,X,0.D0)
      D(20)=DMIN1(X,0.D0,Y)
      D(21)=IDINT(DLOG10(1000.D0+0*X)+1.D-13)
      S=0.7
      T=-2.3
      R(1)=EXP(S)
      R(2)=ALOG(S)
      R(3)=ALOG10(S)
      R(4)=SIN(T)
      R(5)=COS(T)
      R(6)=TAN(T)
      R(7)=ATAN(T)
      R(8)=ATAN2(S,T)
      R(9)=SINH(T)
      R(10)=COSH(T)
      R(11)=TANH(T)
      R(12)=ERF(S)
      R(13)=ERFC(S)
      R(14)=GAMMA(S)
      R(15)=ALGAMA(S)
      R(16)=S**T
      WRITE(6,1) D
      WRITE(6,2) R
    1 FORMAT(4F17.11)
    2 FORMAT(8F9.3)
      STOP
      END
