#pragma once

#include <optional>

#include "rkproof/check/assessment.hpp"

namespace rkproof {

/// A checked repair that moves whole parts of a table: swapped rows of weights, error weights in
/// the place of embedded ones, or a transposed matrix.
std::optional<Finding> find_rearrangement(const Tableau& tableau, const Precision& precision,
                                          const Assessment& before, const Progress& progress);

}  // namespace rkproof
