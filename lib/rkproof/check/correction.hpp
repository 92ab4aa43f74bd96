#pragma once

#include <string>

#include "rkproof/check/check.hpp"
#include "rkproof/check/precision.hpp"

namespace rkproof {

/// The right value for one entry, written as its table would write it.
struct Correction {
  std::string entry;
  Number found;
  Number expected;
  /// How the one could have been typed for the other, such as "one digit differs"; or empty.
  std::string slip;
  /// For a value that was fitted to a rounded table, the significant digits that hold; else 0.
  int good_digits = 0;
};

/// `value` is right to within `uncertainty`, which is 0 if it is exact.
Correction make_correction(std::string entry, const Number& found, const Surd& value,
                           long double uncertainty, const Precision& precision);

Finding entry_finding(const Correction& correction, int repair);

/// A value for a message: exact if it is short, and otherwise a decimal of this many digits.
std::string readable_value(const Surd& value, bool exact, int digits);

}  // namespace rkproof
