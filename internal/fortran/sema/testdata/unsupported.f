C==== What belongs to other FORTRANs is refused by name
      PROGRAM P(INPUT,OUTPUT)
C### 16: as on CDC machines
      CHARACTER*8 NAME
C### 7: CHARACTER is not supported
      IMPLICIT CHARACTER(C)
C### 16: CHARACTER is not supported
      REAL*16 Q
C### 11: REAL*16 is not supported: there are REAL*4 and REAL*8
      INTEGER*8 K
C### 14: INTEGER*8 is not supported
      REAL(8) X
C### 11: kinds of a type
      INTEGER :: I=1
C### 15: declarations with ::
      PARAMETER N=5
C### 7: PARAMETER without parentheses
      INCLUDE 'COMMON.INC'
C### 7: INCLUDE is not supported
      DEFINE FILE 8(50,100,L,K)
C### 7: DEFINE FILE is not supported
      READ(8'K) X
C### 13: direct-access
      OPEN(8,FILE='A')
C### 7: OPEN is not supported
      READ(5,*,IOSTAT=K) X
C### 16: IOSTAT= is not supported
      WRITE(6,1,END=2) X
C### 17: END= is out of place
      ENCODE(8,1,A) X
C### 7: ENCODE is not supported
      DEBUG SUBCHK
C### 7: DEBUG is not supported
      DO
C### 7: DO without a variable or WHILE
      IF(X.GT.0) EXIT
C### 18: EXIT is not supported
      SELECT CASE(I)
C### 7: SELECT CASE is not supported
      END SELECT
C### 7: END SELECT is not supported
      Z=CMPLX(X,Y,KIND=8)
C### 19: keyword arguments
      X=1; Y=2
C### 10: several statements on one line
      X=A(1:2)
C### 12: substrings and array sections
      X=A+ &
C### 12: free-form continuation
      END
C==== 
      DIMENSION A(2)
      ASSIGN 1 TO K
C### 14: ASSIGN of a FORMAT's label is not supported
    1 FORMAT(I5)
      WRITE(A,1) K
C### 13: internal files are not supported
      CALL PDUMP(A,A(2),0)
C### 12: PDUMP, of IBM's library, is not supported
      END
