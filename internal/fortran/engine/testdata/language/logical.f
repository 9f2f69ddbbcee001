C     LOGICAL OPERATORS AND RELATIONS, AS VALUES AND AS CONDITIONS
      LOGICAL P,Q,R(12)
      LOGICAL*1 S(2)
      REAL*8 X
      DO 10 I=1,2
      DO 10 J=1,2
      P=I.EQ.1
      Q=J.EQ.1
      X=J
      Y=I
      S(1)=P
      S(2)=.NOT.S(1)
      R(1)=P.AND.Q
      R(2)=P.OR.Q
      R(3)=.NOT.P.OR.Q.AND.S(1)
      R(4)=.NOT.(P.AND..NOT.Q)
      R(5)=I.LT.J
      R(6)=I.LE.J
      R(7)=X.GT.Y
      R(8)=X.GE.I
      R(9)=Y.LE.1.5
      R(10)=X.NE.Y
      R(11)=(P.OR.Q).AND.(I.GT.J.OR.I.GE.2)
      R(12)=.FALSE.
      IF(S(2).AND.(Q.OR.X.LT.0)) R(12)=.TRUE.
      P=.NOT.P
   10 WRITE(6,1) P,S,R
    1 FORMAT(15L2)
      STOP
      END
