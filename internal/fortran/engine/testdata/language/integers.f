C     INTEGER ARITHMETIC, OF BOTH LENGTHS
      INTEGER*2 SHORT(3),K2
      DO 10 L=1,4
      I=7*(-1)**L
      J=2*(-1)**(L/2)
      M1=I/J
      M2=MOD(I,J)
      M3=ISIGN(I,J)
      M4=IDIM(I,J)
      M5=MAX0(I,J,3)
      M6=MIN0(I,J,-3)
      M7=IABS(I)-J**3+I**(L-2)
   10 WRITE(6,1) I,J,M1,M2,M3,M4,M5,M6,M7
      SHORT(1)=300
      SHORT(2)=-7
      SHORT(3)=2.9
      K2=SHORT(3)
      I=SHORT(1)*SHORT(K2)-K2
      WRITE(6,1) SHORT,K2,I
      I=0
      DO 20 K2=1,7,3
   20 I=10*I+K2
      WRITE(6,1) I
    1 FORMAT(9I7)
      STOP
      END
