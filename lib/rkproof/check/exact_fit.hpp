#pragma once

#include <optional>
#include <vector>

#include "rkproof/check/conditions.hpp"

namespace rkproof {

/// The one set of values for one or two entries with which the first `count` conditions of a
/// program hold exactly, if it is found. The other entries are exact.
std::optional<std::vector<Surd>> fit_exactly(const Tableau& tableau,
                                             const ConditionProgram& program, std::size_t count,
                                             const std::vector<std::size_t>& entries);

}  // namespace rkproof
