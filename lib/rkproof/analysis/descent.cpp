#include "rkproof/analysis/descent.hpp"

#include <algorithm>

#include "rkproof/algebra/real_roots.hpp"
#include "rkproof/number/arithmetic.hpp"

namespace rkproof {
namespace {

/// The ends of a range are found to a few more digits than are printed.
constexpr int range_digits = figure_digits + 4;

/// The least or the greatest polynomial on x > 0 that the balls allow.
Polynomial<Surd> envelope(const Polynomial<Ball>& p, Rational (Ball::*side)() const) {
  std::vector<Surd> terms;
  for (const Ball& coefficient : p.coefficients()) terms.emplace_back((coefficient.*side)());
  return Polynomial<Surd>(std::move(terms));
}

Ball value_at(const Polynomial<Ball>& p, const Rational& x, WorkBudget& budget) {
  const Ball& top = p.coefficients().back();
  budget.charge(top, 2 * p.coefficients().size());
  return p(Ball(x, top.bits() + 128));
}

/// Whether p rises from 0 for certain, and up to `end` any dip that rounding could hide is
/// negligible beside the height that p has reached.
bool is_sharp_until(const Polynomial<Ball>& p, const Rational& end, WorkBudget& budget) {
  if (std::ranges::find_if_not(p.coefficients(), &Ball::is_zero)->sign() <= 0) return false;
  const Wide blur = value_at(p, end, budget).radius();
  constexpr int samples = 16;
  for (int k = 0; k < samples; ++k) {
    const Ball height = value_at(p, end * ratio(k, samples), budget);
    if (height.sign() > 0 && blur <= height.size() * convincing_agreement) return true;
  }
  return false;
}

/// A point shortly before `end` where p is surely positive, or else 0.
Rational last_sure_point(const Polynomial<Ball>& p, const Rational& end, WorkBudget& budget) {
  for (Rational gap = end * power_of_ten(-range_digits); gap < end; gap *= 2) {
    if (value_at(p, end - gap, budget).sign() > 0) return end - gap;
  }
  return 0;
}

}  // namespace

void Descent<Surd>::add(const Polynomial<Surd>& p) {
  if (auto root = first_descent(p, figure_digits, budget_, end_)) end_ = std::move(root);
}

Figure Descent<Surd>::figure() const { return end_ ? Figure{*end_} : Figure{}; }

void Descent<Ball>::add(const Polynomial<Ball>& p) {
  std::vector<Ball> terms = p.coefficients();
  std::ranges::replace_if(terms, &Ball::is_negligible, Ball());
  if (std::ranges::all_of(terms, [](const Ball& x) { return x.is_zero() || x.sign() > 0; })) return;
  const Polynomial<Ball>& kept = polynomials_.emplace_back(std::move(terms));
  if (auto root = first_descent(envelope(kept, &Ball::upper), range_digits, budget_, latest_)) {
    latest_ = std::move(root);
    decisive_ = polynomials_.size() - 1;
  }
}

std::optional<Rational> Descent<Ball>::soonest() const {
  std::optional<Rational> least = latest_;
  for (std::size_t k = 0; k < polynomials_.size(); ++k) {
    const Polynomial<Ball>& p = polynomials_[k];
    if (latest_ && is_sharp_until(p, *latest_, budget_)) {
      if (k == decisive_) least = std::min(*least, last_sure_point(p, *latest_, budget_));
    } else if (auto root = first_descent(envelope(p, &Ball::lower), range_digits, budget_, least)) {
      least = std::move(root);
    }
  }
  return least;
}

bool Descent<Ball>::is_infinite() const {
  if (!latest_ && soonest()) fail_for_want_of_digits();
  return !latest_;
}

Figure Descent<Ball>::figure() const {
  if (is_infinite()) return {};
  if (is_zero()) return {Surd()};
  return figure_between(*soonest(), *latest_ * (1 + power_of_ten(1 - range_digits)));
}

}  // namespace rkproof
