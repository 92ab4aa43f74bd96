#include "rkproof/number/number.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/evaluate.hpp"

namespace rkproof {
namespace {

/// Evaluates at two precisions, so that cancellation or a hidden pole cannot pass unnoticed.
Rational approximate_value(const Expression& expression) {
  const long bits = bits_for_digits(2L * inexact_digits);
  const Rational coarse = evaluate_rounded(expression, bits).to_rational();
  const Rational fine = evaluate_rounded(expression, 2 * bits).to_rational();
  const Rational margin = power_of_ten(-inexact_digits) * std::max(abs(fine), Rational(1));
  if (abs(fine - coarse) > margin) {
    throw ExpressionError(
        fmt::format("the value cannot be found to {} digits: is a divisor zero?", inexact_digits),
        0);
  }
  // What shrinks with the precision is the rounding error of a zero, such as cos(pi/2).
  const bool is_noise = abs(fine) < abs(coarse) * power_of_ten(-inexact_digits);
  return is_noise ? Rational(0) : BigFloat(fine, bits).to_rational();
}

}  // namespace

Number NumberParser::parse(std::string_view text) {
  const Expression expression = parse_expression(text);
  Number number;
  std::optional<Surd> exact = evaluate_exactly(expression, work_);
  // A rounded function costs about as much as this many exact operations on words.
  if (!exact) work_.add(50'000 * expression.size());
  number.exact_ = exact.has_value();
  number.value_ = exact ? std::move(*exact) : Surd(approximate_value(expression));
  for (const Instruction& step : expression) number.digits_ = std::max(number.digits_, step.digits);
  constexpr std::string_view blanks = " \t\n\v\f\r";
  text.remove_prefix(text.find_first_not_of(blanks));
  number.text_ = text.substr(0, text.find_last_not_of(blanks) + 1);
  return number;
}

Number parse_number(std::string_view text) { return NumberParser().parse(text); }

Rational parse_rational(std::string_view text) {
  const Number number = parse_number(text);
  if (!number.is_exact() || !number.value().is_rational()) {
    throw InputError(fmt::format("{} is not a rational number", number.text()));
  }
  return number.value().rational_part();
}

}  // namespace rkproof
