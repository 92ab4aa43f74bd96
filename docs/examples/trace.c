#include <stdio.h>

enum { N = 40 }; /* More components than the step has calls of f. */
void my_step(void (*f)(double, const double*, double*), int n, double t, double h, double* u);
static int calls;

static void print_state(const double* u) {
  for (int i = 0; i < N; i++) printf(" %.17g", u[i]);
  printf("\n");
}

static void f(double t, const double* u, double* dudt) {
  printf("f %.17g", t);
  print_state(u);
  calls++;
  for (int i = 0; i < N; i++) dudt[i] = i == calls;
}

int main(void) {
  for (int k = 0; k < 2; k++) {
    double t = k, h = 0.25 / (k + 1), u[N] = {1};
    printf("step %.17g %.17g\n", t, h);
    calls = 0;
    my_step(f, N, t, h, u);
    printf("u");
    print_state(u);
  }
}
