#pragma once

#include <map>
#include <utility>
#include <vector>

#include "rkproof/number/rational.hpp"

/// Sums over all rooted trees of a size, by generating functions. In a sum over forests of a
/// product over their trees, divided by sigma^(2e), a tree x gives the factor sum of x^m / m!^(2e).
namespace rkproof {

/// The lambda_k in log(sum of x^m / m!^(2e)) = sum of lambda_k x^k, for k = 0..count.
std::vector<Rational> multiplicity_logarithm(int e, int count);

/// Sums of powers of 1 / (gamma sigma)^2.
class TreeSums {
 public:
  /// Over the trees with `order` nodes, of the e-th power.
  const Rational& over_trees(int order, int e);

  /// For m = 0..count, over the forests of m trees with `order` nodes each.
  std::vector<Rational> over_forests_of(int order, int count);

 private:
  std::map<std::pair<int, int>, Rational> known_;
};

}  // namespace rkproof
