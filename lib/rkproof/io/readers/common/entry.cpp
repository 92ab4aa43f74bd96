#include "rkproof/io/readers/common/entry.hpp"

#include <algorithm>

#include "rkproof/io/readers/common/text.hpp"

namespace rkproof::reading {
namespace {

constexpr bool is_decimal_part(char c) { return is_digit(c) || c == '.'; }

/// Whether the letters from `start` to `end` are an exponent mark or a slip within a number.
bool belongs_to_number(std::string_view text, std::size_t start, std::size_t end) {
  const std::string_view word = text.substr(start, end - start);
  const bool follows = is_decimal_part(char_at(text, start - 1));
  const bool precedes = is_decimal_part(char_at(text, end)) || char_at(text, end) == '/';
  if (word.find_first_not_of("OolI") == nowhere) {
    return follows || precedes || char_at(text, start - 1) == '/';
  }
  return follows && word.size() == 1 && (is_digit(char_at(text, end)) || is_any(word[0], "eEdD"));
}

/// Whether the bracket at `open` closes at the very end.
bool closes_at_end(std::string_view text, std::size_t open) {
  int depth = 0;
  for (std::size_t k = open; char_at(text, open) == '(' && k < text.size(); ++k) {
    depth += text[k] == '(' ? 1 : text[k] == ')' ? -1 : 0;
    if (depth == 0) return k + 1 == text.size();
  }
  return false;
}

}  // namespace

bool is_function_name(std::string_view word) {
  return is_among(
      word, {"sqrt", "cbrt", "pi", "abs", "exp", "log", "ln", "sin", "cos", "tan", "asin", "acos",
             "atan", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh"});
}

bool is_label(std::string_view text) {
  for (std::size_t start = 0; start < text.size();) {
    std::size_t end = start + 1;
    if (is_letter(text[start])) {
      end = skip_while(text, start, is_letter);
      if (!belongs_to_number(text, start, end) &&
          !is_function_name(lower_case(text.substr(start, end - start)))) {
        return true;
      }
    } else if (!is_ascii(text[start])) {
      end = skip_while(text, end, is_continuation);
      if (!holds("√π×·½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞⁻⁰¹²³⁴⁵⁶⁷⁸⁹", text.substr(start, end - start))) return true;
    } else if (text[start] == '\\') {
      return true;
    }
    start = end;
  }
  return false;
}

bool is_numeric(std::string_view text) { return !text.empty() && !is_label(text); }

bool is_well_formed(std::string_view text) {
  const auto is_stray = [](char c) { return is_any(c, "!\"#$%&':;<=>?@[]_`{|}~"); };
  const bool has_value =
      has_digit(text) || !is_ascii(char_at(text, text.size() - 1)) || holds(text, "pi");
  return has_value && is_numeric(text) && std::ranges::none_of(text, is_stray) &&
         !is_any(text[0], "*/^),") &&
         std::ranges::count(text, '(') == std::ranges::count(text, ')');
}

std::string as_factor(std::string_view text) {
  text = trim(text);
  const bool is_whole = std::ranges::all_of(text, is_decimal_part) ||
                        closes_at_end(text, skip_while(text, 0, is_letter));
  if (is_whole && !text.empty()) return std::string(text);
  return std::string("(").append(text).append(")");
}

std::string as_quotient(std::string_view numerator, std::string_view denominator) {
  numerator = trim(numerator);
  const bool is_negative_integer = numerator.starts_with('-') && whole_number(numerator.substr(1));
  return (is_negative_integer ? std::string(numerator) : as_factor(numerator)) + "/" +
         as_factor(denominator);
}

std::string without_outer_brackets(std::string_view text) {
  text = trim(text);
  const bool has_sign = is_any(char_at(text, 0), "+-");
  const std::size_t open = skip_while(text, has_sign ? 1 : 0, is_blank);
  if (!closes_at_end(text, open)) return std::string(text);
  const std::string_view inner = text.substr(open + 1, text.size() - open - 2);
  if (trim(inner).empty() || (has_sign && inner.find_first_of("+-") != nowhere)) {
    return std::string(text);
  }
  return std::string(text.substr(0, has_sign ? 1 : 0)).append(inner);
}

}  // namespace rkproof::reading
