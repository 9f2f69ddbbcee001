C     SUBSCRIPTS, ADJUSTABLE ARRAYS, A(1), ELEMENTS PASSED AS ARRAYS
      REAL*8 A(3,4),ADDUP,S
      INTEGER B(2,3,2),P(3)
      DATA P/3,1,2/
      DO 10 I=1,3
      DO 10 J=1,4
   10 A(I,J)=10*I+J
      CALL ROW(A,3,4,2)
      CALL ROW(A,2,6,2)
      CALL ROW(A(2,2),3,2,1)
      S=ADDUP(A(1,3),6)
      WRITE(6,1) S
      CALL CUBE(B,2,3,2)
      WRITE(6,2) B,B(2,1,2)
      I=1
      S=A(P(I),2*I+1)+A(P(I+1),I)
      I=I+1
      S=S+100*A(P(I),I)
      P(I)=3
      S=S+10000*A(P(I),I)
      WRITE(6,1) S
    1 FORMAT(F10.1)
    2 FORMAT(13I4)
      STOP
      END
      SUBROUTINE ROW(A,M,N,I)
      REAL*8 A(M,N)
      WRITE(6,1) (A(I,J),J=1,N)
      IF(N.EQ.2) WRITE(6,1) A
    1 FORMAT(6F6.1)
      RETURN
      END
      REAL*8 FUNCTION ADDUP(X,N)
      REAL*8 X(1)
      ADDUP=0
      DO 10 I=1,N
   10 ADDUP=ADDUP+X(I)
      RETURN
      END
      SUBROUTINE CUBE(B,L,M,N)
      INTEGER B(L,M,N)
      DO 10 I=1,L
      DO 10 J=1,M
      DO 10 K=1,N
   10 B(I,J,K)=100*I+10*J+K
      RETURN
      END
