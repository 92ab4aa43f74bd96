#pragma once

#include <vector>

#include "rkproof/check/assessment.hpp"

namespace rkproof {

/// Searches for the smallest repair and returns it, or its alternatives, as findings. A table that
/// seemed to hold but has a slip in it gets its assessment corrected to `fails`.
std::vector<Finding> diagnose(const Tableau& tableau, const Precision& precision,
                              Assessment& assessment, const Progress& progress);

}  // namespace rkproof
