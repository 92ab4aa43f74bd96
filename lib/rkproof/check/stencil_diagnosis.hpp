#pragma once

#include <vector>

#include "rkproof/check/moments.hpp"

namespace rkproof {

/// As diagnose() for a tableau: a wrong scale, or one or two wrong entries.
std::vector<Finding> diagnose(const Stencil& stencil, const Precision& precision,
                              MomentAssessment& assessment);

}  // namespace rkproof
