#include "rkproof/io/writers/spelling.hpp"

#include <algorithm>

#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof::writers {
namespace {

/// Removes the digits at the front and tells whether there were any.
bool drop_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  text.remove_prefix(count);
  return count > 0;
}

bool drop_character(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

std::string spelling_as_read(const Number& number) {
  if (number.is_exact() && number.value().is_zero()) return "0";
  std::string text = number.text();
  // 1.0000 is a rounded number, whereas 1.0 is how programs write 1.
  const std::optional<SimpleEntry> simple = as_simple_entry(text);
  if (simple && simple->is_decimal() && !text.ends_with(".0")) return text;
  if (number.is_exact() && number.digits() == 0) return to_string(number.value());
  // 1.5*10^-9 is the decimal 1.5e-9.
  if (number.is_exact() && text.find('^') != std::string::npos) {
    const Rational size = abs(number.value().rational_part());
    if (number.value().is_rational() &&
        is_integer(size * power_of_ten(number.digits() - 1 - decimal_exponent(size))) &&
        std::labs(decimal_exponent(size)) <= limits::exponent) {
      return to_decimal(number, number.digits());
    }
  }
  return spell(parse_expression(text), plain_notation);
}

}  // namespace

std::string plain_spelling(const Number& number, std::optional<int> digits) {
  if (!digits) return spelling_as_read(number);
  const bool is_shorter = number.digits() > 0 && number.digits() < *digits;
  if (is_shorter) {
    std::string as_read = spelling_as_read(number);
    if (as_simple_entry(as_read)) return as_read;
  }
  return to_decimal(number, *digits);
}

std::string plain_spelling(const Rational& number, std::optional<int> digits) {
  if (number.is_zero()) return "0";
  return digits ? to_decimal(number, *digits) : to_string(number);
}

std::optional<SimpleEntry> as_simple_entry(std::string_view plain) {
  const bool negative = drop_character(plain, '-');
  std::string_view rest = plain;
  if (!drop_digits(rest)) return std::nullopt;
  if (drop_character(rest, '/')) {
    const std::string below(rest);
    if (!drop_digits(rest) || !rest.empty()) return std::nullopt;
    return SimpleEntry{negative, std::string(plain.substr(0, plain.find('/'))), below};
  }
  if (drop_character(rest, '.') && !drop_digits(rest)) return std::nullopt;
  if (drop_character(rest, 'e')) {
    drop_character(rest, '-');
    if (!drop_digits(rest)) return std::nullopt;
  }
  if (!rest.empty()) return std::nullopt;
  return SimpleEntry{negative, std::string(plain), ""};
}

Formula plain_notation(const Instruction& step, const std::vector<Operand>& operands) {
  const std::string name(operation_name(step.operation));
  const auto infix = [&](Binding left, Binding right, Binding result) {
    return Formula{operands[0].within(left) + name + operands[1].within(right), result};
  };
  switch (step.operation) {
    case Operation::literal:
      return {step.digits > 0 ? to_decimal(step.value, step.digits) : to_string(step.value)};
    case Operation::pi:
      return {name};
    case Operation::add:
    case Operation::subtract:
      return infix(Binding::sum, Binding::product, Binding::sum);
    case Operation::multiply:
    case Operation::divide:
      // A leading sign stays in front: -a*b has one value however it is grouped.
      return infix(Binding::sign, Binding::power,
                   operands[0].binding == Binding::sign ? Binding::sign : Binding::product);
    case Operation::power:
      return infix(Binding::atom, Binding::atom, Binding::power);
    case Operation::negate:
      return {name + operands[0].within(Binding::product), Binding::sign};
    default:
      return {name + "(" + operands[0].text + ")"};
  }
}

std::string spell(const Expression& expression, const Notation& notation) {
  std::vector<Operand> stack;
  for (auto step = expression.begin(); step != expression.end(); ++step) {
    const auto top = stack.end() - operand_count(step->operation);
    const std::vector<Operand> operands(std::make_move_iterator(top),
                                        std::make_move_iterator(stack.end()));
    stack.erase(top, stack.end());
    stack.push_back(
        {notation(*step, operands), operands.empty() ? step : operands[0].first, step + 1});
  }
  return stack.back().text;
}

}  // namespace rkproof::writers
