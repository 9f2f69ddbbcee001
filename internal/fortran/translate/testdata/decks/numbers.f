C     ARITHMETIC THAT GO WOULD DO DIFFERENTLY, LEFT TO ITSELF.
      SUBROUTINE EQMAT(INDEX,ICON,N,Y,V,DV)
      REAL*8 Y(N),V,DV(N),T,ONE
      COMPLEX*16 Z
      DATA IX/12345/
      GO TO (1,2,3,4,5,6),INDEX
C     CONSTANTS ARE ROUNDED AT EACH STEP, AND 0.1 IS SINGLE
    1 V=0.1D0*3*Y(1)
      DV(1)=1/3.D0+Y(1)
      DV(2)=0.1*Y(2)+7/2-1/2
      DV(3)=-0.D0*Y(3)
      RETURN
C     SO IS X
    2 X=Y(1)
      V=X*X/3+SQRT(X)
      DV(1)=X**3-Y(2)**(-2)+Y(3)**ICON+Y(1)**0.3D0
      DV(2)=4*DATAN(1.D0)*1.1D0**7
      RETURN
C     INTEGERS WRAP AT 32 BITS
    3 IX=IX*65539
      IF(IX.LT.0) IX=IX+2147483647+1
      V=IX*0.4656613D-9
      DV(1)=N*(N+1)/2+IDINT(-Y(1))+IDINT(Y(1)*1.D10)
      RETURN
C     A PRODUCT MAY MEET ITS SUM LATER, OR IN DISGUISE
    4 T=Y(1)*Y(2)
      ONE=1
      V=T-Y(3)
      DV(1)=Y(1)*Y(2)/ONE-Y(3)
      DV(2)=DMAX1(Y(1)*Y(2),0.D0)-Y(3)
      RETURN
    5 Z=DCMPLX(Y(1)*Y(2),Y(3))
      Z=Z*Z/(Z+(1.D0,2.D0))
      V=CDABS(Z)
      DV(1)=Z
      RETURN
C     A NAN FAILS EVERY TEST
    6 T=DSQRT(-Y(1))
      V=1
      IF(T.LT.0) GO TO 7
      V=2
    7 RETURN
      END
