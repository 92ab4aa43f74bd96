#pragma once

#include <optional>
#include <string>

#include "rkproof/check/check.hpp"
#include "rkproof/check/precision.hpp"
#include "rkproof/check/repair/fit.hpp"

namespace rkproof {

/// One entry put right.
struct Correction {
  std::string entry;
  Number found;
  Number expected;
  std::string slip = {};  ///< "one digit differs", if it is one slip of the hand away.
  int good_digits = 0;    ///< Of a rounded value.
};

/// Writes the right value as the table's author would have.
Correction make_correction(std::string entry, const Number& found, const FittedValue& fitted,
                           const Precision& precision);

Finding entry_finding(const Correction& correction, int repair);

/// A fraction within `reach` of the value that is too short to be so near by chance.
std::optional<Rational> simple_fraction(const Surd& value, const Wide& reach);

}  // namespace rkproof
