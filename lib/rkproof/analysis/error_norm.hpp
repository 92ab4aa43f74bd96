#pragma once

#include "rkproof/analysis/figure.hpp"
#include "rkproof/rk/exact_method.hpp"

namespace rkproof {

/// The 2-norm of (b.Phi(t) - 1/gamma(t)) / sigma(t) over the trees with order + 1 nodes, correctly
/// rounded. Only the trees of up to half that size are listed; docs/analysis.md has the argument.
Figure error_norm(const ExactMethod<Surd>& method, int order, WorkBudget& budget);

/// How far rounding may have moved `norm`, that of the table as written. Intervals would overstate
/// this hugely, so it is measured, on tables moved at random within them, and taken ten times over.
Rational error_norm_doubt(const ExactMethod<Ball>& method, int order, const Rational& norm);

/// The square of the same norm, exactly and with far less work, if Phi(t) gamma(t) at each stage
/// depends only on the size of t, as in the approximate Taylor methods. Otherwise nothing.
std::optional<Rational> uniform_squared_error_norm(const ExactMethod<Rational>& method, int order,
                                                   WorkBudget& budget);

}  // namespace rkproof
