#include "rkproof/io/writers/source_code.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/limits.hpp"
#include "rkproof/number/decimal.hpp"

namespace rkproof::writers {
namespace {

void survey_expression(Survey& survey, const std::string& plain) {
  for (const Instruction& step : parse_expression(plain)) {
    if (step.operation == Operation::literal && !step.value.is_zero()) {
      survey.decimal_digits = std::max(survey.decimal_digits, step.digits);
      survey.magnitude = std::max(survey.magnitude, std::labs(decimal_exponent(step.value)) + 1);
    } else if (step.operation == Operation::pi || step.operation == Operation::power ||
               step.operation > Operation::negate) {
      survey.functions.insert(step.operation);
    }
  }
}

void survey_entry(Survey& survey, const std::string& plain) {
  const std::optional<SimpleEntry> simple = as_simple_entry(plain);
  survey.literals_only = survey.literals_only && simple && simple->below.empty();
  if (simple && !simple->is_decimal()) {
    survey.magnitude =
        std::max<long>({survey.magnitude, std::ssize(simple->above), std::ssize(simple->below)});
  } else {
    survey.fractions_only = false;
    survey_expression(survey, plain);
  }
}

std::string floating_literal(const std::string& literal, const std::string& suffix) {
  return literal + (literal.find_first_of(".e") == std::string::npos ? ".0" : "") + suffix;
}

}  // namespace

Survey survey_of(const TableText& table) {
  Survey survey;
  survey.fractions_only = !table.digits;
  survey.decimal_digits = table.digits.value_or(0);
  const auto survey_row = [&](const Row& row) {
    for (const std::string& entry : row) survey_entry(survey, entry);
  };
  for (const auto& named : table.vectors()) survey_row(*named.second);
  for (std::size_t i = 0; i < table.size && !table.is_stencil(); ++i) survey_row(table.row(i));
  if (survey.magnitude > limits::source_magnitude) {
    throw LimitError(fmt::format(
        "an entry needs a number outside 1e-{0} to 1e{0}, the limit for source code; try --digits",
        limits::source_magnitude));
  }
  return survey;
}

void require_double_range(const Survey& survey, const std::string& language) {
  if (!survey.exceeds_double_range()) return;
  throw LimitError(fmt::format(
      "an entry needs a number past the limit of 1e307 for {}'s floating point; try --digits",
      language));
}

std::string identifier_of(const TableText& table) {
  constexpr std::size_t longest = 40;
  std::string name;
  for (const char c : table.origin.empty() ? table.name : table.origin) {
    if (name.size() == longest) break;
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
      name += c;
    } else if (c >= 'A' && c <= 'Z') {
      name += static_cast<char>(c - 'A' + 'a');
    } else if (!name.empty() && name.back() != '_') {
      name += '_';
    }
  }
  if (name.empty() || name[0] <= '9') name.insert(0, table.is_stencil() ? "fd_" : "rk_");
  if (name.back() != '_') name += '_';
  return name + (table.is_stencil() ? "stencil" : "tableau");
}

std::string floating_entry(const std::string& plain, const std::string& suffix,
                           const Notation& notation) {
  if (const std::optional<SimpleEntry> simple = as_simple_entry(plain)) {
    return (simple->negative ? "-" : "") + floating_literal(simple->above, suffix) +
           (simple->below.empty() ? "" : "/" + floating_literal(simple->below, suffix));
  }
  return spell(parse_expression(plain), [&](const Instruction& step, const auto& operands) {
    if (step.operation != Operation::literal) return notation(step, operands);
    return Formula{floating_literal(plain_notation(step, operands).text, suffix)};
  });
}

std::string joined_entries(const Row& row, const std::string& separator,
                           const EntrySpelling& spelling) {
  std::string text;
  for (const std::string& entry : row) {
    if (!text.empty()) text += separator;
    text += spelling(entry);
  }
  return text;
}

}  // namespace rkproof::writers
