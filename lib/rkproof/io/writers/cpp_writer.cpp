#include <fmt/format.h>

#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/source_code.hpp"
#include "rkproof/io/writers/write.hpp"

namespace rkproof::writers {
namespace {

std::string cpp_entry(const std::string& plain, const std::string& suffix) {
  return floating_entry(plain, suffix, [&](const Instruction& step, const auto& operands) {
    if (step.operation == Operation::pi) return Formula{"std::acos(-1.0" + suffix + ")"};
    if (step.operation == Operation::power) {
      return Formula{"std::pow(" + operands[0].text + ", " + operands[1].text + ")"};
    }
    Formula formula = plain_notation(step, operands);
    if (step.operation > Operation::negate) formula.text.insert(0, "std::");
    return formula;
  });
}

}  // namespace

void write_cpp(std::ostream& out, const TableText& table) {
  const Survey survey = survey_of(table);
  const std::string suffix = survey.exceeds_double() ? "L" : "";
  // The functions of <cmath> are not constexpr.
  const std::string type =
      fmt::format("inline {} {}", survey.functions.empty() ? "constexpr" : "const",
                  survey.exceeds_double() ? "long double" : "double");
  const auto braced = [&](const Row& row) {
    const auto entry = [&](const std::string& plain) { return cpp_entry(plain, suffix); };
    return "{" + joined_entries(row, ", ", entry) + "}";
  };

  write_heading(out, table, "//");
  if (!survey.functions.empty()) out << "#include <cmath>\n";
  out << "\nnamespace " << identifier_of(table) << " {\n\n";
  out << "inline constexpr int " << (table.is_stencil() ? "points" : "stages") << " = "
      << table.size << ";\n";
  for (const auto& [name, order] : table.orders) {
    out << "inline constexpr int " << name << " = " << order << ";\n";
  }
  out << '\n';
  if (!table.is_stencil()) {
    out << fmt::format("{0} A[{1}][{1}] = {{\n", type, table.size);
    for (std::size_t i = 0; i < table.size; ++i) out << "    " << braced(table.row(i)) << ",\n";
    out << "};\n";
  }
  for (const auto& [name, row] : table.vectors()) {
    out << fmt::format("{} {}[{}] = {};\n", type, name, table.size, braced(*row));
  }
  out << "\n}  // namespace " << identifier_of(table) << '\n';
}

}  // namespace rkproof::writers
