#include <cstdio>
#include <rkproof/rkproof.hpp>

int main() {
  rkproof::TaylorStepper<double> stepper(8);
  double u = 0.5;
  for (int n = 0; n < 20; ++n) stepper.step([](double x) { return x * (1 - x); }, u, 0.05);
  std::printf("u(1) = %.12f\n", u);
}
