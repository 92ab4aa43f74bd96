#pragma once

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/analysis/ball.hpp"

/// Cancelling in a fraction of rounded polynomials. Each throws LimitError if it is in doubt.
namespace rkproof {

/// Without the top terms that count as zero.
Polynomial<Ball> with_certain_degree(const Polynomial<Ball>& p);

/// The greatest common divisor of two polynomials of certain degree.
Polynomial<Ball> common_factor(const Polynomial<Ball>& a, const Polynomial<Ball>& b,
                               WorkBudget& budget);

}  // namespace rkproof
