#include "rkproof/check/precision.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"
#include "rkproof/number/evaluate.hpp"
#include "rkproof/number/rounding.hpp"

namespace rkproof {
namespace {

constexpr int double_digits = 16;
constexpr int float_digits = 7;
/// Misses are held in long double, whose range bounds the digits that can be resolved.
constexpr int most_resolved_digits =
    std::min(2000, -std::numeric_limits<long double>::min_exponent10 / 2 - 40);

long double ten_to(long exponent) { return std::pow(10.0L, static_cast<long double>(exponent)); }

/// What one decimal says about itself.
struct Spelling {
  int digits = 0;      ///< Those that carry information; 0 if it is no decimal.
  long exponent = 0;   ///< Of its first digit.
  bool plain = false;  ///< Such as 0.3 or 0.375, which nobody arrives at by rounding.
  bool is_double = false;

  long double unit() const { return ten_to(exponent - std::min(digits, most_resolved_digits) + 1); }
};

/// The digits in the shortest decimal that reads back as this double.
int shortest_digits(double value) {
  std::array<char, 40> text{};
  char* end = std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr;
  return static_cast<int>(std::count_if(text.data(), std::find(text.data(), end, 'e'),
                                        [](char c) { return c >= '0' && c <= '9'; }));
}

Spelling spelling_of(const Number& entry) {
  Spelling spelling;
  if (entry.digits() == 0 || entry.value().is_zero()) return spelling;
  const Rational value = entry.value().is_rational() ? entry.value().rational_part()
                                                     : BigFloat(entry.value(), 64).to_rational();
  spelling.digits = entry.digits();
  spelling.exponent = decimal_exponent(value);
  const Rational scale = power_of_ten(entry.digits() - 1 - spelling.exponent);
  // A short decimal within a quotient, as in 1.0/6.3, was typed and not rounded.
  spelling.plain = entry.digits() <= 8 && entry.text().find('/') != std::string::npos;
  if (spelling.plain || !is_integer(value * scale)) return spelling;

  const std::string written = numerator(abs(value) * scale).str();
  const int stripped = static_cast<int>(written.find_last_not_of('0')) + 1;
  spelling.plain = stripped == 1 || is_integer(value * 256);
  if (stripped + 4 <= spelling.digits) spelling.digits = stripped;  // Padded with zeros.
  if (stripped >= 12 && std::labs(spelling.exponent) < 300) {
    // A printed double such as 0.74078922884100001 holds no more than its shortest form.
    const auto nearest = round_to<double>(value);
    if (nearest_integer(Rational(nearest) * scale) != numerator(value * scale)) return spelling;
    if (std::labs(spelling.exponent) < 30 && static_cast<float>(nearest) == nearest) {
      spelling.digits = float_digits;  // A float that was printed as a double.
    } else if (stripped >= double_digits) {
      spelling.is_double = true;
      spelling.digits = std::min(shortest_digits(nearest), double_digits);
      spelling.plain = spelling.digits == 1;
    }
  }
  return spelling;
}

/// Whether a decimal is long enough, in a table of this many digits, to have been rounded there.
bool ends_at_own_last_place(const Spelling& spelling, int table_digits) {
  return !spelling.plain && spelling.digits >= std::min(table_digits, 8);
}

}  // namespace

Precision::Precision(const Tableau& tableau) {
  std::vector<const std::vector<Number>*> rows{&tableau.b, &tableau.b_embedded, &tableau.c};
  for (const std::vector<Number>& row : tableau.A) rows.push_back(&row);
  survey(rows);
}

Precision::Precision(const Stencil& stencil) { survey({&stencil.weights, &stencil.offsets}); }

void Precision::survey(const std::vector<const std::vector<Number>*>& rows) {
  long last_place = 0;
  std::size_t longest = 0;
  bool all_exact = true;
  for (const std::vector<Number>* row : rows) {
    for (const Number& entry : *row) {
      const Surd& value = entry.value();
      all_exact = all_exact && entry.is_exact();
      if (value.is_zero()) continue;
      const mpq_srcptr part = value.rational_part().backend().data();
      guard_bits_ =
          std::max(guard_bits_, static_cast<long>(mpz_sizeinbase(mpq_numref(part), 2)) -
                                    static_cast<long>(mpz_sizeinbase(mpq_denref(part), 2)));
      if (!entry.is_exact()) continue;
      if (entry.digits() == 0) {
        has_fractions_ =
            has_fractions_ || !value.is_rational() || !is_integer(value.rational_part());
        longest = std::max(longest, bit_size(value) * 3 / 10);
        continue;
      }
      longest = std::max(longest, static_cast<std::size_t>(entry.digits()));
      const Spelling spelling = spelling_of(entry);
      if (spelling.plain) continue;
      digits_ = std::max(digits_, spelling.digits);
      last_place = std::min(last_place, spelling.exponent - spelling.digits + 1);
    }
  }
  if (digits_ > 0)
    table_unit_ = ten_to(std::max<long>({-digits_, last_place, -most_resolved_digits}));
  resolved_digits_ =
      static_cast<int>(std::clamp<std::size_t>(longest + 8, 40, most_resolved_digits));
  if (!all_exact) resolved_digits_ = inexact_digits;
}

long Precision::working_bits() const {
  // Large entries cancel in the sums, which costs bits at each level of a tree.
  return bits_for_digits(resolved_digits_) + 16 + 4 * std::min(guard_bits_, 1000L);
}

Precision Precision::with_floor(long double floor) const {
  Precision looser = *this;
  looser.floor_ = std::max(floor_, floor);
  return looser;
}

Precision Precision::at_face_value() const {
  Precision exact = *this;
  exact.digits_ = 0;
  exact.table_unit_ = 0;
  return exact;
}

long double Precision::unit(const Number& entry) const {
  if (digits_ == 0) return 0;
  if (entry.digits() == 0) {
    // Rounding leaves a whole number where the digits end before the point.
    const Rational& value = entry.value().rational_part();
    if (has_fractions_ || value.is_zero() || !entry.is_exact()) return 0;
    const long last_place = decimal_exponent(value) - digits_ + 1;
    return last_place >= 0 && digits_ > 3 ? ten_to(last_place) : 0;
  }
  const Spelling spelling = spelling_of(entry);
  if (ends_at_own_last_place(spelling, digits_)) return spelling.unit();
  return std::max(table_unit_,
                  ten_to(spelling.exponent - std::min(digits_, most_resolved_digits) + 1));
}

long double Precision::tolerance(const Number& entry) const {
  const long double last_place = unit(entry);
  if (last_place == 0) return 0;
  const long double digits = -std::log10(last_place);
  return last_place * std::clamp(std::pow(10.0L, (digits - 4) / 3), 1.0L, 300.0L);
}

bool Precision::is_slip(const Number& entry, long double change, bool makes_exact) const {
  change = std::fabs(change);
  const Spelling spelling = spelling_of(entry);
  const long double size = std::max(1.0L, std::fabs(estimate(entry.value())));
  const long double own_unit = unit(entry);
  if (makes_exact && digits_ <= 8) return change >= 0.99L * own_unit;
  // Zeros after the slip show that the entry was not rounded there.
  const bool padded = spelling.digits + 4 <= entry.digits() && !spelling.is_double;
  if (padded && change >= 0.99L * own_unit && change >= 0.99L * spelling.unit()) {
    return makes_exact || change > 100 * table_unit_ * size;
  }
  // Among longer entries, one must at least be rightly rounded; and one that stops far short of
  // them has lost its tail, even if what is left is right.
  const int missing = digits_ - spelling.digits;
  const long double excused =
      missing >= 8 && !spelling.is_double ? 0 : (missing >= 3 ? 1.5L : 100) * own_unit;
  return change > std::max(100 * table_unit_ * size, excused);
}

int digits_held(long double miss, const Precision& precision) {
  if (miss <= ten_to(-precision.resolved_digits())) return precision.resolved_digits();
  return std::max(0, static_cast<int>(std::ceil(-std::log10(miss) - 1e-9L)) - 1);
}

}  // namespace rkproof
