C     COMPLEX*8 AND COMPLEX*16
      COMPLEX A,B,C(12)
      COMPLEX*16 Z,W,V(12)
      A=(1.5,-0.25)
      B=CMPLX(-0.7,2.)
      Z=A
      W=DCMPLX(-0.7D0,2.D0)
      C(1)=A+B
      C(2)=A-B*2
      C(3)=A*B
      C(4)=A/B
      C(5)=B/A
      C(6)=-CONJG(A)
      C(7)=A**3
      C(8)=CSQRT(B)
      C(9)=CEXP(A)+CLOG(B)
      C(10)=CSIN(A)-CCOS(A)
      C(11)=CABS(B)+REAL(A)*AIMAG(B)
      C(12)=W
      V(1)=Z+W
      V(2)=1-Z
      V(3)=Z*W
      V(4)=Z/W
      V(5)=W/Z
      V(6)=DCONJG(W)
      V(7)=W**(-2)
      V(8)=CDSQRT(W)
      V(9)=CDEXP(Z)+CDLOG(W)
      V(10)=CDSIN(Z)-CDCOS(Z)
      V(11)=CDABS(W)
      V(12)=Z*A
      I=A
      X=B
      WRITE(6,1) C,X
      WRITE(6,2) V
      WRITE(6,3) I
      IF(Z.EQ.A) WRITE(6,3) I
      IF(Z.NE.CONJG(A)) WRITE(6,3) I
      IF(A.EQ.B) WRITE(6,3) I
    1 FORMAT(6F10.3)
    2 FORMAT(4F17.11)
    3 FORMAT(I4)
      STOP
      END
