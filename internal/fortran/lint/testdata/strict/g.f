C==== What was tried on G, and refused
      PROGRAM P
C### 7: PROGRAM
      REAL*8 D,A(2)
      SAVE
C### 7: SAVE
      DATA (A(I),I=1,2)/2*0.D0/
C### 12: an implied DO in DATA
*     A COMMENT
C### 1: a comment marked by *
      DO 1 I=1,N+1
C### 16: an expression or a sign among the parameters of a DO (the first of 2 in this file)
      DO 1 J=2,1,-1
    1 GO TO (2,2),I+1
C### 19: an expression as the index of a computed GO TO
    2 WRITE(6,3) X+1
C### 19: an expression or a constant in an output list
    3 FORMAT(F5.1)
      PRINT *,X
C### 13: list-directed
      X=X*-2
C### 11: a sign straight after an operator
      D=SQRT(D)
C### 9: SQRT of REAL*8, for DSQRT
      END
      SUBROUTINE S(A)
      DIMENSION A(*)
C### 19: * as a bound
      END
C==== What was tried on G, and accepted
      SUBROUTINE S(A,I)
      DIMENSION A(1)
      WRITE(6,1) A(I*I-I/2)
    1 FORMAT(' TEXT',F5.1)
      CALL ERRSET(208,256,-1,1)
      END
C==== Later features
      SUBROUTINE LONGNAME(A)
C### 18: a name of more than six characters
      IMPLICIT NONE
C### 7: IMPLICIT NONE
      REAL A(0:1)
C### 15: a lower bound
      IF(A(0).GT.0) THEN
C### 7: block IF
      a(0)=1
C### 7: lower case
      END IF
      END
