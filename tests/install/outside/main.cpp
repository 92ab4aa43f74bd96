// A program that knows rkproof only as an installed library or a subproject.
#include <iostream>
#include <rkproof/rkproof.hpp>

int main() {
  using rkproof::Rational;
  Rational u = 1;
  rkproof::TaylorStepper<Rational> stepper(2);
  stepper.step([](const Rational& x) { return x * x; }, u, rkproof::ratio(1, 10));
  const rkproof::TableFile file =
      rkproof::read_tables(R"({"A": [[], [1]], "b": [0.5, 0.5]})", "text");
  const rkproof::Report report = rkproof::check(std::get<rkproof::Tableau>(file.tables[0].content));
  std::cout << u << ' ' << to_string(report.verdict) << ' ' << rank(rkproof::taylor_tableau(4))
            << '\n';
}
