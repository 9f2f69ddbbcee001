C     ALTERNATE RETURNS
      DO 30 L=1,4
      K=0
      CALL ALT(*10,L,*20)
      GO TO 30
   10 K=K+10
   20 K=K+20
   30 WRITE(6,1) L,K
    1 FORMAT(2I4)
      STOP
      END
      SUBROUTINE ALT(*,L,*)
      IF(L.EQ.1) RETURN 1
      IF(L.EQ.4) RETURN
      RETURN L
      END
