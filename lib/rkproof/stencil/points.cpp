#include "rkproof/stencil/points.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"

namespace rkproof {

void require_stencil_width(std::size_t points) {
  if (points > limits::stencil_points) {
    throw LimitError(fmt::format("a stencil of {} points is past the limit of {}", points,
                                 limits::stencil_points));
  }
}

void require_stencil_points(int derivative, std::vector<Surd> offsets) {
  if (derivative < 0) throw InputError("the order of the derivative must not be negative");
  require_stencil_width(offsets.size());
  if (std::ssize(offsets) <= derivative) {
    throw InputError(fmt::format("too few points: derivative {} needs at least {}, not {}",
                                 derivative, derivative + 1L, offsets.size()));
  }
  std::sort(offsets.begin(), offsets.end());
  if (const auto twice = std::ranges::adjacent_find(offsets); twice != offsets.end()) {
    throw InputError(fmt::format("the offset {} is repeated", to_string(*twice)));
  }
}

}  // namespace rkproof
