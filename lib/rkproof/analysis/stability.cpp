#include "rkproof/analysis/stability.hpp"

#include "rkproof/algebra/real_roots.hpp"
#include "rkproof/algebra/square_free.hpp"
#include "rkproof/analysis/common_factor.hpp"
#include "rkproof/analysis/descent.hpp"
#include "rkproof/analysis/matrix_work.hpp"

namespace rkproof {
namespace {

/// The denominator det(I - zA), and as many terms of the series of Q as the numerator can have.
template <class F>
std::pair<Polynomial<F>, std::vector<F>> determinant_and_series(const ExactMethod<F>& method,
                                                                WorkBudget& budget) {
  // With A = UV and M = VU, det(I - zA) = det(I - zM) and b A^k 1 = (bU) M^(k-1) (V1).
  const FactoredMatrix<F>& A = method.A;
  const std::size_t inner = A.right.size();
  const SparseMatrix<F> small = multiply(A.right, A.left, inner, budget);
  const SparseVector<F> b = to_sparse(method.b);
  const SparseVector<F> small_b = to_sparse(combine_rows(b, A.left, inner, budget));
  const std::vector<F> ones(method.stages(), F(1));
  std::vector<F> series{F(1), dot(b, ones, budget)};
  std::vector<F> x = multiply(A.right, ones, budget);
  while (series.size() <= std::min(inner + 1, method.stages())) {
    series.push_back(dot(small_b, x, budget));
    x = multiply(small, x, budget);
  }
  return {resolvent_determinant(small, budget), std::move(series)};
}

/// A stage that the result does not depend on would put a common factor into N and D, and rounding
/// makes one hard to recognise. The left factor of A is the identity.
ExactMethod<Ball> without_unused_stages(ExactMethod<Ball> method) {
  std::vector<bool> used(method.stages());
  for (SparseVector<Ball> pending = to_sparse(method.b); !pending.empty();) {
    const std::size_t i = pending.back().index;
    pending.pop_back();
    if (used[i]) continue;
    used[i] = true;
    for (const auto& entry : method.A.right[i]) {
      if (!used[entry.index]) pending.push_back(entry);
    }
  }
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (!used[i]) method.A.right[i].clear();
  }
  return method;
}

Polynomial<Ball> with_constant_one(const Polynomial<Ball>& p) {
  std::vector<Ball> terms = p.coefficients();
  for (Ball& term : terms) term /= p[0];
  terms[0] = 1;
  return Polynomial<Ball>(std::move(terms));
}

/// |p(iy)|^2, which is p(z) p(-z) at z^2 = -y^2, as a polynomial in y.
template <class F>
Polynomial<F> squared_on_imaginary_axis(const Polynomial<F>& p, WorkBudget& budget) {
  std::vector<F> terms = truncated_product(p.coefficients(), mirrored(p).coefficients(),
                                           2 * p.coefficients().size(), budget)
                             .coefficients();
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (k % 2 == 1) terms[k] = F(0);
    if (k % 4 == 2) terms[k] = -terms[k];
  }
  return Polynomial<F>(std::move(terms));
}

template <class F>
Descent<F> imaginary_descent(const StabilityFunction<F>& q, WorkBudget& budget) {
  std::vector<F> margin = (squared_on_imaginary_axis(q.denominator, budget) -
                           squared_on_imaginary_axis(q.numerator, budget))
                              .coefficients();
  // |exp(iy)| = 1, so these terms are zero however the table is rounded.
  std::fill_n(margin.begin(), std::min<std::ptrdiff_t>(q.order + 1, std::ssize(margin)), F(0));
  Descent<F> descent(budget);
  descent.add(Polynomial<F>(std::move(margin)));
  return descent;
}

}  // namespace

StabilityFunction<Surd> stability_function(const ExactMethod<Surd>& method, WorkBudget& budget) {
  const auto [below, series] = determinant_and_series(method, budget);
  const auto above = truncated_product(below.coefficients(), series, series.size(), budget);
  if (below.degree() == 0) return {above, below};
  Polynomial<Surd> common = common_factor(above, below, budget);
  common *= Polynomial<Surd>(Surd(1) / common[0]);
  return {divide(above, common).first, divide(below, common).first};
}

StabilityFunction<Ball> stability_function(const ExactMethod<Ball>& method, int order,
                                           WorkBudget& budget) {
  auto [below, series] = determinant_and_series(without_unused_stages(method), budget);
  const long bits = series[1].bits();
  for (int k = 1; k <= order && k < std::ssize(series); ++k) {
    series[static_cast<std::size_t>(k)] = Ball(ratio(1, factorial(k)), bits);
  }
  below = with_certain_degree(below);
  Polynomial<Ball> above =
      with_certain_degree(truncated_product(below.coefficients(), series, series.size(), budget));
  if (const Polynomial<Ball> factor = common_factor(above, below, budget); factor.degree() > 0) {
    above = divide(above, factor).first;
    below = divide(below, factor).first;
  }
  return {with_constant_one(above), with_constant_one(below), order};
}

StabilityFunction<Surd> midpoints(const StabilityFunction<Ball>& q) {
  const auto middle = [](const Polynomial<Ball>& p) {
    std::vector<Surd> terms;
    for (const Ball& x : p.coefficients()) terms.emplace_back(x.middle());
    return Polynomial<Surd>(std::move(terms));
  };
  return {middle(q.numerator), middle(q.denominator)};
}

template <class F>
Figure real_interval(const StabilityFunction<F>& q, WorkBudget& budget) {
  // D^2 - N^2 = (D - N)(D + N), and coprime factors never change sign together.
  Descent<F> descent(budget);
  descent.add(mirrored(q.denominator - q.numerator));
  descent.add(mirrored(q.denominator + q.numerator));
  return descent.figure();
}

template <class F>
Figure imaginary_interval(const StabilityFunction<F>& q, WorkBudget& budget) {
  return imaginary_descent(q, budget).figure();
}

template <class F>
bool is_bounded_on_imaginary_axis(const StabilityFunction<F>& q, WorkBudget& budget) {
  return imaginary_descent(q, budget).is_infinite();
}

bool has_poles_on_right_only(const StabilityFunction<Surd>& q, WorkBudget& budget) {
  return is_hurwitz(mirrored(q.denominator), budget);
}

bool has_poles_on_right_only(const StabilityFunction<Ball>& q, WorkBudget& budget) {
  // Routh's scheme, as in is_hurwitz(), on the reciprocals of the roots, whose leading term is 1.
  std::vector<Ball> rows = mirrored(q.denominator).coefficients();
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    if (vanishes(rows[i + 1]) || rows[i + 1].sign() < 0) return false;
    const Ball factor = rows[i] / rows[i + 1];
    budget.charge(factor, rows.size() - i);
    for (std::size_t k = i + 2; k + 1 < rows.size(); k += 2) rows[k] -= factor * rows[k + 1];
  }
  return true;
}

template bool is_bounded_on_imaginary_axis(const StabilityFunction<Surd>&, WorkBudget&);
template bool is_bounded_on_imaginary_axis(const StabilityFunction<Ball>&, WorkBudget&);
template Figure real_interval(const StabilityFunction<Surd>&, WorkBudget&);
template Figure real_interval(const StabilityFunction<Ball>&, WorkBudget&);
template Figure imaginary_interval(const StabilityFunction<Surd>&, WorkBudget&);
template Figure imaginary_interval(const StabilityFunction<Ball>&, WorkBudget&);

}  // namespace rkproof
