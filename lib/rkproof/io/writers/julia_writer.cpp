#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/source_code.hpp"
#include "rkproof/io/writers/write.hpp"

namespace rkproof::writers {
namespace {

struct JuliaType {
  std::string name;
  EntrySpelling entry;
};

/// Julia widens an integer literal as far as it needs to.
std::string julia_rational(std::string plain) {
  if (const std::size_t bar = plain.find('/'); bar != std::string::npos) plain.insert(bar, 1, '/');
  return plain;
}

std::string julia_big_float(const std::string& plain) { return "BigFloat(\"" + plain + "\")"; }

std::string julia_float(const std::string& plain) {
  return floating_entry(plain, "", plain_notation);
}

JuliaType julia_type(const Survey& survey) {
  // Rational{Int} would overflow in the first few products of a large table.
  if (survey.fractions_only) return {"Rational{BigInt}", julia_rational};
  if (survey.literals_only && survey.exceeds_double()) return {"BigFloat", julia_big_float};
  require_double_range(survey, "Julia");
  return {"Float64", julia_float};
}

}  // namespace

void write_julia(std::ostream& out, const TableText& table) {
  const JuliaType type = julia_type(survey_of(table));
  write_heading(out, table, "#");
  out << '\n' << (table.is_stencil() ? "points" : "stages") << " = " << table.size << '\n';
  for (const auto& [name, order] : table.orders) out << name << " = " << order << '\n';
  out << '\n';
  if (table.size == 1 && !table.is_stencil()) {
    // Without the semicolons it would be a vector.
    out << "A = " << type.name << '[' << type.entry(table.row(0)[0]) << ";;]\n";
  } else if (!table.is_stencil()) {
    out << "A = " << type.name << "[\n";
    for (std::size_t i = 0; i < table.size; ++i) {
      out << "    " << joined_entries(table.row(i), " ", type.entry) << '\n';
    }
    out << "]\n";
  }
  for (const auto& [name, row] : table.vectors()) {
    out << name << " = " << type.name << '[' << joined_entries(*row, ", ", type.entry) << "]\n";
  }
}

}  // namespace rkproof::writers
