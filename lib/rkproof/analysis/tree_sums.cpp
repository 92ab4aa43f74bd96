#include "rkproof/analysis/tree_sums.hpp"

#include "rkproof/number/arithmetic.hpp"

namespace rkproof {
namespace {

/// exp of a series without a constant term, to the same length.
std::vector<Rational> series_exponential(const std::vector<Rational>& p) {
  std::vector<Rational> f{1};
  for (std::size_t n = 1; n < p.size(); ++n) {
    Rational sum = 0;
    for (std::size_t m = 1; m <= n; ++m) sum += m * p[m] * f[n - m];
    f.push_back(sum / n);
  }
  return f;
}

}  // namespace

std::vector<Rational> multiplicity_logarithm(int e, int count) {
  const auto term = [&](int m) { return ratio(1, power(factorial(m), 2UL * e)); };
  std::vector<Rational> lambda{0};
  for (int k = 1; k <= count; ++k) {
    Rational sum = 0;
    for (int j = 1; j < k; ++j) sum += j * lambda[j] * term(k - j);
    lambda.push_back(term(k) - sum / k);
  }
  return lambda;
}

const Rational& TreeSums::over_trees(int order, int e) {
  if (const auto known = known_.find({order, e}); known != known_.end()) return known->second;
  // A tree is a root above a forest; each of its trees of n nodes may come k times.
  const std::vector<Rational> lambda = multiplicity_logarithm(e, order - 1);
  std::vector<Rational> logarithm(order);
  for (int n = 1; n < order; ++n) {
    for (int k = 1; k * n < order; ++k) {
      logarithm[static_cast<std::size_t>(k) * n] += lambda[k] * over_trees(n, e * k);
    }
  }
  return known_[{order, e}] =
             series_exponential(logarithm).back() / power(Rational(order), 2UL * e);
}

std::vector<Rational> TreeSums::over_forests_of(int order, int count) {
  std::vector<Rational> logarithm = multiplicity_logarithm(1, count);
  for (int k = 1; k <= count; ++k) logarithm[k] *= over_trees(order, k);
  return series_exponential(logarithm);
}

}  // namespace rkproof
