#include "rkproof/analysis/stability.hpp"

#include <cmath>

#include "rkproof/algebra/real_roots.hpp"
#include "rkproof/algebra/square_free.hpp"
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

Polynomial<Ball> without_vanishing_top(const Polynomial<Ball>& p) {
  std::vector<Ball> terms = p.coefficients();
  while (!terms.empty() && vanishes(terms.back())) terms.pop_back();
  return Polynomial<Ball>(std::move(terms));
}

/// The same, but LimitError unless the terms dropped are far below the trend of those kept. Without
/// such a gap they are not zero, only lost in the rounding.
Polynomial<Ball> with_certain_degree(const Polynomial<Ball>& p) {
  Polynomial<Ball> kept = without_vanishing_top(p);
  if (kept.is_zero()) fail_for_want_of_digits();
  const auto root = [&](int k) { return k < 1 ? 1 : std::pow(kept[k].size(), 1.0L / k); };
  long double ratio = root(kept.degree());
  // A last term that is all but zero itself sets no trend.
  if (ratio < root(kept.degree() - 1) / 100) ratio = root(kept.degree() - 1);
  for (std::size_t k = kept.coefficients().size(); k < p.coefficients().size(); ++k) {
    if (p[k].radius() > std::pow(ratio, k) / 10) fail_for_want_of_digits();
  }
  return kept;
}

/// Quotient and remainder, where a remainder that may be zero is zero.
std::pair<Polynomial<Ball>, Polynomial<Ball>> divide_rounded(const Polynomial<Ball>& a,
                                                             const Polynomial<Ball>& b) {
  const auto [quotient, remainder] = divide(a, b);
  std::vector<Ball> terms = remainder.coefficients();
  terms.resize(static_cast<std::size_t>(b.degree()));
  return {quotient, without_vanishing_top(Polynomial<Ball>(std::move(terms)))};
}

/// The same midpoints, with every radius times `factor`.
Polynomial<Ball> with_scaled_radii(const Polynomial<Ball>& p, long double factor, long bits) {
  std::vector<Ball> terms;
  for (const Ball& x : p.coefficients()) terms.emplace_back(x.middle(), bits, x.radius() * factor);
  return Polynomial<Ball>(std::move(terms));
}

Polynomial<Ball> with_constant_one(const Polynomial<Ball>& p) {
  std::vector<Ball> terms = p.coefficients();
  for (Ball& term : terms) term /= p[0];
  terms[0] = 1;
  return Polynomial<Ball>(std::move(terms));
}

/// Radii grow along Euclid's algorithm until anything looks like zero, so its answer counts only if
/// it divides both polynomials nearly as closely as they are known.
void cancel_rounded_factor(StabilityFunction<Ball>& q, long bits) {
  Polynomial<Ball> factor = q.numerator;
  for (Polynomial<Ball> next = q.denominator; !next.is_zero();) {
    factor = std::exchange(next, divide_rounded(factor, next).second);
  }
  if (factor.degree() < 1 || vanishes(factor[0])) return;
  const Polynomial<Ball> sharp = with_scaled_radii(factor, 0, bits);
  const auto divides = [&](const Polynomial<Ball>& p) {
    return divide_rounded(with_scaled_radii(p, 10, bits), sharp).second.is_zero();
  };
  if (!divides(q.numerator) || !divides(q.denominator)) return;
  const Polynomial<Ball> above = divide(q.numerator, factor).first;
  const Polynomial<Ball> below = divide(q.denominator, factor).first;
  if (vanishes(above[0]) || vanishes(below[0])) return;
  q = {with_constant_one(above), with_constant_one(below), q.order};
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
  auto [below, series] = determinant_and_series(method, budget);
  const long bits = series[1].bits();
  for (int k = 1; k <= order && k < std::ssize(series); ++k) {
    series[static_cast<std::size_t>(k)] = Ball(ratio(1, factorial(k)), bits);
  }
  below = with_constant_one(with_certain_degree(below));
  const auto above = truncated_product(below.coefficients(), series, series.size(), budget);
  StabilityFunction<Ball> q{with_constant_one(with_certain_degree(above)), below, order};
  if (below.degree() > 0) cancel_rounded_factor(q, bits);
  return q;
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
  Figure bound;
  lower_to_descent(bound, mirrored(q.denominator - q.numerator), budget);
  lower_to_descent(bound, mirrored(q.denominator + q.numerator), budget);
  return settled(bound);
}

template <class F>
Figure imaginary_interval(const StabilityFunction<F>& q, WorkBudget& budget) {
  std::vector<F> margin = (squared_on_imaginary_axis(q.denominator, budget) -
                           squared_on_imaginary_axis(q.numerator, budget))
                              .coefficients();
  // |exp(iy)| = 1, so these terms are zero however the table is rounded.
  std::fill_n(margin.begin(), std::min<std::ptrdiff_t>(q.order + 1, std::ssize(margin)), F(0));
  Figure bound;
  lower_to_descent(bound, Polynomial<F>(std::move(margin)), budget);
  return settled(bound);
}

bool has_poles_on_right_only(const StabilityFunction<Surd>& q, WorkBudget& budget) {
  return is_hurwitz(mirrored(q.denominator), budget);
}

bool has_poles_on_right_only(const StabilityFunction<Ball>& q, WorkBudget& budget) {
  return has_poles_on_right_only(midpoints(q), budget);
}

template Figure real_interval(const StabilityFunction<Surd>&, WorkBudget&);
template Figure real_interval(const StabilityFunction<Ball>&, WorkBudget&);
template Figure imaginary_interval(const StabilityFunction<Surd>&, WorkBudget&);
template Figure imaginary_interval(const StabilityFunction<Ball>&, WorkBudget&);

}  // namespace rkproof
