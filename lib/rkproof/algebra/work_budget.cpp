#include "rkproof/algebra/work_budget.hpp"

#include <fmt/format.h>

#include <cmath>

#include "rkproof/error.hpp"
#include "rkproof/number/arithmetic.hpp"

namespace rkproof {

double operation_cost(const Surd& x) {
  // The gcds dominate, and a product of square roots multiplies every pair of terms.
  const auto terms = static_cast<double>(x.roots().size() + 1);
  const double words = static_cast<double>(bit_size(x)) / 64 / terms;
  if (x.is_rational() && is_integer(x.rational_part())) return 2 + words * std::sqrt(words) / 10;
  return terms * terms * (3 + words * (1 + std::sqrt(words) / 5));
}

void WorkBudget::spend(double units) {
  spent_ += units;
  if (spent_ > limit_) {
    throw LimitError(fmt::format("past the limit of {:.0f} million units of work", limit_ / 1e6));
  }
}

}  // namespace rkproof
