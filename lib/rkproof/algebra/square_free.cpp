#include "rkproof/algebra/square_free.hpp"

namespace rkproof {

Polynomial<Surd> common_factor(Polynomial<Surd> a, Polynomial<Surd> b, WorkBudget& budget) {
  while (!b.is_zero()) {
    const auto passes = static_cast<std::size_t>(std::max(a.degree() - b.degree(), 0));
    for (const Surd& coefficient : b.coefficients()) budget.charge(coefficient, 2 * passes + 6);
    Polynomial<Surd> remainder = divide(std::move(a), b).second.monic();
    a = std::exchange(b, std::move(remainder));
  }
  return a.monic();
}

std::vector<Polynomial<Surd>> square_free_factors(const Polynomial<Surd>& p, WorkBudget& budget) {
  const Polynomial<Surd> repeated = common_factor(p, p.derivative(), budget);
  Polynomial<Surd> rest = divide(p, repeated).first;
  Polynomial<Surd> slope = divide(p.derivative(), repeated).first;
  std::vector<Polynomial<Surd>> factors;
  while (rest.degree() > 0) {
    slope -= rest.derivative();
    factors.push_back(common_factor(rest, slope, budget));
    rest = divide(rest, factors.back()).first;
    slope = divide(slope, factors.back()).first;
  }
  return factors;
}

}  // namespace rkproof
