#include "rkproof/io/writers/latex_spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "rkproof/io/writers/spelling.hpp"

namespace rkproof::writers {
namespace {

Formula latex_literal(const std::string& literal) {
  const std::size_t e = literal.find('e');
  if (e == std::string::npos) return {literal};
  return {fmt::format("{}\\times10^{{{}}}", literal.substr(0, e), literal.substr(e + 1)),
          Binding::product};
}

Formula latex_product(const Operand& left, const Operand& right, const char* sign) {
  return {left.within(Binding::sign) + sign + right.within(Binding::power),
          left.binding == Binding::sign ? Binding::sign : Binding::product};
}

/// Only a fraction without fractions in it is built up, which keeps the rows of one height.
Formula latex_quotient(const Operand& above, const Operand& below, bool built_up) {
  if (!built_up || (above.text + below.text).find("\\frac") != std::string::npos) {
    return latex_product(above, below, "/");
  }
  const bool negative = above.binding == Binding::sign;
  return {fmt::format("{}\\frac{{{}}}{{{}}}", negative ? "-" : "",
                      above.text.substr(negative ? 1 : 0), below.text),
          negative ? Binding::sign : Binding::power};
}

Formula latex_root(const Operand& x, bool cube, bool built_up) {
  constexpr std::size_t longest_under_a_bar = 20;
  if (built_up || x.text.size() <= longest_under_a_bar) {
    return {fmt::format("\\sqrt{}{{{}}}", cube ? "[3]" : "", x.text), Binding::power};
  }
  return {fmt::format("\\mathrm{{{}}}({})", cube ? "cbrt" : "sqrt", x.text)};
}

Formula latex_notation(const Instruction& step, const std::vector<Operand>& x, bool built_up) {
  switch (step.operation) {
    case Operation::literal:
      return latex_literal(plain_notation(step, x).text);
    case Operation::pi:
      return {"\\pi"};
    case Operation::add:
    case Operation::subtract:
    case Operation::negate:
      return plain_notation(step, x);
    case Operation::multiply: {
      const bool is_multiple_of_root =
          x[0].text.find_first_not_of("-0123456789") == std::string::npos &&
          x[1].text.starts_with("\\sqrt");
      return latex_product(x[0], x[1], is_multiple_of_root ? "" : "\\cdot ");
    }
    case Operation::divide:
      return latex_quotient(x[0], x[1], built_up);
    case Operation::power:
      return {fmt::format("{}^{{{}}}", x[0].within(Binding::atom), x[1].text), Binding::power};
    case Operation::sqrt:
    case Operation::cbrt:
      return latex_root(x[0], step.operation == Operation::cbrt, built_up);
    default:
      return {fmt::format("\\mathrm{{{}}}({})", operation_name(step.operation), x[0].text)};
  }
}

std::string latex_formula(const std::string& plain, bool built_up) {
  const std::optional<SimpleEntry> simple = as_simple_entry(plain);
  if (!simple) {
    return spell(parse_expression(plain), [&](const Instruction& step, const auto& operands) {
      return latex_notation(step, operands, built_up);
    });
  }
  const std::string sign = simple->negative ? "-" : "";
  if (simple->below.empty()) return sign + latex_literal(simple->above).text;
  return built_up ? fmt::format("{}\\frac{{{}}}{{{}}}", sign, simple->above, simple->below) : plain;
}

/// Measures and removes the text up to the end of the present group.
double take_group_width(std::string_view& math) {
  const auto take = [&](std::string_view token) {
    if (!math.starts_with(token)) return false;
    math.remove_prefix(token.size());
    return true;
  };
  constexpr double script = 0.8;
  double width = 0;
  while (!math.empty() && !take("}")) {
    if (take("\\frac{")) {
      const double above = take_group_width(math);
      take("{");
      width += script * std::max(above, take_group_width(math)) + 2.5;
    } else if (take("^{") || take("_{")) {
      width += script * take_group_width(math) + 1;
    } else if (take("{")) {
      width += take_group_width(math);
    } else if (take("\\mathrm")) {
      width += 3;
    } else if (take("-")) {
      width += width == 0 ? 7.8 : 12.3;
    } else if (take("\\times") || take("+")) {
      width += 12.3;
    } else if (take("\\sqrt") || take("\\cdot ") || take("\\pi")) {
      width += 10;
    } else {
      width += math[0] == '.' ? 2.8 : std::isdigit(static_cast<unsigned char>(math[0])) ? 5 : 5.6;
      math.remove_prefix(1);
    }
  }
  return width;
}

}  // namespace

std::string latex_entry(const std::string& plain) { return latex_formula(plain, true); }

std::string breakable_latex_entry(const std::string& plain) {
  std::string formula = latex_formula(plain, false);
  constexpr int group = 10;
  // Up to this length a formula fits on a line.
  if (formula.size() <= 70) return formula;
  std::string result;
  int run = 0;
  for (const char c : formula) {
    const bool may_break = std::isdigit(static_cast<unsigned char>(c)) != 0 || c == '(' || c == ')';
    const bool starts_group = !result.empty() && result.back() == '[';
    if (may_break && !starts_group && ++run > group) {
      result += "\\allowbreak\n";
      run = 1;
    }
    result += c;
  }
  return result;
}

double latex_width(std::string_view math) { return take_group_width(math); }

}  // namespace rkproof::writers
