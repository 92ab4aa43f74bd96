#include <math.h>
static const double rk4_a[4][4] = {
  {0.0},          // 1 / 2
  {1.0/2.0},      /* 2 */
  {0.0, 0.5},
  {0.0, 0.0, 1.0} // 4
};
static const double rk4_b[] = {1.0/6.0, 1.0/3.0,
                               1.0/3.0, 1.0/6.0};
