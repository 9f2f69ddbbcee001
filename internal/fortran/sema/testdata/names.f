C==== Declarations that conflict
      SUBROUTINE S(A,B,B,N)
C### 24: B is twice in the list
      IMPLICIT REAL*8(A-H),INTEGER(H)
C### 36: the letter H already stands for REAL*8
      REAL*8 X
      INTEGER X
C### 15: X is already declared REAL*8
      DIMENSION C(2),C(3)
C### 22: C already has its dimensions
      COMMON A,D,D
C### 14: A is an argument, and cannot be in COMMON
C### 18: D is already in COMMON
      EXTERNAL C
C### 16: C is a variable, and cannot also be a routine
      INTRINSIC FOO
C### 17: FOO is not an intrinsic function
      DIMENSION E(N),F(0),G(*),H(2.5),B(M)
C### 19: E is not an argument, so its bounds must be integer constants
C### 24: from 1 to 0, has no elements
C### 29: only the last upper bound of an argument can be *
C### 34: a bound must be an integer
C### 41: M is a bound of B, so it must be an argument or in COMMON
      DIMENSION HUGE(100000,100000)
C### 17: larger than the limit of 1024 MiB
      PARAMETER (K=N+1)
C### 20: made of constants
      END
C==== IMPLICIT NONE
      IMPLICIT NONE
      REAL*8 ALPHA
      ALPHA=ALPHO+ALPHO
C### 13: ALPHO has no type, and IMPLICIT NONE gives it none; did you mean ALPHA?
      END
C==== Types
      LOGICAL L
      COMPLEX Z
      DIMENSION A(2,2)
      PARAMETER (N=1)
      X=L
C### 9: LOGICAL*4 cannot be converted to REAL*4
      X=L+1
C### 9: an operand of + must be a number
      L=X.AND.L
C### 9: must be a logical value
      L=L.EQ.L
C### 10: compared by .EQV.
      L=Z.LT.Z
C### 10: complex numbers have no order
      IF(X) X=1
C### 10: the condition must be a logical value
      X=A
C### 9: A is an array, and needs a subscript
      X=A(1)
C### 9: A has 2 dimensions, but is given 1 subscript
      B(1)=0
C### 7: B is not an array: is its DIMENSION missing?
      Y=X(1)
C### 9: X is a variable, not an array or a function
      N=2
C### 7: N is a PARAMETER, and cannot also be a variable
      Z=(X,Y)
C### 9: use CMPLX or DCMPLX
      I=2147483648
C### 9: too large for an integer
      I=-2147483648
      X=1D400
C### 9: too large for a real number
      X=2H*Y
C### 9: warning: is a * missing before the H?
      REAL*8 LATE
C### 7: warning: comes after an executable statement
      END
C==== Intrinsic functions
      REAL*8 D
      D=DSQRT(2.0)
C### 15: DSQRT does not take REAL*4, but REAL*8; did you mean SQRT?
      D=DABS(I)
C### 14: did you mean IABS?
      D=SQRT(2)
C### 14: SQRT does not take INTEGER*4
      D=DMAX1(D,0)
C### 17: must have one type
      D=DMAX1(D)
C### 9: DMAX1 is given 1 argument, but takes 2 or more
      D=DSQR(D)
C### 9: no file defines such a function; did you mean DSQRT?
      END
C==== A job's own function with the name of an intrinsic one
      X=ERF(1.)+DIM(1.,2.)
C### 9: warning: ERF is the function at
C### 17: warning: DIM is the intrinsic function here
      END
      FUNCTION ERF(X)
      ENTRY DIM(X)
      END
C==== DATA
      SUBROUTINE S(X)
      DIMENSION A(3),B(3),K(2)
      DATA X/1./
C### 12: X is an argument
      DATA Y/1.,2./
C### 17: more values than variables
      DATA U,V/1./
C### 14: no value left for V
      DATA A/0./
C### 12: warning: fill only 1 of the 3 elements of A
      DATA B(4)/1./
C### 12: element 4 of B, which has 3
      DATA W/Y/
C### 14: neither a PARAMETER nor a Z constant
      DATA K/0*1/
C### 14: a repeat count must be 1 or more
      DATA L/'ABCDE'/,M/Z123456789/
C### 14: warning: holds only the first 4 of these 5 characters
C### 25: warning: holds only the last 8
      END
C==== EQUIVALENCE
      DIMENSION A(3),B(3),F(2)
      COMMON /P/ C /Q/ D /R/ E
      EQUIVALENCE (A(1),B(1)),(A(2),B(3))
C### 37: contradicts the places that A and B already have
      EQUIVALENCE (C,D)
C### 22: would join two COMMON blocks
      EQUIVALENCE (E,F(2))
C### 22: before the start of the COMMON block
      END
