#pragma once

#include <cstddef>
#include <vector>

#include "rkproof/rk/tableau.hpp"
#include "rkproof/stencil/stencil.hpp"

namespace rkproof {

/// The usual Precision::floor().
inline constexpr long double rounding_floor = 2e-12L;

/// A miss is beyond doubt once it is this many times its tolerance.
inline constexpr long double clear_miss = 5;

/// Changing one entry "gains many digits" if it shrinks the largest miss by this factor.
inline constexpr long double slip_gain = 300;

/// What the spelling of a table says about the rounding of its entries.
class Precision {
 public:
  /// Every entry is taken at its word.
  Precision() = default;
  explicit Precision(const Tableau& tableau);
  explicit Precision(const Stencil& stencil);

  /// Significant digits of the longest decimals; 0 if nothing looks rounded.
  int digits() const { return digits_; }
  /// The last place of those decimals, for an entry of size about 1.
  long double table_unit() const { return table_unit_; }
  bool has_fractions() const { return has_fractions_; }

  /// How far rounding or truncation can have moved an entry. A short decimal among long ones, such
  /// as 0.161, has only dropped its zeros and is as good as they are.
  long double unit(const Number& entry) const;

  /// unit() with room for last digits that are printed and not good: more for longer decimals.
  long double tolerance(const Number& entry) const;

  /// Whether moving an entry this far corrects a slip, and does not just undo its rounding.
  bool is_slip(const Number& entry, long double change, bool makes_exact) const;

  /// The most digits to which conditions are resolved, and the bits that arithmetic needs for it.
  int resolved_digits() const { return resolved_digits_; }
  long working_bits() const;

  /// A miss below this is put down to rounding whatever the digits say: fractions can be
  /// approximations, and printed digits overstate accuracy.
  long double floor() const { return floor_; }
  Precision with_floor(long double floor) const;

  /// The same working precision, with every entry taken at its word.
  Precision at_face_value() const;

 private:
  void survey(const std::vector<const std::vector<Number>*>& rows);

  int digits_ = 0;
  long double table_unit_ = 0;
  long double floor_ = rounding_floor;
  bool has_fractions_ = false;
  int resolved_digits_ = 40;
  long guard_bits_ = 0;
};

/// The number of digits to which a miss of this size holds: it is below 10^-digits.
int digits_held(long double miss, const Precision& precision);

}  // namespace rkproof
