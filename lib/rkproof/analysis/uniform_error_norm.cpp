#include <map>

#include "rkproof/analysis/error_norm.hpp"
#include "rkproof/analysis/tree_sums.hpp"

namespace rkproof {
namespace {

/// For each value of the stage weights times gamma, the sum of 1 / (gamma sigma)^2 over the forests
/// that have it.
using ForestClasses = std::map<std::vector<Rational>, Rational>;

/// The stage weights times gamma of the trees above these forests, if all have the same.
std::optional<std::vector<Rational>> common_tree_weights(const FactoredMatrix<Rational>& A,
                                                         const ForestClasses& forests, int order) {
  std::vector<Rational> inner = multiply(A.right, forests.begin()->first);
  for (const auto& [weights, sum] : forests) {
    if (multiply(A.right, weights) != inner) return std::nullopt;
  }
  for (Rational& x : inner) x *= order;
  return multiply(A.left, inner);
}

/// Adds the forests that hold trees of `order` nodes, with smaller trees, to those of the smaller.
void add_forests_with(std::vector<ForestClasses>& forests, std::size_t order,
                      const std::vector<Rational>& tree,
                      const std::vector<Rational>& sum_by_count) {
  for (std::size_t size = forests.size() - order; size-- > 0;) {
    for (const auto& [rest, sum] : forests[size]) {
      std::vector<Rational> weights = rest;
      for (std::size_t count = 1; size + count * order < forests.size(); ++count) {
        for (std::size_t i = 0; i < tree.size(); ++i) multiply_by(weights[i], tree[i]);
        forests[size + count * order][weights] += sum * sum_by_count[count];
      }
    }
  }
}

}  // namespace

std::optional<Rational> uniform_squared_error_norm(const ExactMethod<Rational>& method, int order,
                                                   WorkBudget& budget) {
  const auto stages = static_cast<double>(method.stages());
  budget.spend(stages * order * order * order / 2);
  std::vector<ForestClasses> forests(order + 1);
  forests[0][std::vector<Rational>(method.stages(), 1)] = 1;
  TreeSums sums;
  for (int n = 1; n <= order; ++n) {
    const auto tree = common_tree_weights(method.A, forests[n - 1], n);
    if (!tree) return std::nullopt;
    add_forests_with(forests, n, *tree, sums.over_forests_of(n, order / n));
  }
  const SparseVector<Rational> b = to_sparse(method.b);
  Rational square = 0;
  for (const auto& [weights, sum] : forests.back()) {
    square += sum * power(dot(b, weights) - ratio(1, order + 1), 2);
  }
  return square;
}

}  // namespace rkproof
