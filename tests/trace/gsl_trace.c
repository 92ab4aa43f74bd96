/* Prints a trace, with the error estimate, of the GSL stepper that its argument names. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <stdio.h>
#include <string.h>

enum { N = 16 };

static void print_state(const double* u) {
  for (int i = 0; i < N; i++) printf(" %.17g", u[i]);
  printf("\n");
}

static int f(double t, const double* u, double* dudt, void* calls) {
  printf("f %.17g", t);
  print_state(u);
  const int call = ++*(int*)calls;
  for (int i = 0; i < N; i++) dudt[i] = i == call;
  return GSL_SUCCESS;
}

static int trace(const gsl_odeiv2_step_type* type, double t, double h) {
  int calls = 0;
  double u[N] = {1}, error[N];
  const gsl_odeiv2_system system = {f, NULL, N, &calls};
  gsl_odeiv2_step* stepper = gsl_odeiv2_step_alloc(type, N);
  printf("step %.17g %.17g\n", t, h);
  const int status = gsl_odeiv2_step_apply(stepper, t, h, u, error, NULL, NULL, &system);
  gsl_odeiv2_step_free(stepper);
  printf("u");
  print_state(u);
  printf("e");
  print_state(error);
  return status;
}

int main(int argc, char** argv) {
  const gsl_odeiv2_step_type* types[] = {gsl_odeiv2_step_rk2, gsl_odeiv2_step_rk4,
                                         gsl_odeiv2_step_rkf45, gsl_odeiv2_step_rkck,
                                         gsl_odeiv2_step_rk8pd};
  for (int k = 0; k < 5 && argc == 2; k++) {
    if (strcmp(types[k]->name, argv[1]) != 0) continue;
    return trace(types[k], 0.5, 0.25) || trace(types[k], -3.1, 0.07);
  }
  return 1;
}
