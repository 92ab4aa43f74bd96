#include "schemes.h"
#define NUM(x) x##L
#define THIRD NUM(1.0) / NUM(3.0)

int load_scheme(int which, double (*A)[8], double *b, double *b2, double *c) {
  int i, j;
  for (i = 0; i < 8; i++) {
    for (j = 0; j < 8; j++) A[i][j] = 0.0;
    b[i] = b2[i] = c[i] = 0.0;
  }
  switch (which) {
    case (HEUN_3):
      A[1][0] = THIRD;
      A[2][1] = 2 * THIRD;
      b[0] = NUM(0.25);
      b[2] = NUM(0.75);
      c[1] = THIRD;
      c[2] = A[2][1];
      break;
    case MIDPOINT_EULER: {
      A[1][0] = c[1] = NUM(0.5);
      b[1] = NUM(1.0);
      b2[0] = NUM(1.0);
      break;
    }
    default:
      return -1;
  }
  return 0;
}
