#pragma once

#include <optional>

#include "rkproof/number/big_float.hpp"
#include "rkproof/number/expression.hpp"
#include "rkproof/number/number.hpp"

namespace rkproof {

/// Digits that the value() of an inexact Number is good to, relative to the larger of it and 1.
inline constexpr int inexact_digits = 100;

/// Counts the work of evaluation, in operations on machine words.
class NumberWork {
 public:
  /// Throws LimitError once the total is past limits::number_work.
  void add(std::size_t work);
  /// For one operation on numbers of that size, which hold `roots` square roots between them.
  void add_operation(std::size_t bits, std::size_t roots = 0);

 private:
  std::size_t total_ = 0;
};

/// parse_number() for the many numbers of a file, whose work and memory are limited as a whole.
class NumberParser {
 public:
  Number parse(std::string_view text);

 private:
  NumberWork work_;
};

/// The exact value of an expression without variables, or nothing if it leaves the rationals
/// extended by their square roots.
std::optional<Surd> evaluate_exactly(const Expression& expression, NumberWork& work);
std::optional<Surd> evaluate_exactly(const Expression& expression);

/// x = operation(x, y), rounded to the precision of x. Operands that it does not take are ignored.
void apply_rounded(Operation operation, mpfr_ptr x, mpfr_srcptr y);

/// An expression without variables, with every operation rounded to `bits`.
BigFloat evaluate_rounded(const Expression& expression, long bits);

}  // namespace rkproof
