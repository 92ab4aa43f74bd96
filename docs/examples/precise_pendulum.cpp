#include <array>
#include <boost/multiprecision/mpfr.hpp>
#include <iostream>
#include <rkproof/rkproof.hpp>

int main() {
  using Real = boost::multiprecision::mpfr_float_50;
  using State = std::array<Real, 2>;
  const auto f = [](const Real& /*t*/, const State& u, State& dudt) {
    dudt[0] = u[1];
    dudt[1] = -sin(u[0]);
  };
  rkproof::TableauStepper<State> stepper(rkproof::builtin_method("rkf78"));
  const Real h = Real(1) / 1000;
  State u{1, 0};
  for (int n = 0; n < 1000; ++n) stepper.step(f, u, n * h, h);
  std::cout << "x(1) = " << u[0].str(20) << '\n';
}
