#include "rkproof/check/precision.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "rkproof/check/rules.hpp"
#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/number/evaluate.hpp"
#include "rkproof/number/square_classes.hpp"

namespace rkproof {
namespace {

/// What one decimal says about itself.
struct Spelling {
  int digits = 0;           ///< Significant ones; 0 if it is no decimal.
  int unpadded = 0;         ///< The same without a run of zeros at the end.
  long exponent = 0;        ///< Of its first digit.
  bool is_formula = false;  ///< Such as 1-0.4358665215, whose terms may be larger than it is.
  bool is_plain = false;    ///< Such as 0.3 or 0.375, which is seldom arrived at by rounding.
  bool is_double = false;   ///< Such as 0.40000000000000002, which is 0.4 as a double holds it.

  Wide place(int count) const { return Wide::ten_to(exponent - count + 1); }
};

/// Whether the decimal is a binary float of that precision, printed to the decimal's length.
bool is_print_of_float(const Surd& value, const Spelling& spelling, long bits) {
  return abs(Wide(value - BigFloat(value, bits).to_rational())) <=
         0.501 * spelling.place(spelling.digits);
}

Wide room_at(int digits) {
  return Wide::ten_to(std::clamp(digits - rules::good_digits, 0, rules::bad_digits));
}

bool is_plain(const Rational& value, int digits) {
  return digits <= 1 || (digits <= 3 && is_integer(value * 32));
}

bool has_only_plain_decimals(const std::string& formula) {
  return std::ranges::all_of(parse_expression(formula), [](const Instruction& step) {
    return is_plain(step.value, step.digits);
  });
}

Spelling spelling_of(const Number& entry) {
  if (entry.digits() == 0 || entry.value().is_zero()) return {};
  const std::string text = entry.text();
  // A short decimal within a quotient, as in 1.0/6.3, was typed and not rounded.
  if (entry.digits() <= rules::long_decimal && text.find('/') != std::string::npos &&
      text.find_first_of("+-", text.find_first_not_of("(+-")) == std::string::npos) {
    return {};
  }
  Spelling spelling{entry.digits(), entry.digits()};
  const Rational value =
      abs(entry.value().is_rational() ? entry.value().rational_part()
                                      : BigFloat(entry.value(), 64).to_rational());
  spelling.exponent = decimal_exponent(value);
  const std::size_t end = text.find_first_not_of("0123456789.", text.find_first_not_of("(+- "));
  spelling.is_formula = end < text.size() &&
                        text.find_first_of("*/+-(", end) != std::string::npos &&
                        (std::string_view("eEdD").find(text[end]) == std::string::npos ||
                         text.find_first_of("*/+-(", end + 2) != std::string::npos);
  if (spelling.is_formula) {
    spelling.exponent = std::max(spelling.exponent, 0L);
    spelling.is_plain = spelling.digits <= 3 && has_only_plain_decimals(text);
    return spelling;
  }
  const std::string written =
      nearest_integer(value * power_of_ten(spelling.digits - 1 - spelling.exponent)).str();
  int stripped = static_cast<int>(written.find_last_not_of('0')) + 1;
  // A double that was typed as 0.740789228841 is printed as 0.74078922884100001.
  const bool has_run = written.find("00", 13) == 13 || written.find("99", 13) == 13;
  if (stripped > 15 && has_run && is_print_of_float(value, spelling, 53)) {
    const std::string typed = nearest_integer(value * power_of_ten(14 - spelling.exponent)).str();
    const int length = static_cast<int>(typed.find_last_not_of('0')) + 1;
    const Rational shortest = parse_rational(to_decimal(value, length));
    spelling.is_double = Wide(BigFloat(shortest, 53) - BigFloat(value, 53)).is_zero();
    if (spelling.is_double) stripped = length;
  }
  spelling.unpadded = stripped;
  spelling.is_plain = is_plain(value, stripped);
  return spelling;
}

bool is_whole(const Surd& value) {
  return value.is_rational() && is_integer(value.rational_part());
}

bool are_floats(const Entries& entries, long bits) {
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const Spelling spelling = spelling_of(entries[k]);
    if (spelling.digits == 0 || spelling.is_formula) continue;
    if (!is_print_of_float(entries[k].value(), spelling, bits)) return false;
  }
  return true;
}

int digits_of_bits(int bits) { return static_cast<int>(std::lround(bits * 0.301)); }

}  // namespace

Precision::Precision(const Entries& entries) {
  std::size_t longest = 0;
  bool all_exact = true;
  finest_place_ = std::numeric_limits<int>::max();
  long finest_unpadded = finest_place_;
  long least_exponent = finest_place_;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const Number& entry = entries[k];
    all_exact = all_exact && entry.is_exact();
    if (entry.value().is_zero()) continue;
    const mpq_srcptr part = entry.value().rational_part().backend().data();
    guard_bits_ = std::max(guard_bits_, static_cast<long>(mpz_sizeinbase(mpq_numref(part), 2)) -
                                            static_cast<long>(mpz_sizeinbase(mpq_denref(part), 2)));
    if (entry.float_bits() > 0) {
      binary_bits_ = std::max(binary_bits_, entry.float_bits());
      most_digits_ = digits_of_bits(binary_bits_);
      longest = std::max(longest, static_cast<std::size_t>(digits_of_bits(binary_bits_)));
      continue;
    }
    const Spelling spelling = spelling_of(entry);
    if (spelling.digits > 0) least_exponent = std::min(least_exponent, spelling.exponent);
    if (spelling.digits == 0) {
      if (!entry.is_exact()) continue;
      has_fractions_ = has_fractions_ || !(is_whole(entry.value()) || entries.array_of(k).is_grid);
      longest = std::max(longest, bit_size(entry.value()) * 3 / 10);
    } else if (!spelling.is_plain || spelling.is_double) {
      digits_ = std::max(digits_, spelling.digits);
      unpadded_digits_ = std::max(unpadded_digits_, spelling.unpadded);
      finest_place_ = std::min(finest_place_, spelling.exponent - spelling.digits + 1);
      finest_unpadded = std::min(finest_unpadded, spelling.exponent - spelling.unpadded + 1);
    }
  }
  longest = std::max(longest, static_cast<std::size_t>(digits_));
  resolved_digits_ =
      all_exact
          ? static_cast<int>(std::clamp<std::size_t>(longest + 8, 40, limits::resolved_digits))
          : inexact_digits;
  if (unpadded_digits_ >= rules::long_decimal) {
    digits_ = unpadded_digits_;
    finest_place_ = finest_unpadded;
  }
  // With so many significant digits, the smallest entry would have gone on for longer.
  has_fixed_places_ = digits_ > 0 && least_exponent - digits_ + 2 < finest_place_;
  if (digits_ == 0) finest_place_ = -long{limits::exponent};
  // A printed double such as 0.74078922884100001 holds no more digits than a double has.
  for (const int bits : {24, 53}) {
    if (binary_bits_ == 0 && digits_ > digits_of_bits(bits) && are_floats(entries, bits)) {
      binary_bits_ = bits;
      digits_ = 0;
    }
  }
  if (binary_bits_ > 0 && digits_ == 0) {
    digits_ = digits_of_bits(binary_bits_);
    unpadded_digits_ = std::min(unpadded_digits_, digits_);
  }
  // Among fractions that are as long as two long decimals, 0.205 has only dropped its zeros.
  constexpr int long_fraction = 2 * rules::long_decimal;
  if (has_fractions_ && longest >= long_fraction && binary_bits_ == 0 && digits_ > 0 &&
      2 * digits_ < rules::good_digits) {
    digits_ = unpadded_digits_ = long_fraction;
    finest_place_ = -long{limits::exponent};
    has_fixed_places_ = false;
  }
}

Wide Precision::table_place(const Wide& size) const {
  if (digits_ == 0) return 0;
  // Rounded to so many digits, or to so many places, whichever is coarser.
  const Wide fixed = Wide::ten_to(finest_place_);
  if (size.is_zero()) return fixed;
  const auto exponent = static_cast<long>(std::floor(size.log10() + 1e-13));
  return std::max(fixed, Wide::ten_to(exponent - digits_ + 1));
}

Wide Precision::place(const Number& entry) const {
  const Wide size = abs(Wide(entry.value()));
  if (entry.float_bits() > 0) return size * std::ldexp(1.0, 1 - entry.float_bits());
  const Spelling spelling = spelling_of(entry);
  if (spelling.digits == 0) {
    if (!entry.is_exact()) return std::max<Wide>(size, 1) * Wide::ten_to(-inexact_digits);
    // Rounding can leave a whole number, but 0 only in a table of fixed places.
    const bool is_rounded = size.is_zero()
                                ? has_fixed_places_ || entry.text().find(".00") != std::string::npos
                                : is_whole(entry.value()) && !has_fractions_;
    return is_rounded ? table_place(size) : 0;
  }
  const Wide own = spelling.place(spelling.digits);
  if (digits_ == 0) return spelling.is_plain ? 0 : own;
  const Wide table = table_place(spelling.is_formula ? 2 * std::max<Wide>(size, 1) : size);
  // The entries of one table often differ in length by a digit or two.
  const bool is_long = !spelling.is_plain && spelling.digits >= 3 && own < 101 * table;
  return std::max(is_long ? own : 0, table);
}

Wide Precision::own_place(const Number& entry) const {
  const Spelling spelling = spelling_of(entry);
  const bool is_meant = entry.float_bits() > 0 && spelling.digits < rules::long_decimal;
  if (spelling.digits == 0 || spelling.is_plain || is_meant) return place(entry);
  return std::max(place(entry), spelling.place(spelling.unpadded));
}

bool Precision::seems_exact(const Number& entry) const {
  return 2 * spelling_of(entry).unpadded < std::min(unpadded_digits_, rules::good_digits);
}

Wide Precision::room() const { return room_at(digits_); }

Wide Precision::own_unit(const Number& entry) const {
  return std::max(unit(entry), own_place(entry) * room_at(spelling_of(entry).unpadded));
}

Wide Precision::unit(const Number& entry) const {
  const Wide last = place(entry);
  if (last.is_zero()) return 0;
  // Floats are worked out in their own precision, so their last bits are never good.
  if (binary_bits_ > 0) return last * std::max<Wide>(room(), 4);
  return std::max(last, room() * table_place(abs(Wide(entry.value()))));
}

bool Precision::is_slip(const Number& entry, const Wide& change) const {
  const Spelling spelling = spelling_of(entry);
  const bool lost_its_tail = spelling.digits > 0 && entry.float_bits() == 0 &&
                             spelling.unpadded + rules::long_decimal <= unpadded_digits_;
  return abs(change) >= 0.99 * std::max(unit(entry), lost_its_tail ? 0 : own_place(entry));
}

long Precision::working_bits() const {
  // Large entries cancel in the sums, which costs bits at each level of a tree.
  return bits_for_digits(resolved_digits_) + 64 + 4 * std::min(guard_bits_, 1000L);
}

int Precision::digits_held(const Wide& miss) const {
  const int most = most_digits_.value_or(resolved_digits_);
  if (abs(miss) <= Wide::ten_to(-most)) return most;
  return std::max(0, static_cast<int>(std::ceil(-miss.log10() - 1e-9)) - 1);
}

bool has_exact_field(const Entries& entries) {
  SquareClasses field;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const Number& entry = entries[k];
    if (!entry.is_exact()) return false;
    // The float that prints as 0.4 is not 2/5.
    if (entry.float_bits() > 0 &&
        entry.value() != Surd(BigFloat(entry.value(), entry.float_bits()).to_rational())) {
      return false;
    }
    try {
      for (const Surd::Root& root : entry.value().roots()) field.adjoin(root.radicand);
    } catch (const LimitError&) {
      return false;
    }
  }
  return true;
}

}  // namespace rkproof
