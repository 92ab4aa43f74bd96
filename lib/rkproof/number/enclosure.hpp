#pragma once

#include <utility>

#include "rkproof/number/evaluate.hpp"

namespace rkproof {

/// Applies a monotone rounding to a Number. An irrational value lies on no rounding boundary, so
/// its bounds are tightened, from `bits` on, until both round alike. An inexact Number has no
/// rigorous bounds and is evaluated again with ample guard digits.
template <class Round>
auto round_correctly(const Number& number, long bits, Round round) {
  const Surd& value = number.value();
  if (!number.is_exact() && !value.is_zero()) {
    const long guarded = bits + bits_for_digits(4L * inexact_digits);
    return round(evaluate_rounded(parse_expression(number.text()), guarded).to_rational());
  }
  if (value.is_rational()) return round(value.rational_part());
  for (auto precision = static_cast<unsigned long>(bits) + 32;; precision *= 2) {
    const auto [low, high] = value.enclose(precision);
    auto rounded = round(low);
    if (rounded == round(high)) return rounded;
  }
}

}  // namespace rkproof
