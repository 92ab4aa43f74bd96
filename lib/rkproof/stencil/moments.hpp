#pragma once

#include <optional>
#include <vector>

#include "rkproof/number/surd.hpp"
#include "rkproof/progress.hpp"

namespace rkproof {

/// The least k for which sum w_j x_j^k is not what that derivative needs, in exact arithmetic.
/// Nothing for the stencil that just returns u(x). LimitError past the limit on work.
std::optional<int> first_missed_moment(int derivative, std::vector<Surd> offsets,
                                       std::vector<Surd> weights, const Progress& progress);

}  // namespace rkproof
