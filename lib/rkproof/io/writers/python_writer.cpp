#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/source_code.hpp"
#include "rkproof/io/writers/write.hpp"

namespace rkproof::writers {
namespace {

struct PythonType {
  std::string name;
  std::string import;
  EntrySpelling entry;
};

std::string python_fraction(const std::string& plain) {
  const std::size_t bar = plain.find('/');
  if (bar == std::string::npos) return "Fraction(" + plain + ")";
  return "Fraction(" + plain.substr(0, bar) + ", " + plain.substr(bar + 1) + ")";
}

std::string python_decimal(const std::string& plain) { return "Decimal(\"" + plain + "\")"; }

std::string python_float(const std::string& plain) {
  return floating_entry(plain, "", [](const Instruction& step, const auto& operands) {
    if (step.operation != Operation::power) return plain_notation(step, operands);
    return Formula{operands[0].within(Binding::atom) + "**" + operands[1].within(Binding::atom),
                   Binding::power};
  });
}

PythonType python_type(const Survey& survey) {
  if (survey.fractions_only) return {"Fraction", "from fractions import Fraction", python_fraction};
  if (survey.literals_only && survey.exceeds_double()) {
    return {"Decimal", "from decimal import Decimal", python_decimal};
  }
  require_double_range(survey, "Python");
  std::string import;
  for (const Operation function : survey.functions) {
    if (function == Operation::power || function == Operation::abs) continue;
    import += import.empty() ? "from math import " : ", ";
    import += operation_name(function);
  }
  return {"float", import, python_float};
}

}  // namespace

void write_python(std::ostream& out, const TableText& table) {
  const PythonType type = python_type(survey_of(table));
  const auto list = [&](const Row& row) {
    return "[" + joined_entries(row, ", ", type.entry) + "]";
  };

  // A name in the first two lines could pass for a declaration of the encoding.
  out << (table.is_stencil() ? "# Finite-difference weights" : "# Butcher array") << "\n#\n";
  write_heading(out, table, "#");
  if (!type.import.empty()) out << type.import << '\n';
  out << '\n' << (table.is_stencil() ? "points" : "stages") << ": int = " << table.size << '\n';
  for (const auto& [name, order] : table.orders) out << name << ": int = " << order << '\n';
  out << '\n';
  if (!table.is_stencil()) {
    out << "A: list[list[" << type.name << "]] = [\n";
    for (std::size_t i = 0; i < table.size; ++i) out << "    " << list(table.row(i)) << ",\n";
    out << "]\n";
  }
  for (const auto& [name, row] : table.vectors()) {
    out << name << ": list[" << type.name << "] = " << list(*row) << '\n';
  }
}

}  // namespace rkproof::writers
