#include <fmt/format.h>

#include "rkproof/analysis/region.hpp"
#include "rkproof/analysis/stability.hpp"
#include "rkproof/analysis/subject.hpp"
#include "rkproof/error.hpp"
#include "rkproof/taylor/butcher_array.hpp"

namespace rkproof {
namespace {

FactoredStability factors_of(const StabilityFunction<Surd>& q) {
  const int degree = std::max(q.numerator.degree(), q.denominator.degree());
  if (degree > limits::plot_degree) {
    throw LimitError(fmt::format("the stability function has degree {}, past the limit of {}",
                                 degree, limits::plot_degree));
  }
  return {complex_roots(q.numerator), complex_roots(q.denominator)};
}

/// If |Q| may tend to 1, makes it so. Otherwise rounding bends a straight boundary into a circle.
StabilityFunction<Ball> with_unit_limit_restored(StabilityFunction<Ball> q) {
  if (q.numerator.degree() != q.denominator.degree()) return q;
  std::vector<Ball> terms = q.numerator.coefficients();
  const Ball& top = q.denominator.coefficients().back();
  for (const Ball& candidate : {top, -top}) {
    if ((terms.back() - candidate).sign() == 0) terms.back() = candidate;
  }
  return {Polynomial<Ball>(std::move(terms)), std::move(q.denominator)};
}

/// Taken as exact, a rounded table has zeros and poles that the method does not. Nothing if the
/// table is exact, or too coarse to tell them apart.
std::optional<StabilityFunction<Surd>> function_without_noise(const Subject& subject) {
  if (!subject.digits) return std::nullopt;
  try {
    WorkBudget budget;
    const int order = subject.order.value_or(0);
    return midpoints(
        with_unit_limit_restored(stability_function(uncertain_method(subject), order, budget)));
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

}  // namespace

Complex FactoredStability::operator()(const Complex& z) const {
  // Zeros and poles take turns, so that a far z overflows no sooner than Q does.
  Complex value = 1;
  for (std::size_t k = 0; k < std::max(zeros.size(), poles.size()); ++k) {
    if (k < zeros.size()) value *= (zeros[k] - z) * reciprocal(zeros[k]);
    if (k < poles.size()) value *= poles[k] * reciprocal(poles[k] - z);
  }
  return value;
}

FactoredStability factored_stability(const Tableau& tableau, const Progress& progress) {
  const Subject subject = subject_of(tableau, tableau.b, progress);
  if (const auto q = function_without_noise(subject)) return factors_of(*q);
  WorkBudget budget;
  return factors_of(stability_function(subject.method, budget));
}

FactoredStability factored_taylor_stability(int order) {
  const Polynomial<Rational> q = extract_array(taylor_scheme(order)).stability_polynomial();
  const std::vector<Surd> terms(q.coefficients().begin(), q.coefficients().end());
  return factors_of({Polynomial<Surd>(terms), Polynomial<Surd>(Surd(1))});
}

}  // namespace rkproof
