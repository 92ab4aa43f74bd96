#pragma once

#include <cstddef>

#include "rkproof/limits.hpp"
#include "rkproof/number/surd.hpp"

namespace rkproof {

/// The work of one product and sum of numbers of this size. A unit is roughly 0.1 microseconds.
double operation_cost(const Surd& x);

/// Counts arithmetic, so that a computation of unforeseeable size stops at the same point on every
/// machine.
class WorkBudget {
 public:
  explicit WorkBudget(double units = limits::analysis_work) : limit_(units) {}

  /// LimitError once the total passes the limit.
  void spend(double units);

  /// Spends `count` operations on numbers the size of x.
  template <class F>
  void charge(const F& x, std::size_t count = 1) {
    spend(operation_cost(x) * static_cast<double>(count));
  }

 private:
  double limit_;
  double spent_ = 0;
};

}  // namespace rkproof
