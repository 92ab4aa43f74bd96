#include "rkproof/check/correction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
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
                                                                 const Surd& value,
                                                                 long double reach) {
  std::optional<std::pair<Number, std::string>> best;
  if (!found.is_exact() && found.text().size() > 60) return best;
  for_each_respelling(found.text(), [&](const std::string& text, const char* slip) {
    try {
      Number respelt = parse_number(text);
      const Surd difference = respelt.value() - value;
      if (reach == 0 && !difference.is_zero()) return;
      const long double distance = std::fabs(estimate(difference));
      if (best ? distance >= reach : distance > reach) return;
      reach = distance;
      best = {std::move(respelt), slip};
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): not every edit is a number
    }
  });
  return best;
}

/// The shortest decimal within `reach` of the value that has at most `most` digits.
std::optional<Number> short_decimal(const Surd& value, long double reach, int most) {
  if (value.is_zero() || std::fabs(estimate(value)) < reach) return Number(0);
  for (int digits = 1; digits <= most; ++digits) {
    Number decimal = parse_number(to_decimal(value, digits));
    const Surd difference = decimal.value() - value;
    if (difference.is_zero() || (reach > 0 && std::fabs(estimate(difference)) <= reach)) {
      return decimal.digits() == 0 ? Number(decimal.value()) : decimal;
    }
  }
  return std::nullopt;
}

}  // namespace

Correction make_correction(std::string entry, const Number& found, const Surd& value,
                           long double uncertainty, const Precision& precision) {
  Correction correction{std::move(entry), found, value, "", 0};
  const long double change = std::fabs(estimate(value - found.value()));
  // A near miss is no evidence of a slip unless it is far nearer than what was typed.
  const auto respelt = nearest_respelling(found, value, std::min(uncertainty, change / 100));
  if (respelt) correction.slip = respelt->second;
  if (uncertainty == 0) {
    if (found.digits() > 0) {
      correction.expected = short_decimal(value, 0, found.digits() + 4).value_or(value);
    }
    return correction;
  }
  const long double size = std::max(std::fabs(estimate(value)), uncertainty);
  const int good = std::max(1, static_cast<int>(std::log10(size / uncertainty)));
  if (respelt) {
    correction.expected = respelt->first;
  } else if (const auto decimal = short_decimal(value, uncertainty, good - 4)) {
    correction.expected = *decimal;
  } else {
    const int digits = precision.digits() > 0 ? precision.digits() : good + 2;
    correction.expected = parse_number(to_decimal(value, digits));
    correction.good_digits = std::min(good, digits);
  }
  return correction;
}

Finding entry_finding(const Correction& correction, int repair) {
  const std::string found = correction.found.text();
  const std::string expected = correction.expected.text();
  std::string message = fmt::format("{} is {} and should be {}", correction.entry, found, expected);
  if (!correction.slip.empty()) message += ": " + correction.slip;
  if (correction.good_digits > 0)
    message += fmt::format(" (good to {} digits)", correction.good_digits);
  return {"entry", message, correction.entry, found, expected, repair};
}

std::string readable_value(const Surd& value, bool exact, int digits) {
  if (exact) {
    if (std::string text = to_string(value); text.size() <= 48) return text;
  }
  return to_decimal(value, digits);
}

}  // namespace rkproof
