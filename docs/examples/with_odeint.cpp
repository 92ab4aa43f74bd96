#include <cstdio>
#include <rkproof/rkproof.hpp>
#include <vector>
// Last, since this header does not include all that it needs.
#include <boost/numeric/odeint/integrate/integrate_const.hpp>

int main() {
  using State = std::vector<double>;
  const auto system = [](const State& u, State& dudt, double /*t*/) { dudt = {u[1], -u[0]}; };
  State u{1, 0};
  boost::numeric::odeint::integrate_const(rkproof::TaylorStepper<State>(10), system, u, 0.0, 1.0,
                                          0.125);
  std::printf("cos(1) = %.12f\n", u[0]);
}
