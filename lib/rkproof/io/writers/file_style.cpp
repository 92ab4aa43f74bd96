// A new value keeps all of the old spelling but its digits and sign where it can, so that
// convert(T, 1//3) or \tfrac{1}{3} stays what it is. Otherwise it is written in the file's dialect.

#include "rkproof/io/writers/file_style.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "rkproof/io/writers/latex_spelling.hpp"
#include "rkproof/io/writers/spelling.hpp"

namespace rkproof::writers {
namespace {

using reading::char_at;
using reading::Dialect;
using reading::is_any;
using reading::is_digit;
using reading::is_word_part;
using reading::nowhere;
using reading::skip_while;

/// The unsigned literals in a text, without their suffixes. The digits of Float64 are none.
std::vector<std::string_view> literals_in(std::string_view text, bool has_commas) {
  std::vector<std::string_view> literals;
  for (std::size_t start = 0, end = 0; start < text.size(); start = std::max(end, start + 1)) {
    if (!is_digit(char_at(text, start + (text[start] == '.' ? 1 : 0)))) {
      end = skip_while(text, start, is_word_part);
      continue;
    }
    end = skip_while(text, start, is_digit);
    if (is_any(char_at(text, end), has_commas ? ".," : "."))
      end = skip_while(text, end + 1, is_digit);
    const std::size_t exponent = end + (is_any(char_at(text, end + 1), "+-") ? 2 : 1);
    if (is_any(char_at(text, end), "eEdDqQ") && is_digit(char_at(text, exponent)))
      end = skip_while(text, exponent, is_digit);
    literals.push_back(text.substr(start, end - start));
  }
  return literals;
}

bool is_real_literal(std::string_view literal) { return !std::ranges::all_of(literal, is_digit); }

/// Whether it is "-1/2", "(3.0)/(4.0)" or ".5e3": `count` literals, a sign and nothing else.
bool is_simple(std::string_view text, std::size_t count) {
  std::string shape;
  std::size_t start = 0;
  for (const std::string_view literal : literals_in(text, false)) {
    const auto at = static_cast<std::size_t>(literal.data() - text.data());
    shape.append(text.substr(start, at - start)).append("n");
    start = at + literal.size();
  }
  shape += text.substr(start);
  std::erase_if(shape, [](char c) { return is_any(c, "() "); });
  if (is_any(char_at(shape, 0), "+-")) shape.erase(0, 1);
  return count == 1 ? shape == "n" : shape == "n/n" || shape == "n//n";
}

/// Whether two literals have the same digits before their exponents.
bool have_the_same_digits(std::string_view first, std::string_view second) {
  const auto digits = [](std::string_view literal) {
    std::string text(literal.substr(0, literal.find_first_of("eEdDqQ")));
    std::erase_if(text, [](char c) { return !is_digit(c); });
    return text;
  };
  return digits(first) == digits(second);
}

}  // namespace

FileStyle::FileStyle(const reading::Spelling& spelling)
    : text_(spelling.text->plain()), dialect_(spelling.dialect) {
  for (const auto& [key, rows] : spelling.arrays) {
    for (const reading::Cells& row : rows) {
      for (const reading::Cell& cell : row) learn_from(cell);
    }
  }
}

std::string_view FileStyle::text_of(const reading::Cell& cell) const {
  return cell.is_spelt() ? text_.substr(cell.offset, cell.length) : "";
}

void FileStyle::learn_from(const reading::Cell& cell) {
  const std::string_view text = text_of(cell);
  has_slashes_ = has_slashes_ || reading::holds(text, "/");
  has_built_fractions_ = has_built_fractions_ || reading::holds(text, "frac");
  if (dialect_ <= Dialect::latex && reading::holds(cell.text, ".") && !reading::holds(text, ".") &&
      reading::holds(text, ","))
    comma_ = reading::holds(text, "{,}") ? "{,}" : ",";
  if (const std::size_t at = reading::lower_case(text).find("sqrt");
      at != nowhere && root_.empty() && dialect_ > Dialect::latex && dialect_ != Dialect::rust) {
    const auto is_name_part = [](char c) { return is_word_part(c) || is_any(c, ".:"); };
    std::size_t start = at;
    while (start > 0 && is_name_part(text[start - 1])) --start;
    root_ = text.substr(start, skip_while(text, at, is_word_part) - start);
  }
  if (!real_.empty()) return;
  for (const std::string_view literal : literals_in(text, false)) {
    if (!is_real_literal(literal)) continue;
    const auto end = static_cast<std::size_t>(literal.data() + literal.size() - text.data());
    real_ = literal;
    suffix_ = text.substr(end, skip_while(text, end, is_word_part) - end);
    return;
  }
}

/// Whether 1/2 is 0.
bool FileStyle::truncates() const { return dialect_ >= Dialect::c && dialect_ <= Dialect::fortran; }

/// An integer or decimal with the point and the letter of exponents that `model` has.
std::string FileStyle::literal(std::string digits, std::string_view model) const {
  const std::size_t mark = model.find_first_of("eEdDqQ");
  const std::size_t own = digits.find('e');
  if (std::ranges::all_of(digits, is_digit) && is_real_literal(model))
    digits += model.ends_with('.') ? "." : ".0";
  if (dialect_ == Dialect::mathematica) return reading::replace_all(digits, "e", "*^");
  if (mark == nowhere) return digits;
  // In Fortran the letter gives the precision, so it stays even with an exponent of 0.
  if (own == nowhere) return is_any(model[mark], "eE") ? digits : digits + model[mark] + "0";
  digits[own] = model[mark];
  return digits;
}

std::string FileStyle::formula(const std::string& plain) const {
  const bool is_fortran = dialect_ == Dialect::fortran;
  const std::string_view model = !real_.empty() ? real_ : is_fortran ? "1.0d0" : "1.0";
  const auto notation = [&](const Instruction& step, const std::vector<Operand>& operands) {
    Formula plainly = plain_notation(step, operands);
    if (step.operation == Operation::literal) {
      plainly.text =
          truncates() ? literal(plainly.text, model).append(suffix_) : literal(plainly.text, "");
    } else if (step.operation == Operation::divide && dialect_ == Dialect::julia &&
               as_simple_entry(plainly.text) && !reading::holds(plainly.text, ".")) {
      plainly.text = reading::replace_all(plainly.text, "/", "//");
    } else if (step.operation == Operation::sqrt) {
      const std::string& radicand = operands[0].text;
      if (dialect_ == Dialect::mathematica) return Formula{"Sqrt[" + radicand + "]"};
      if (!root_.empty()) return Formula{fmt::format("{}({})", root_, radicand)};
      if (dialect_ == Dialect::python) return Formula{radicand + "**(1/2)", Binding::power};
      if (dialect_ == Dialect::java) plainly.text.insert(0, "Math.");
      if (dialect_ == Dialect::rust) plainly.text.insert(0, "f64::");
    }
    return plainly;
  };
  return spell(parse_expression(plain), notation);
}

/// Empty unless the old and the new value are both one literal, or both a quotient of two.
std::string FileStyle::with_new_digits(const reading::Cell& cell, const std::string& plain) const {
  const std::optional<SimpleEntry> value = as_simple_entry(plain);
  const std::string_view text = text_of(cell);
  const std::vector<std::string_view> old = literals_in(text, !comma_.empty());
  if (!value || old.size() != (value->below.empty() ? 1 : 2)) return "";
  const std::string_view read = cell.factor ? text : std::string_view(cell.text);
  if (!is_simple(read, old.size()) ||
      !std::ranges::equal(old, literals_in(read, false), have_the_same_digits))
    return "";
  // An integer's place in a program may have no room for a decimal, as in Fraction(1), and a
  // quotient of bare integers would be truncated.
  const bool has_integers = std::ranges::none_of(old, is_real_literal);
  if (has_integers && dialect_ > Dialect::latex && value->is_decimal()) return "";
  if (has_integers && truncates() && old.size() == 2 && !reading::holds(text, "(")) return "";
  if (dialect_ == Dialect::latex && reading::holds(plain, "e")) return "";

  std::string result(text.substr(0, static_cast<std::size_t>(old[0].data() - text.data())));
  std::size_t sign = result.find_first_of("+-");
  if (sign != nowhere) result.erase(sign, result.compare(sign, 2, "--") == 0 ? 2 : 1);
  if (sign == nowhere)
    sign = old.size() == 2 ? std::min(result.rfind('\\'), result.size()) : result.size();
  if (value->negative) result.insert(sign, "-");
  for (std::size_t k = 0; k < old.size(); ++k) {
    const char* from = old[k].data() + old[k].size();
    result += reading::replace_all(
        literal(k == 0 ? value->above : value->below, dialect_ > Dialect::latex ? old[k] : ""), ".",
        decimal_mark(cell));
    result.append(from, k + 1 < old.size() ? old[k + 1].data() : text.data() + text.size());
  }
  return result;
}

/// Between commas, only a quoted cell can hold one.
std::string FileStyle::decimal_mark(const reading::Cell& cell) const {
  const bool is_between_commas =
      char_at(text_, cell.offset - 1) == ',' || char_at(text_, cell.offset + cell.length) == ',';
  return std::string(comma_.empty() || is_between_commas ? "." : comma_);
}

std::string FileStyle::respell(const reading::Cell& cell, const std::string& plain) const {
  std::string text = with_new_digits(cell, plain);
  if (!text.empty()) return text;
  text = spell_anew(cell, plain);
  const bool is_quoted = char_at(text_, cell.offset - 1) == '"';
  if (dialect_ == Dialect::json && is_quoted) return plain;
  // A blank keeps an entry apart from a bar or an ampersand that follows an empty field.
  return text_of(cell).empty() && is_any(char_at(text_, cell.offset + cell.length), "&|\\")
             ? text + " "
             : text;
}

std::string FileStyle::spell_anew(const reading::Cell& cell, const std::string& plain) const {
  if (dialect_ == Dialect::json) {
    const bool is_quoted = char_at(text_, cell.offset - 1) == '"';
    return !is_quoted && is_simple(plain, 1) ? plain : '"' + plain + '"';
  }
  const std::string_view old = text_of(cell);
  const bool is_math = old.starts_with('$') || old.starts_with("\\(");
  if (dialect_ != Dialect::latex && !is_math && !reading::holds(old, "\\frac") &&
      !reading::holds(old, "\\sqrt"))
    return reading::replace_all(formula(plain), ".", decimal_mark(cell));
  const bool is_level = has_slashes_ && !has_built_fractions_ && is_simple(plain, 2);
  std::string text =
      reading::replace_all(is_level ? plain : latex_entry(plain), ".", decimal_mark(cell));
  if (is_math) return "$" + text + "$";
  // A cell of a tabular is in text mode, as is one of a longtable.
  const std::string_view before = text_.substr(0, cell.offset);
  const std::size_t begin = before.rfind("\\begin{");
  const bool is_text = begin != nowhere && reading::holds(before.substr(begin, 16), "tab");
  return is_text && reading::holds(text, "\\") ? "$" + text + "$" : text;
}

}  // namespace rkproof::writers
