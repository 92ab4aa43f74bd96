#pragma once

#include <type_traits>
#include <vector>

#include "rkproof/algebra/factored_matrix.hpp"
#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/rk/tableau.hpp"

namespace rkproof {

/// A and one row of weights over an exact field, Rational or Surd.
template <class F>
struct ExactMethod {
  FactoredMatrix<F> A;
  std::vector<F> b;

  std::size_t stages() const { return b.size(); }

  /// 1 + sum of z^k b A^(k-1) 1. InputError if the sum does not end, as for an implicit method.
  Polynomial<F> stability_polynomial() const;
};

/// Whether A and the weights are all rational. InputError if one is not exact, LimitError if
/// together they hold too many independent square roots.
bool is_rational_method(const Tableau& tableau, const std::vector<Number>& weights);

template <class F>
ExactMethod<F> to_exact_method(const Tableau& tableau, const std::vector<Number>& weights);

/// Calls `action` with A and the weights over the cheaper of the two fields that holds them.
template <class Action>
auto with_exact_method(const Tableau& tableau, const std::vector<Number>& weights, Action action) {
  if (is_rational_method(tableau, weights)) {
    return action(to_exact_method<Rational>(tableau, weights));
  }
  return action(to_exact_method<Surd>(tableau, weights));
}

}  // namespace rkproof
