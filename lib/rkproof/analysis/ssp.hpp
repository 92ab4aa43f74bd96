#pragma once

#include "rkproof/analysis/figure.hpp"
#include "rkproof/rk/exact_method.hpp"

namespace rkproof {

/// The radius of absolute monotonicity of the stages that the result depends on. With K the matrix
/// A above b, it is the largest r up to which K (I + rK)^-1 and (I + rK)^-1 1 are not negative.
/// F is Surd, or Ball for a rounded table.
template <class F>
Figure ssp_coefficient(const ExactMethod<F>& method, WorkBudget& budget);

}  // namespace rkproof
