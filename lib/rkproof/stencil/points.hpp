#pragma once

#include <cstddef>
#include <vector>

#include "rkproof/number/surd.hpp"

namespace rkproof {

/// LimitError past limits::stencil_points.
void require_stencil_width(std::size_t points);

/// InputError unless the offsets are distinct and enough for the derivative.
void require_stencil_points(int derivative, std::vector<Surd> offsets);

}  // namespace rkproof
