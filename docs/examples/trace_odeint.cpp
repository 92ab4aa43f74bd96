#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <iostream>
#include <rkproof/rkproof.hpp>

int main() {
  rkproof::Tableau table =
      rkproof::trace([](const auto& f, std::vector<double>& u, double t, double h) {
        boost::numeric::odeint::runge_kutta_dopri5<std::vector<double>>().do_step(f, u, t, h);
      });
  table.order = 5;
  const rkproof::Report report = rkproof::check(table, {.digits = 13});
  std::cout << to_string(report.verdict) << '\n';
  for (const rkproof::Finding& finding : report.findings) std::cout << finding.message << '\n';
  return report.ok() ? 0 : 1;
}
