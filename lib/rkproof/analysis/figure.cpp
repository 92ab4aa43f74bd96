#include "rkproof/analysis/figure.hpp"

#include <cmath>

#include "rkproof/algebra/real_roots.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof {
namespace {

std::optional<Rational> descent_below(const Figure& bound, const Polynomial<Surd>& p,
                                      WorkBudget& budget) {
  std::optional<Rational> below;
  if (bound.value) below = bound.value->rational_part();
  return first_descent(p, figure_digits, budget, below);
}

/// The greatest polynomial on x > 0 that the balls allow.
Polynomial<Surd> upper_envelope(const Polynomial<Ball>& p) {
  std::vector<Surd> upper;
  for (const Ball& coefficient : p.coefficients()) upper.emplace_back(coefficient.upper());
  return Polynomial<Surd>(std::move(upper));
}

/// The sign of the lowest term that is not zero for all the table can tell.
int lowest_certain_sign(const Polynomial<Ball>& p) {
  for (const Ball& coefficient : p.coefficients()) {
    if (coefficient.sign() != 0) return coefficient.sign();
  }
  return 0;
}

}  // namespace

std::string to_string(const Figure& figure) {
  if (!figure.value) return "inf";
  return figure.digits == 0 ? to_string(*figure.value) : to_decimal(*figure.value, figure.digits);
}

Figure to_figure(const Surd& x) { return {x, 0}; }

Figure to_figure(const Ball& x) {
  if (x.sign() == 0) return {Surd(), 0};
  if (x.radius() == 0) return {x.middle(), 0};
  // The radius is at most half a unit in the last place.
  const long double digits = std::floor(std::log10(x.size())) + 1 - std::log10(2 * x.radius());
  return {x.middle(), static_cast<int>(std::clamp<long double>(digits, 1, figure_digits))};
}

void lower_to_descent(Figure& bound, const Polynomial<Surd>& p, WorkBudget& budget) {
  if (const auto root = descent_below(bound, p, budget)) bound = {*root};
}

void lower_to_descent(Figure& bound, const Polynomial<Ball>& p, WorkBudget& budget) {
  const auto root = descent_below(bound, upper_envelope(p), budget);
  if (!root) return;
  // A digit holds if p is positive for certain half a unit of it before the root.
  const auto holds = [&](int digits) {
    const Rational before = *root - power_of_ten(decimal_exponent(*root) + 1 - digits) / 2;
    return p(Ball(before, 256)).sign() > 0;
  };
  int digits = figure_digits;
  while (digits > 0 && !root->is_zero() && !holds(digits)) --digits;
  // Such a root is where the radii of vanishing terms are overtaken.
  const bool from_start = digits == 0 && lowest_certain_sign(p) < 0;
  bound = from_start ? Figure{Surd()} : Figure{*root, digits};
}

Figure settled(Figure bound) {
  if (bound.digits == 0) fail_for_want_of_digits();
  return bound;
}

}  // namespace rkproof
