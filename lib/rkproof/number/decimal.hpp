#pragma once

#include <string>

#include "rkproof/number/number.hpp"

namespace rkproof {

/// Ties go to the even integer.
Integer nearest_integer(const Rational& x);

/// floor(log10 |x|), exactly. x is not zero.
long decimal_exponent(const Rational& x);

/// Correctly rounded to `digits` significant digits, ties to even, with trailing zeros kept:
/// "0.2500", "-1.333e-7", "1.235e6". Zero is "0".
std::string to_decimal(const Number& value, int digits);

}  // namespace rkproof
