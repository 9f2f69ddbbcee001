C     ENTRY, IN A SUBROUTINE AND IN A FUNCTION
      DIMENSION M(2,2)
      DATA M/1,2,3,4/
      CALL START(5)
      CALL ADD(M,2)
      CALL ADD(M,1)
      CALL TOTAL(K)
      X=AREA(2.)
      J=ISIDE(9.)
      WRITE(6,1) K,X,J
    1 FORMAT(I4,F6.1,I4)
      STOP
      END
      SUBROUTINE START(I)
      DIMENSION M(N,2)
      DATA KEPT/0/
      KEPT=I
      RETURN
      ENTRY ADD(M,N)
      KEPT=KEPT+M(1,2)
      RETURN
      ENTRY TOTAL(I)
      I=KEPT
      RETURN
      END
      FUNCTION AREA(X)
      AREA=X*X
      RETURN
      ENTRY ISIDE(X)
      ISIDE=SQRT(X)
      RETURN
      END
