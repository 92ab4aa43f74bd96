#pragma once

#include <optional>

#include "rkproof/number/big_float.hpp"
#include "rkproof/number/expression.hpp"
#include "rkproof/number/number.hpp"

namespace rkproof {

/// Digits that the value() of an inexact Number is good to, relative to the larger of it and 1.
inline constexpr int inexact_digits = 100;

/// The exact value of an expression without variables, or nothing if it leaves the rationals
/// extended by their square roots.
std::optional<Surd> evaluate_exactly(const Expression& expression);

/// An expression without variables, with every operation rounded to `bits`.
BigFloat evaluate_rounded(const Expression& expression, long bits);

}  // namespace rkproof
