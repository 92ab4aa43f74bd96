#include "rkproof/algebra/real_roots.hpp"

#include "rkproof/algebra/square_free.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof {
namespace {

using SurdCoefficients = std::vector<Surd>;

/// The sign just right of 0.
int initial_sign(const SurdCoefficients& p) {
  for (const Surd& coefficient : p) {
    if (!coefficient.is_zero()) return coefficient.sign();
  }
  return 0;
}

/// By Descartes' rule, the number of positive roots or an even number more.
int sign_variations(const SurdCoefficients& p) {
  int count = 0;
  int last = 0;
  for (const Surd& coefficient : p) {
    const int sign = coefficient.sign();
    if (sign * last < 0) ++count;
    if (sign != 0) last = sign;
  }
  return count;
}

/// p(x + 1).
SurdCoefficients shifted_by_one(SurdCoefficients p, WorkBudget& budget) {
  for (const Surd& coefficient : p) {
    const auto each = static_cast<double>(coefficient.roots().size() + 1) +
                      static_cast<double>(bit_size(coefficient)) / 2000;
    budget.spend(each * static_cast<double>(p.size() + 8) / 2);
  }
  for (std::size_t i = 0; i + 1 < p.size(); ++i) {
    for (std::size_t k = p.size() - 1; k-- > i;) p[k] += p[k + 1];
  }
  return p;
}

/// A positive multiple of p(factor x), with whole coefficients if p has them.
SurdCoefficients stretched(SurdCoefficients p, const Rational& factor) {
  Integer scale = power(denominator(factor), p.size() - 1);
  for (Surd& coefficient : p) {
    coefficient *= Rational(scale);
    scale = scale / denominator(factor) * numerator(factor);
  }
  return p;
}

/// A positive multiple without denominators, so that sums take no gcd.
SurdCoefficients without_denominators(SurdCoefficients p, WorkBudget& budget) {
  Integer common = 1;
  for (const Surd& coefficient : p) {
    common = lcm(common, denominator(coefficient.rational_part()));
    for (const Surd::Root& root : coefficient.roots()) {
      common = lcm(common, denominator(root.coefficient));
    }
    budget.charge(Surd(Rational(common)));
  }
  for (Surd& coefficient : p) coefficient *= Rational(common);
  return p;
}

/// A polynomial on [low, low + width), moved to [0, 1).
struct RootInterval {
  SurdCoefficients p;
  Rational low;
  Rational width;
  int depth = 0;
};

/// Bisects by Descartes' rule, from the left, until the first change of sign stands alone.
class DescentSearch {
 public:
  DescentSearch(const Polynomial<Surd>& p, int digits, WorkBudget& budget)
      : p_(without_denominators(p.coefficients(), budget)), digits_(digits), budget_(budget) {}

  /// Bisection never isolates a repeated root, so unless there is none, gives up when deep.
  std::optional<Rational> run(const std::optional<Rational>& below, bool square_free) {
    square_free_ = square_free;
    if (below) return search({stretched(p_.coefficients(), *below), 0, *below});
    // [0, 1), [1, 3), [3, 7) and so on, until no root can lie further right.
    RootInterval next{p_.coefficients(), 0, 1};
    while (initial_sign(next.p) < 0 || sign_variations(next.p) > 0) {
      if (auto found = search(next); found || gave_up_) return found;
      next = {stretched(shifted_by_one(std::move(next.p), budget_), 2), next.low + next.width,
              2 * next.width};
    }
    return std::nullopt;
  }

  bool gave_up() const { return gave_up_; }

 private:
  static constexpr int suspicious_depth = 24;

  std::optional<Rational> search(RootInterval whole) {
    std::vector<RootInterval> pending;
    pending.push_back(std::move(whole));
    while (!pending.empty()) {
      RootInterval part = std::move(pending.back());
      pending.pop_back();
      if (initial_sign(part.p) < 0) return part.low;
      // (1 + x)^n p(1 / (1 + x)) has a positive root for each root of p in (0, 1).
      const int roots = sign_variations(shifted_by_one({part.p.rbegin(), part.p.rend()}, budget_));
      if (roots == 0) continue;
      if (roots == 1) return refine(part.low, part.low + part.width);
      gave_up_ = !square_free_ && part.depth == suspicious_depth;
      if (gave_up_) break;
      const Rational half = part.width / 2;
      SurdCoefficients left = stretched(std::move(part.p), ratio(1, 2));
      pending.push_back({shifted_by_one(left, budget_), part.low + half, half, part.depth + 1});
      pending.push_back({std::move(left), part.low, half, part.depth + 1});
    }
    return std::nullopt;
  }

  int sign_at(const Rational& x) {
    Surd value;
    for (const Surd& term : stretched(p_.coefficients(), x)) value += term;
    budget_.spend(operation_cost(value) * p_.degree() / 4);
    return value.sign();
  }

  /// (low, high) holds one root, where p falls.
  Rational refine(Rational low, Rational high) {
    for (bool try_tie = false;; try_tie = !try_tie) {
      const Rational lower = rounded(low);
      const Rational upper = rounded(high);
      if (lower == upper) return low;
      // The root may be the very point where the rounding changes, which halving would never meet.
      const Rational tie = (lower + upper) / 2;
      const bool close = (high - low) * power_of_ten(digits_) < low;
      const Rational x = try_tie && close && low < tie && tie < high ? tie : (low + high) / 2;
      const int sign = sign_at(x);
      if (sign == 0) return x;
      (sign > 0 ? low : high) = x;
    }
  }

  Rational rounded(const Rational& x) const {
    if (x.is_zero()) return x;
    const Rational unit = power_of_ten(decimal_exponent(x) + 1 - digits_);
    return Rational(nearest_integer(x / unit)) * unit;
  }

  Polynomial<Surd> p_;
  int digits_;
  WorkBudget& budget_;
  bool square_free_ = false;
  bool gave_up_ = false;
};

}  // namespace

std::optional<Rational> first_descent(const Polynomial<Surd>& p, int digits, WorkBudget& budget,
                                      const std::optional<Rational>& below) {
  if (below && below->is_zero()) return std::nullopt;
  if (initial_sign(p.coefficients()) < 0) return Rational(0);
  if (sign_variations(p.coefficients()) == 0) return std::nullopt;
  DescentSearch direct(p, digits, budget);
  if (auto found = direct.run(below, false); !direct.gave_up()) return found;

  // The factors of odd multiplicity carry every change of sign.
  const std::vector<Polynomial<Surd>> factors = square_free_factors(p, budget);
  Polynomial<Surd> odd(Surd(p.coefficients().back().sign()));
  for (std::size_t k = 0; k < factors.size(); k += 2) odd *= factors[k];
  return DescentSearch(odd, digits, budget).run(below, true);
}

bool is_hurwitz(const Polynomial<Surd>& p, WorkBudget& budget) {
  // Highest power first; each pass turns two interleaved rows of the scheme into the next two.
  SurdCoefficients rows(p.coefficients().rbegin(), p.coefficients().rend());
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    if (rows[i + 1].sign() != rows[0].sign()) return false;
    const Surd factor = rows[i] / rows[i + 1];
    budget.charge(factor, rows.size() - i);
    for (std::size_t k = i + 2; k + 1 < rows.size(); k += 2) rows[k] -= factor * rows[k + 1];
  }
  return true;
}

}  // namespace rkproof
