C==== REAL*4 constants in REAL*8 expressions
      SUBROUTINE S(X,R,I,A)
      REAL*8 X,PI,A(9)
      DATA PI/3.141592653589793/
C### 15: warning: write 3.141592653589793D0
      X=0.1*X+0.5*X+0.1D0*X+1.E3+2**3
C### 9: warning: 0.1 is REAL*4, so only about 7 of its digits reach this REAL*8 value; write 0.1D0
      X=X*(-1.E-3*I)
C### 13: warning: write 1.D-3
      X=X**(1./3.)+1./4.
C### 15: warning: this / is done in REAL*4
      X=SQRT(2.)+SQRT(4.)
C### 9: warning: SQRT gives REAL*4
      X=X**(1/2)+4/2+A(3/2)+I/2
C### 14: warning: gives 0, not 0.5
      IF(X.GT.0.7) R=0.7*R
C### 15: warning: write 0.7D0
      X=INT(0.1*R)
      END
