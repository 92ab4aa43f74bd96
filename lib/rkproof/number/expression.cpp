#include "rkproof/number/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"

namespace rkproof {
namespace {

constexpr auto operation_names = std::to_array<std::pair<std::string_view, Operation>>({
    {"+", Operation::add},       {"-", Operation::subtract},  {"*", Operation::multiply},
    {"/", Operation::divide},    {"^", Operation::power},     {"-", Operation::negate},
    {"pi", Operation::pi},       {"sqrt", Operation::sqrt},   {"cbrt", Operation::cbrt},
    {"abs", Operation::abs},     {"exp", Operation::exp},     {"log", Operation::log},
    {"ln", Operation::log},      {"log10", Operation::log10}, {"sin", Operation::sin},
    {"cos", Operation::cos},     {"tan", Operation::tan},     {"asin", Operation::asin},
    {"acos", Operation::acos},   {"atan", Operation::atan},   {"arcsin", Operation::asin},
    {"arccos", Operation::acos}, {"arctan", Operation::atan}, {"sinh", Operation::sinh},
    {"cosh", Operation::cosh},   {"tanh", Operation::tanh},
});

/// Recursive descent over
///     sum     = product {("+" | "-") product}
///     product = signed {("*" | "/") signed | power}
///     signed  = {"+" | "-"} power
///     power   = primary ["^" signed]
class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, const std::vector<std::string>& variables)
      : text_(text), variables_(variables) {}

  Expression parse() {
    sum();
    if (peek() != '\0' || position_ < text_.size()) fail_unexpected();
    return std::move(program_);
  }

 private:
  static bool is_digit(char c) { return c >= '0' && c <= '9'; }
  static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

  char at(std::size_t position) const { return position < text_.size() ? text_[position] : '\0'; }

  char peek() {
    while (at(position_) == ' ' || (at(position_) >= '\t' && at(position_) <= '\r')) ++position_;
    return at(position_);
  }

  bool looking_at(std::string_view token) {
    peek();
    return text_.substr(position_).starts_with(token);
  }

  bool accept(std::string_view token) {
    if (!looking_at(token)) return false;
    position_ += token.size();
    return true;
  }

  bool accept_minus() { return accept("-") || accept("−"); }

  [[noreturn]] void fail_unexpected() {
    peek();
    if (position_ >= text_.size()) throw ExpressionError("a number is missing", position_);
    const auto lead = static_cast<unsigned char>(text_[position_]);
    if (lead < ' ' || lead == 0x7f) {
      throw ExpressionError(fmt::format("unexpected control character {:#04x}", lead), position_);
    }
    std::size_t length = 1;
    while (lead >= 0x80 && (static_cast<unsigned char>(at(position_ + length)) & 0xc0U) == 0x80) {
      ++length;
    }
    throw ExpressionError(fmt::format("unexpected '{}'", text_.substr(position_, length)),
                          position_);
  }

  Instruction& emit(Operation operation, std::size_t offset) {
    if (program_.size() == limits::expression_operations) {
      throw LimitError(fmt::format("an expression is past the limit of {} operations",
                                   limits::expression_operations));
    }
    Instruction& instruction = program_.emplace_back();
    instruction.operation = operation;
    instruction.offset = offset;
    return instruction;
  }

  void descend(void (ExpressionParser::*rule)()) {
    if (++depth_ > limits::nesting) {
      throw LimitError(
          fmt::format("an expression is nested past the limit of {} levels", limits::nesting));
    }
    (this->*rule)();
    --depth_;
  }

  void sum() {
    product();
    for (;;) {
      peek();
      const std::size_t offset = position_;
      const bool plus = accept("+");
      if (!plus && !accept_minus()) return;
      product();
      emit(plus ? Operation::add : Operation::subtract, offset);
    }
  }

  void product() {
    signed_power();
    for (bool after_division = false;;) {
      const char next = peek();
      const std::size_t offset = position_;
      if (accept("//") || accept("/")) {
        signed_power();
        emit(Operation::divide, offset);
        after_division = true;
      } else if (accept("*") || accept("×") || accept("·")) {
        signed_power();
        emit(Operation::multiply, offset);
        after_division = false;
      } else if (is_letter(next) || next == '(' || looking_at("√") || looking_at("π")) {
        if (after_division) {
          throw ExpressionError("a/b c can mean a/(b*c) or (a/b)*c: add brackets or *", offset);
        }
        power();
        emit(Operation::multiply, offset);
      } else {
        return;
      }
    }
  }

  void signed_power() {
    peek();
    const std::size_t offset = position_;
    bool negative = false;
    for (;;) {
      if (accept_minus()) {
        negative = !negative;
      } else if (!accept("+")) {
        break;
      }
    }
    power();
    if (negative) emit(Operation::negate, offset);
  }

  void power() {
    primary();
    peek();
    const std::size_t offset = position_;
    if (accept("^") || accept("**")) {
      descend(&ExpressionParser::signed_power);
      emit(Operation::power, offset);
    } else if (superscript()) {
      emit(Operation::power, offset);
    }
  }

  /// An exponent in raised digits, as in 10⁻³.
  bool superscript() {
    if (static_cast<unsigned char>(peek()) < 0x80) return false;
    constexpr auto raised =
        std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});
    const std::size_t offset = position_;
    const bool negative = accept("⁻");
    bool has_digits = false;
    long size = 0;
    for (;; has_digits = true) {
      const auto* digit = std::ranges::find_if(raised, [&](auto sign) { return accept(sign); });
      if (digit == raised.end()) break;
      size = std::min(size * 10 + (digit - raised.begin()), 1'000'000'000L / 10);
    }
    if (!has_digits && negative) fail_unexpected();
    if (!has_digits) return false;
    emit(Operation::literal, offset).value = negative ? -size : size;
    return true;
  }

  /// A fraction that is one character, as word processors make of 1/2.
  bool vulgar_fraction() {
    constexpr auto signs = std::to_array<std::string_view>(
        {"½", "⅓", "⅔", "¼", "¾", "⅕", "⅖", "⅗", "⅘", "⅙", "⅚", "⅛", "⅜", "⅝", "⅞"});
    constexpr auto in_120ths =
        std::to_array({60, 40, 80, 30, 90, 24, 48, 72, 96, 20, 100, 15, 45, 75, 105});
    const std::size_t offset = position_;
    for (std::size_t k = 0; k < signs.size(); ++k) {
      if (!accept(signs[k])) continue;
      emit(Operation::literal, offset).value = ratio(in_120ths[k], 120);
      return true;
    }
    return false;
  }

  void primary() {
    const char next = peek();
    const std::size_t offset = position_;
    if (is_digit(next) || (next == '.' && is_digit(at(position_ + 1)))) {
      literal();
    } else if (accept("(")) {
      descend(&ExpressionParser::sum);
      if (accept(")")) return;
      if (position_ < text_.size()) fail_unexpected();
      throw ExpressionError("this '(' is never closed", offset);
    } else if (accept("√")) {
      descend(&ExpressionParser::primary);
      emit(Operation::sqrt, offset);
    } else if (accept("π")) {
      emit(Operation::pi, offset);
    } else if (is_letter(next)) {
      name();
    } else if (!vulgar_fraction()) {
      fail_unexpected();
    }
  }

  void name() {
    const std::size_t offset = position_;
    while (is_letter(at(position_)) || is_digit(at(position_)) || at(position_) == '_') ++position_;
    std::string word(text_.substr(offset, position_ - offset));
    if (const auto found = std::ranges::find(variables_, word); found != variables_.end()) {
      emit(Operation::variable, offset).variable =
          static_cast<std::size_t>(found - variables_.begin());
      return;
    }
    for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    const auto* known = std::ranges::find_if(
        operation_names, [&](const auto& entry) { return entry.first == word; });
    if (known == operation_names.end()) {
      const std::size_t shown = std::min<std::size_t>(word.size(), 40);
      throw ExpressionError(fmt::format("unknown name '{}'", text_.substr(offset, shown)), offset);
    }
    if (known->second != Operation::pi) {
      if (peek() != '(') throw ExpressionError(word + " needs its argument in brackets", position_);
      primary();
    }
    emit(known->second, offset);
  }

  /// The exponent after e or Fortran's d; 0 if none follows.
  long exponent() {
    if (std::string_view("eEdD").find(at(position_)) == std::string_view::npos) return 0;
    std::size_t end = position_ + 1;
    const bool unicode_minus = text_.substr(end).starts_with("−");
    const bool negative = unicode_minus || at(end) == '-';
    if (negative || at(end) == '+') end += unicode_minus ? std::string_view("−").size() : 1;
    if (!is_digit(at(end))) return 0;
    long size = 0;
    for (; is_digit(at(end)); ++end) {
      size = size * 10 + (at(end) - '0');
      if (size > limits::exponent) {
        throw LimitError(fmt::format("an exponent is past the limit of {}", limits::exponent));
      }
    }
    position_ = end;
    return negative ? -size : size;
  }

  void literal() {
    const std::size_t offset = position_;
    std::string significant;
    long places = 0;
    for (bool point = false;; ++position_) {
      const char c = at(position_);
      if (c == '.' && !point) {
        point = true;
        continue;
      }
      if (!is_digit(c)) break;
      if (c != '0' || !significant.empty()) significant += c;
      if (point) ++places;
      if (position_ - offset > limits::digits + 10) {  // Room for a point and leading zeros.
        throw LimitError(fmt::format("a number is past the limit of {} digits", limits::digits));
      }
    }
    const long scale = exponent() - places;
    Instruction& instruction = emit(Operation::literal, offset);
    if (significant.empty()) return;
    mpz_set_str(mpq_numref(instruction.value.backend().data()), significant.c_str(), 10);
    if (scale != 0) instruction.value *= power_of_ten(scale);
    if (!is_integer(instruction.value)) instruction.digits = static_cast<int>(significant.size());
  }

  std::string_view text_;
  const std::vector<std::string>& variables_;
  std::size_t position_ = 0;
  int depth_ = 0;
  Expression program_;
};

}  // namespace

std::string_view operation_name(Operation operation) {
  for (const auto& [name, named] : operation_names) {
    if (named == operation) return name;
  }
  return "number";
}

Expression parse_expression(std::string_view text, const std::vector<std::string>& variables) {
  return ExpressionParser(text, variables).parse();
}

}  // namespace rkproof
