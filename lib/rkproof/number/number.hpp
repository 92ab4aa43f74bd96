#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <utility>

#include "rkproof/number/surd.hpp"

namespace rkproof {

/// One coefficient of a table: its value, and what its spelling says about rounding.
class Number {
 public:
  Number() = default;
  Number(Surd value) : value_(std::move(value)) {}
  Number(Rational value) : value_(std::move(value)) {}
  template <std::integral I>
  Number(I value) : value_(value) {}

  /// The value as written, so 0.3333 is 3333/10000. Unless is_exact(), a close approximation.
  const Surd& value() const { return value_; }

  /// False for what square roots of rationals cannot express, such as pi or 2^(1/3).
  bool is_exact() const { return exact_; }

  /// Significant digits of the longest decimal in it that is not a whole number; 0 if none.
  int digits() const { return digits_; }

  /// The text it was read from, or else its exact form. parse_number() reads either.
  std::string text() const { return text_.empty() ? to_string(value_) : text_; }

  /// The precision of the binary float that it is the print of, or 0. Such a number counts as
  /// rounded to that type, however short its text is.
  int float_bits() const { return float_bits_; }
  Number as_float(int bits) const {
    Number marked = *this;
    marked.float_bits_ = bits;
    return marked;
  }

 private:
  friend class NumberParser;

  Surd value_;
  std::string text_;
  int digits_ = 0;
  int float_bits_ = 0;
  bool exact_ = true;
};

/// Reads an integer, fraction, decimal or constant expression; docs/formats.md has the grammar.
/// Throws InputError, or LimitError for a number of unreasonable size.
Number parse_number(std::string_view text);

}  // namespace rkproof
