#include "rkproof/check/repair/correction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>

#include "rkproof/error.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof {
namespace {

constexpr std::size_t longest_respelt = 700;

/// Visits each text that is one slip of the hand away, with what the slip was.
void for_each_respelling(const std::string& text,
                         const std::function<void(const std::string&, const char*)>& visit) {
  const auto is_digit = [&](std::size_t k) {
    return k < text.size() && text[k] >= '0' && text[k] <= '9';
  };
  const auto edit = [&](std::size_t at, std::size_t count, const std::string& with) {
    return std::string(text).replace(at, count, with);
  };
  visit(text.starts_with('-') ? text.substr(1) : "-" + text, "the sign is wrong");
  visit("-(" + text + ")", "the sign is wrong");
  if (text.size() > longest_respelt) return;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (k > 0 && (text[k] == '-' || text[k] == '+')) {
      visit(edit(k, 1, text[k] == '-' ? "+" : "-"), "one sign is wrong");
    }
    for (char digit = '0'; is_digit(k) && digit <= '9'; ++digit) {
      visit(edit(k, 1, {digit}), "one digit differs");
    }
  }
  for (std::size_t k = 0; k <= text.size(); ++k) {
    if (is_digit(k) && is_digit(k + 1)) {
      visit(edit(k, 2, {text[k + 1], text[k]}), "two digits have changed places");
    }
    if (is_digit(k)) visit(edit(k, 1, ""), "there is one digit too many");
    for (char digit = '0'; (is_digit(k) || is_digit(k - 1)) && digit <= '9'; ++digit) {
      visit(edit(k, 0, {digit}), "one digit is missing");
    }
  }
}

/// The respelling of `found` nearest to `value`, if one is within `reach` of it.
std::optional<std::pair<Number, std::string>> nearest_respelling(const Number& found,
                                                                 const Surd& value, Wide reach) {
  std::optional<std::pair<Number, std::string>> best;
  if (!found.is_exact() && found.text().size() > 60) return best;
  for_each_respelling(found.text(), [&](const std::string& text, const char* slip) {
    try {
      Number respelt = parse_number(text);
      const Surd difference = respelt.value() - value;
      if (reach.is_zero() && !difference.is_zero()) return;
      const Wide distance = abs(Wide(difference));
      if (best ? distance >= reach : distance > reach) return;
      reach = distance;
      best = {std::move(respelt), slip};
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): not every edit is a number
    }
  });
  return best;
}

/// The shortest decimal within `reach` of the value that has at most `most` digits.
std::optional<Number> short_decimal(const Surd& value, const Wide& reach, int most) {
  const auto fits = [&](int digits) {
    return abs(Wide(parse_number(to_decimal(value, digits)).value() - value)) <= reach;
  };
  if (abs(Wide(value)) <= reach) return Number(0);
  if (most < 1 || !fits(most)) return std::nullopt;
  int digits = 1;
  while (!fits(digits)) ++digits;
  const Number decimal = parse_number(to_decimal(value, digits));
  return decimal.digits() == 0 ? Number(decimal.value()) : decimal;
}

}  // namespace

std::optional<Rational> simple_fraction(const Surd& value, const Wide& reach) {
  // The convergents p/q of the continued fraction, while q^2 reach is too small for chance.
  Rational rest = value.is_rational() ? value.rational_part() : BigFloat(value, 512).to_rational();
  std::array<Integer, 2> p{0, 1};
  std::array<Integer, 2> q{1, 0};
  for (;;) {
    const Integer whole = nearest_integer(rest);
    p = {p[1], whole * p[1] + p[0]};
    q = {q[1], whole * q[1] + q[0]};
    Rational fraction = ratio(p[1], q[1]);
    if (abs(q[1]) > 1 && Wide(Surd(Rational(q[1] * q[1]))) * reach > 1e-4) return std::nullopt;
    if (rest == whole || abs(Wide(value - fraction)) <= reach) return fraction;
    rest = 1 / (rest - whole);
  }
}

Correction make_correction(std::string entry, const Number& found, const FittedValue& fitted,
                           const Precision& precision) {
  const auto& [value, doubt] = fitted;
  Correction correction{std::move(entry), found, value};
  // A near miss is no evidence of a slip unless it is far nearer than what was typed.
  const auto respelt =
      nearest_respelling(found, value, std::min(doubt, abs(Wide(value - found.value())) / 100));
  if (respelt) correction.slip = respelt->second;
  const bool is_in_decimals = precision.digits() > 0 && !precision.has_fractions();
  const Wide size = std::max(abs(Wide(value)), doubt);
  const int good = doubt.is_zero() ? std::max(precision.digits(), found.digits()) + 8
                                   : std::max(1, static_cast<int>((size / doubt).log10()));
  const auto decimal =
      found.digits() > 0 || is_in_decimals ? short_decimal(value, doubt, good - 4) : std::nullopt;
  const auto fraction =
      doubt.is_zero() || is_in_decimals ? std::nullopt : simple_fraction(value, doubt);
  if (respelt && !doubt.is_zero()) {
    correction.expected = respelt->first;
  } else if (decimal || fraction) {
    correction.expected = decimal ? *decimal : Number(*fraction);
  } else if (!doubt.is_zero() || (is_in_decimals && to_string(value).size() > 12)) {
    const int places =
        precision.digits() == 0 || size.is_zero()
            ? good + 2
            : 1 + static_cast<int>((size / precision.table_place(size)).log10() + 1e-9);
    const int digits = std::max(places, 1);
    correction.expected = parse_number(to_decimal(value, digits));
    correction.good_digits = std::min(good, digits);
  }
  if (found.float_bits() > 0)
    correction.expected = correction.expected.as_float(found.float_bits());
  return correction;
}

Finding entry_finding(const Correction& correction, int repair) {
  const std::string found = correction.found.text();
  const std::string expected = correction.expected.text();
  std::string message = fmt::format("{} is {} and should be {}", correction.entry, found, expected);
  if (!correction.slip.empty()) message += ": " + correction.slip;
  if (correction.good_digits > 0) {
    message += fmt::format(" (good to {} digits)", correction.good_digits);
  }
  return {"entry", message, correction.entry, found, expected, repair};
}

}  // namespace rkproof
