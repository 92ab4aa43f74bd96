#pragma once

#include <optional>

#include "rkproof/check/check.hpp"
#include "rkproof/check/precision.hpp"

namespace rkproof {

/// How a stencil stands by its moment conditions: the sum of w_j x_j^k is derivative! for
/// k = derivative, and 0 for every other k below derivative + accuracy.
struct MomentAssessment {
  /// None if every moment is met.
  std::optional<int> accuracy;
  /// The first moment that is not met, and its value.
  int unmet_power = 0;
  Surd unmet_value;
  /// The largest miss among those that are met, relative to the sum of the terms' sizes.
  long double level = 0;
  Verdict verdict = Verdict::undecided;
};

/// The sum of w_j x_j^k, less what it should be.
Surd moment_residual(const Stencil& stencil, int k);

/// With a `tolerance`, that is all that a moment may miss by, in the measure of `level`.
MomentAssessment assess_moments(const Stencil& stencil, const Precision& precision,
                                std::optional<long double> tolerance = {});

}  // namespace rkproof
