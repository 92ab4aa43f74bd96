#pragma once

#include <optional>

#include "rkproof/check/entries.hpp"
#include "rkproof/number/wide.hpp"

namespace rkproof {

/// What the spelling of a table says about the rounding of its entries.
class Precision {
 public:
  explicit Precision(const Entries& entries);

  /// Significant digits of the longest decimals; 0 if nothing looks rounded.
  int digits() const { return digits_; }
  bool has_fractions() const { return has_fractions_; }

  /// The last place of an entry as the whole table shows it, or 0 if it is exact. A short decimal
  /// among long ones, such as 0.161, has only dropped its zeros and is as good as they are.
  Wide place(const Number& entry) const;
  /// The last place if the entry may also have been rounded on its own, to fewer digits.
  Wide own_place(const Number& entry) const;
  /// Whether that is unlikely, as it is for 2.45 among decimals of 16 digits.
  bool seems_exact(const Number& entry) const;
  /// The factor that allows for last digits that are printed and not good.
  Wide room() const;
  /// place() and own_place() with that room.
  Wide unit(const Number& entry) const;
  Wide own_unit(const Number& entry) const;
  /// The last place of the longest decimals, for a number of that size.
  Wide table_place(const Wide& size) const;

  /// Whether moving an entry this far corrects a slip, and does not just undo its rounding.
  bool is_slip(const Number& entry, const Wide& change) const;

  /// Misses below 10^-resolved_digits() count as none, and arithmetic needs these bits for that.
  int resolved_digits() const { return resolved_digits_; }
  long working_bits() const;
  /// The number of digits to which a miss of this size holds: it is below 10^-digits.
  int digits_held(const Wide& miss) const;

 private:
  int digits_ = 0;
  int unpadded_digits_ = 0;
  long finest_place_ = 0;  ///< As an exponent of 10.
  int binary_bits_ = 0;    ///< If the entries are prints of doubles or floats.
  bool has_fractions_ = false;
  bool has_fixed_places_ = false;
  int resolved_digits_ = 0;
  /// Floats hold no more digits than their type, even if their shortest prints add up exactly.
  std::optional<int> most_digits_;
  long guard_bits_ = 0;
};

/// Whether exact arithmetic can carry all the entries, and their values are the ones meant.
bool has_exact_field(const Entries& entries);

}  // namespace rkproof
