C     CONSTANT AND VARIABLE EXPONENTS ARE MULTIPLIED OUT DIFFERENTLY
      REAL*8 X,D(20)
      REAL E(4)
      READ(5,1) X,R,N
      D(1)=X**0
      D(2)=X**1
      D(3)=X**3
      D(4)=X**5
      D(5)=X**6
      D(6)=X**7
      D(7)=X**11
      D(8)=X**15
      D(9)=X**23
      D(10)=X**77
      D(11)=X**299
      D(12)=X**(-1)
      D(13)=X**(-7)
      D(14)=X**N
      D(15)=X**(-N)
      D(16)=1.1D0**15
      D(17)=10.D0**(-23)
      D(18)=-X**2
      D(19)=(-X)**3.D0
      D(20)=2**X**2
      E(1)=R**7
      E(2)=R**N
      E(3)=R**(-2)
      E(4)=1.1**15
      WRITE(6,2) D
      WRITE(6,3) E
    1 FORMAT(2F8.0,I4)
    2 FORMAT(4(1X,Z16))
    3 FORMAT(4(1X,Z8))
      STOP
      END
