#pragma once

#include "rkproof/analysis/figure.hpp"
#include "rkproof/rk/exact_method.hpp"

/// Linear stability. F is Surd, or Ball for a rounded table.
namespace rkproof {

/// Q(z) = 1 + z b (I - zA)^-1 1 in lowest terms, with both constant terms 1.
template <class F>
struct StabilityFunction {
  Polynomial<F> numerator;
  Polynomial<F> denominator;
  /// Q is known to agree with exp through this order, if not further.
  int order = 0;
};

StabilityFunction<Surd> stability_function(const ExactMethod<Surd>& method, WorkBudget& budget);

/// For a rounded table whose conditions hold through `order`, so that Q agrees with exp that far.
StabilityFunction<Ball> stability_function(const ExactMethod<Ball>& method, int order,
                                           WorkBudget& budget);

StabilityFunction<Surd> midpoints(const StabilityFunction<Ball>& q);

/// The largest r with |Q| <= 1 on [-r, 0].
template <class F>
Figure real_interval(const StabilityFunction<F>& q, WorkBudget& budget);

/// The largest r with |Q| <= 1 on [-ir, ir].
template <class F>
Figure imaginary_interval(const StabilityFunction<F>& q, WorkBudget& budget);

/// Whether that r is infinite, which may be clear when r has too few digits to print.
template <class F>
bool is_bounded_on_imaginary_axis(const StabilityFunction<F>& q, WorkBudget& budget);

/// Whether every pole has a positive real part.
bool has_poles_on_right_only(const StabilityFunction<Surd>& q, WorkBudget& budget);
bool has_poles_on_right_only(const StabilityFunction<Ball>& q, WorkBudget& budget);

}  // namespace rkproof
