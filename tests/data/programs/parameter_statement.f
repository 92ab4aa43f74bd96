C     A PAIR, WITH ONE MORE STAGE FOR DENSE OUTPUT
      SUBROUTINE CORE(N,FCN,X,Y,H)
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      parameter (
     &  c2  = 0.5D+00,
     &  c3  = 0.1D+01,
     &  c5  = 0.5D+00)
      parameter (
     &  b1 =   1.66666666666666666666666666667D-1,
     &  b2 =   6.66666666666666666666666666667D-1,
C       THE LAST WEIGHT
     &  b3 =   1.66666666666666666666666666667D-1)
      parameter (
     &  er 1 =  0.1666666666666666666666666667D+00,
     &  er 2 = -0.3333333333333333333333333333D+00,
     &  er 3 =  0.1666666666666666666666666667D+00)
      parameter (a21 = 0.5D0, a31 = -1.D0, a32 = 2.D0,
     1  a51 = 0.25D0, a52 = 0.25D0)
      parameter (d41 = -1.5D0, d42 = 1.D0, d43 = 0.5D0)
      IF (N.EQ.0) GOTO 79
      DO 22 I=1,N
  22  Y1(I)=Y(I)+H*A21*K1(I)
      ERR=0.D0
      IF (ERR.LE.1.D0) THEN
         FACOLD=MAX(ERR,1.0D-4)
      ELSE
         REJECT=.TRUE.
      END IF
  79  CONTINUE
      END
