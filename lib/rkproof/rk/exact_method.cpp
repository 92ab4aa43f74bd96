#include "rkproof/rk/exact_method.hpp"

#include <algorithm>

#include "rkproof/number/rounding.hpp"
#include "rkproof/number/square_classes.hpp"

namespace rkproof {

template <class F>
Polynomial<F> ExactMethod<F>::stability_polynomial() const {
  // With A = UV and M = VU, b A^k 1 = (bU) M^(k-1) (V1), all in the small inner dimension.
  if (!A.is_minimal()) return ExactMethod{A.minimal(), b}.stability_polynomial();
  const std::size_t inner = A.right.size();
  const SparseMatrix<F> small = multiply(A.right, A.left, inner);
  const SparseVector<F> weights = to_sparse(b);
  const SparseVector<F> small_weights = to_sparse(combine_rows(weights, A.left, inner));
  const std::vector<F> ones(stages(), F(1));
  std::vector<F> coefficients{F(1), dot(weights, ones)};
  std::vector<F> x = multiply(A.right, ones);
  for (std::size_t k = 0; !std::ranges::all_of(x, [](const F& v) { return v.is_zero(); }); ++k) {
    if (k == inner) throw InputError("the stability function of an implicit method is rational");
    coefficients.push_back(dot(small_weights, x));
    x = multiply(small, x);
  }
  return Polynomial<F>(std::move(coefficients));
}

bool is_rational_method(const Tableau& tableau, const std::vector<Number>& weights) {
  tableau.validate();
  SquareClasses field;
  bool rational = true;
  const auto scan = [&](const std::vector<Number>& row) {
    for (const Number& entry : row) {
      if (!entry.is_exact()) throw InputError(entry.text() + " has no exact value");
      for (const Surd::Root& root : entry.value().roots()) {
        field.adjoin(root.radicand);
        rational = false;
      }
    }
  };
  std::ranges::for_each(tableau.A, scan);
  scan(weights);
  return rational;
}

template <class F>
ExactMethod<F> to_exact_method(const Tableau& tableau, const std::vector<Number>& weights) {
  const auto values = [](const std::vector<Number>& row) {
    std::vector<F> result;
    result.reserve(row.size());
    for (const Number& entry : row) result.push_back(round_to<F>(entry));
    return result;
  };
  SparseMatrix<F> rows;
  for (const std::vector<Number>& row : tableau.A) rows.push_back(to_sparse(values(row)));
  return {FactoredMatrix<F>::of_rows(std::move(rows), tableau.stages()), values(weights)};
}

template struct ExactMethod<Rational>;
template struct ExactMethod<Surd>;
template ExactMethod<Rational> to_exact_method(const Tableau&, const std::vector<Number>&);
template ExactMethod<Surd> to_exact_method(const Tableau&, const std::vector<Number>&);

}  // namespace rkproof
