#include <schemes.h>

Status RegisterAll(void)
{
  FunctionBegin;
  if (registered) FunctionReturn(0);
#define RC MyRealConstant
  {
    const MyReal A[1][1] = {{0}};
    const MyReal b[1]    = {RC(1.0)};
    Call(Register(SCHEME_EULER, 1, 1, &A[0][0], b, NULL));
  }
  {
    const MyReal A[4][4] = {
      {0,                 0,                 0,                 0},
      {RC(1.0) / RC(2.0), 0,                 0,                 0},
      {0,                 RC(3.0) / RC(4.0), 0,                 0},
      {RC(2.0) / RC(9.0), RC(1.0) / RC(3.0), RC(4.0) / RC(9.0), 0}
    },
                 b[4] = {RC(2.0) / RC(9.0), RC(1.0) / RC(3.0), RC(4.0) / RC(9.0), 0},
                 bembed[4] = {RC(7.0) / RC(24.0), RC(1.0) / RC(4.0), RC(1.0) / RC(3.0), RC(1.0) / RC(8.0)},
                 shape[4][2] = {{1., -1.}, {0, 1.}, {0, 1.}, {0, -1.}};
    Call(Register(SCHEME_BS3, 3, 4, &A[0][0], b, bembed, shape[0]));
  }
  {
    const MyReal A[2][2] = {{0, 0}, {1., 0}}, At[2][2] = {{0, 0}, {.5, .5}};
    const MyReal b[2] = {.5, .5}, bt[2] = {.5, .5};
    Call(RegisterPair(SCHEME_TRAPEZOID, 2, 2, &At[0][0], bt, &A[0][0], b));
  }
  {
    const MyReal A[2][2] = {{0, 0}, {1., 0}}, Gamma[2][2] = {{.5, 0}, {-1., .5}}, b[2] = {.5, .5};
    Call(RegisterLinearlyImplicit(SCHEME_ROS2, 2, 2, &A[0][0], &Gamma[0][0], b));
  }
#undef RC
  FunctionReturn(0);
}
