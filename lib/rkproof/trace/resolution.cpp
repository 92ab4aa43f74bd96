#include "rkproof/trace/resolution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/number/rounding.hpp"

namespace rkproof::tracing {
namespace {

/// No language prints fewer digits by default, so shorter numbers are taken at their word,
/// unless they all end at one place.
constexpr int fewest_rounded_digits = 6;

Rational last_place(const Rational& value, int digits) {
  return power_of_ten(decimal_exponent(value) - digits + 1);
}

/// Whether a decimal is how a float of that precision prints.
bool is_printed_float(const Number& number, int bits) {
  const Rational& value = number.value().rational_part();
  return abs(BigFloat(value, bits).to_rational() - value) < last_place(value, number.digits());
}

/// The unit of the last place, if all the numbers were padded to it. One place shows nothing, since
/// many languages print 1 as 1.0.
std::optional<Rational> common_last_place(const std::vector<const Number*>& printed) {
  std::optional<std::size_t> decimals;
  for (const Number* number : printed) {
    const std::string text = number->text();
    const std::size_t point = text.find('.');
    if (point == std::string::npos || text.find_first_of("eEdD") != std::string::npos) return {};
    if (decimals && *decimals != text.size() - point - 1) return {};
    decimals = text.size() - point - 1;
  }
  if (decimals.value_or(0) < 2) return {};
  return power_of_ten(-static_cast<long>(*decimals));
}

template <class Real>
std::optional<Number> shortest_decimal(const Rational& value) {
  const auto rounded = round_to<Real>(value);
  if (!std::isfinite(rounded)) return {};
  return parse_number(fmt::format("{}", rounded));
}

}  // namespace

Resolution::Resolution(const std::vector<const Number*>& printed) {
  std::vector<const Number*> rounded;
  int digits = 0;
  for (const Number* number : printed) {
    if (!looks_rounded(*number)) continue;
    rounded.push_back(number);
    digits = std::max(digits, number->digits());
  }
  const std::optional<Rational> place = common_last_place(printed);
  if (rounded.empty() || (digits < fewest_rounded_digits && !place)) return;
  for (const int bits : {single_bits, double_bits}) {
    // With fewer digits than this, any decimal is how some float prints.
    if (bits_for_digits(digits) <= bits) break;
    if (std::ranges::all_of(rounded, [&](const Number* x) { return is_printed_float(*x, bits); })) {
      bits_ = bits;
      return;
    }
  }
  // A float in full has two digits more than its precision holds.
  bits_ = std::max(double_bits, static_cast<int>(bits_for_digits(digits - 2)));
  printed_digits_ = digits;
  fixed_place_ = place;
}

Rational Resolution::arithmetic_error(std::size_t calls) const {
  if (is_exact()) return 0;
  // The last fifth of the bits is room for constants that were typed a digit or two short. The
  // error grows as each stage builds on the last, and as a square if it builds on the last two.
  return ratio(std::max<std::size_t>(calls, 8), Integer(8) << (bits_ * 4 / 5)) +
         ratio(calls * calls, Integer(1) << (bits_ - 1));
}

Rational Resolution::printing_error(const Rational& value) const {
  if (fixed_place_) return *fixed_place_;
  return printed_digits_ == 0 || value.is_zero() ? 0 : last_place(value, printed_digits_);
}

Number Resolution::entry(const Rational& value, const Rational& error) const {
  if (is_exact() || value.is_zero()) return value;
  if (error > 0) return is_integer(value) ? value : decimal_to_within(value, error);
  std::optional<Number> shortest;
  if (bits_ == single_bits) shortest = shortest_decimal<float>(value);
  if (bits_ == double_bits) shortest = shortest_decimal<double>(value);
  if (!shortest) shortest = decimal_to_within(value, abs(value) / (Integer(1) << (bits_ + 3)));
  return shortest->as_float(bits_);
}

Number decimal_to_within(const Rational& value, const Rational& error) {
  if (abs(value) <= error / 2) return 0;
  long place = decimal_exponent(error);
  if (power_of_ten(place) < error) ++place;
  const long digits = std::max(1L, decimal_exponent(value) - place + 1);
  return parse_number(to_decimal(value, static_cast<int>(digits)));
}

bool looks_rounded(const Number& number) {
  return number.digits() > 0 && !fits_in_bits(number.value().rational_part(), single_bits / 2);
}

bool fits_in_bits(const Rational& value, int bits) {
  return BigFloat(value, bits).to_rational() == value;
}

}  // namespace rkproof::tracing
