#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rkproof/number/number.hpp"

namespace rkproof::tracing {

inline constexpr int single_bits = 24;
inline constexpr int double_bits = 53;

/// How finely the numbers of a running program are known: by its arithmetic, and by its printing.
class Resolution {
 public:
  /// Exact numbers.
  Resolution() = default;
  /// Binary floats of that precision, in full.
  explicit Resolution(int bits) : bits_(bits) {}
  /// What these printed numbers show. All are rational.
  explicit Resolution(const std::vector<const Number*>& printed);

  bool is_exact() const { return bits_ == 0; }
  /// The precision of the floats, if they are known in full; otherwise 0.
  int float_bits() const { return printed_digits_ == 0 ? bits_ : 0; }
  /// The most significant digits that were printed, if that lost some; otherwise 0.
  int printed_digits() const { return printed_digits_; }

  /// The error that arithmetic may leave in a state after `calls` calls of f, relative to its
  /// terms.
  Rational arithmetic_error(std::size_t calls) const;
  /// The last place to which `value` was printed; 0 if printing lost nothing.
  Rational printing_error(const Rational& value) const;

  /// A table entry with the digits that are known of `value`, which printing left `error` in.
  Number entry(const Rational& value, const Rational& error = 0) const;

 private:
  int bits_ = 0;
  int printed_digits_ = 0;
  /// For a format such as %f, the unit of the last place.
  std::optional<Rational> fixed_place_;
};

/// `value` as a decimal whose last place is no finer than `error`, which is positive.
Number decimal_to_within(const Rational& value, const Rational& error);

/// Whether a number is a decimal, and not one such as 0.01171875 = 3/256, which is long but exact.
bool looks_rounded(const Number& number);

/// Whether `value` is a binary float of at most `bits` significant bits.
bool fits_in_bits(const Rational& value, int bits);

}  // namespace rkproof::tracing
