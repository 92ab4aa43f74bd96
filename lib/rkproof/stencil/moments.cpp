#include "rkproof/stencil/moments.hpp"

#include <fmt/format.h>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"

namespace rkproof {
namespace {

/// Multiplies the values by their common denominator, which is returned, so that sums take no gcds.
Rational clear_stencil_denominators(std::vector<Surd>& values) {
  Integer common = 1;
  for (const Surd& value : values) {
    common = lcm(common, denominator(value.rational_part()));
    if (msb(common) > 2 * limits::value_bits) {
      throw LimitError(fmt::format("the stencil's common denominator is past the limit of {} bits",
                                   2 * limits::value_bits));
    }
  }
  for (Surd& value : values) value *= Rational(common);
  return {common};
}

}  // namespace

std::optional<int> first_missed_moment(int derivative, std::vector<Surd> offsets,
                                       std::vector<Surd> weights, const Progress& progress) {
  const Rational target = clear_stencil_denominators(weights) * factorial(derivative) *
                          power(clear_stencil_denominators(offsets), derivative);
  std::size_t work = 0;
  // n moments in a row are zero only if every weight away from 0 is.
  for (int k = 0; k <= derivative + std::ssize(weights); ++k) {
    if (progress) progress(fmt::format("moment {}", k));
    Surd moment;
    for (std::size_t j = 0; j < weights.size(); ++j) {
      moment += weights[j];
      work += bit_size(weights[j]) * (1 + bit_size(offsets[j]) / 256);
      weights[j] *= offsets[j];
    }
    if (moment != (k == derivative ? Surd(target) : Surd())) return k;
    if (work > limits::moment_work)
      throw LimitError("the stencil's moments are past the limit on work");
  }
  return std::nullopt;
}

}  // namespace rkproof
