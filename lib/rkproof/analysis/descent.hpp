#pragma once

#include <optional>
#include <vector>

#include "rkproof/analysis/figure.hpp"

namespace rkproof {

/// The largest r such that none of some polynomials is negative on (0, r). Stability intervals and
/// the SSP coefficient are of this kind. F is Surd, or Ball for a rounded table.
template <class F>
class Descent;

template <>
class Descent<Surd> {
 public:
  explicit Descent(WorkBudget& budget) : budget_(budget) {}

  void add(const Polynomial<Surd>& p);
  /// Zero, whatever else is added.
  bool is_zero() const { return end_ && end_->is_zero(); }
  bool is_infinite() const { return !end_; }
  Figure figure() const;

 private:
  WorkBudget& budget_;
  std::optional<Rational> end_;
};

/// r is no later than where the greatest polynomials that the balls allow turn negative, and no
/// sooner than where the least do. But a polynomial may only touch zero, as |Q| touches 1 in a
/// Chebyshev method. Rounding cannot tell that from a slight dip, so it counts as an equality.
template <>
class Descent<Ball> {
 public:
  explicit Descent(WorkBudget& budget) : budget_(budget) {}

  void add(const Polynomial<Ball>& p);
  bool is_zero() const { return latest_ && latest_->is_zero(); }
  /// These two throw LimitError if rounding leaves the answer in doubt.
  bool is_infinite() const;
  Figure figure() const;

 private:
  std::optional<Rational> soonest() const;

  WorkBudget& budget_;
  std::vector<Polynomial<Ball>> polynomials_;  ///< Those that might turn negative.
  std::optional<Rational> latest_;
  std::size_t decisive_ = 0;  ///< The one that is surely negative just after latest_.
};

}  // namespace rkproof
