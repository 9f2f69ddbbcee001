C     REAL*4 STAYS REAL*4 UNTIL IT MEETS A REAL*8
      REAL*8 X,D(14)
      REAL E(10)
      X=1.D0/3.D0
      R=0.1
      S=0.7
      I=7
      J=3
      D(1)=0.1*X
      D(2)=R
      D(3)=R*S*X
      D(4)=X*R*S
      D(5)=1./3.
      D(6)=I/J*X
      D(7)=X*I/J
      D(8)=I*R+X
      D(9)=DBLE(R)*S
      D(10)=3.141592653589793
      D(11)=16777217
      D(12)=FLOAT(16777217)
      D(13)=DFLOAT(I)/J
      D(14)=IDINT(-X*8)+IFIX(S*9)
      E(1)=X
      E(2)=R*S+R
      E(3)=R/S-S
      E(4)=SNGL(X)*3
      E(5)=-R
      E(6)=SQRT(S)
      E(7)=AINT(-S*5)
      E(8)=AMOD(S,R)
      E(9)=AMAX0(I,J)+MIN1(S*9,8.)
      E(10)=SIGN(R,-S)+DIM(S,R)+ABS(-S)+AMIN1(R,S,0.5)
      WRITE(6,1) D
      WRITE(6,2) E
      IF(X*0.3D0.NE.0.1) WRITE(6,3)
    1 FORMAT(4(1X,Z16))
    2 FORMAT(5(1X,Z8))
    3 FORMAT(' 0.1D0 IS NOT 0.1')
      STOP
      END
