C     EVERY PAIR OF OPERATIONS, EACH ROUNDED, IN THE ORDER WRITTEN
      REAL*8 R(32)
      CALL TABLE(0.1D0,1.7D0,-0.37D0,23.9D0,R)
      WRITE(6,1) R
      CALL TABLE(1.D0/3,-2.D0/7,1.D-3,3.3D0,R)
      WRITE(6,1) R
    1 FORMAT(4(1X,Z16))
      STOP
      END
      SUBROUTINE TABLE(A,B,C,D,R)
      IMPLICIT REAL*8(A-H,O-Z)
      DIMENSION R(32)
      R(1)=A*B+C
      R(2)=A*B-C
      R(3)=C-A*B
      R(4)=A*B*C
      R(5)=A*B/C
      R(6)=A+B+C
      R(7)=A+B-C
      R(8)=(A+B)*C
      R(9)=A-B+C
      R(10)=A-B-C
      R(11)=C*(A-B)
      R(12)=C-(A-B)
      R(13)=A/B+C
      R(14)=A/B-C
      R(15)=C-A/B
      R(16)=C*(A/B)
      R(17)=A/B/C
      R(18)=C/(A+B)
      R(19)=(A/B)**2
      R(20)=A/B*C+D
      R(21)=C*(A/B)-D
      R(22)=D-A/B*C
      R(23)=A/B*C*D
      R(24)=A/B+C+D
      R(25)=A/B+C*D
      R(26)=A/B-C*D
      R(27)=-A*B-DSQRT(D)+(-A/B*C)
      R(28)=DABS(C)-(A-(B-(C-D)))
      T=A+B
      U=T*T
      T=U-T
      R(29)=T/U
      R(30)=R(29)
      R(31)=R(30)
      R(32)=R(31)*R(31)-R(1)
      RETURN
      END
