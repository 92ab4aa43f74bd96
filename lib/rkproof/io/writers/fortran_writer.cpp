#include <fmt/format.h>

#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/source_code.hpp"
#include "rkproof/io/writers/write.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/evaluate.hpp"

// A statement has at most 255 continuation lines, which rules out one constructor for a large
// array. So a subroutine assigns the entries, one to a statement.

namespace rkproof::writers {
namespace {

/// A negative base may be raised to an integer but not to a real, even a whole one.
Formula fortran_power(const Operand& base, const Operand& exponent) {
  std::string text = exponent.within(Binding::atom);
  const std::optional<Surd> value = evaluate_exactly({exponent.first, exponent.last});
  if (value && value->is_rational() && is_integer(value->rational_part()) &&
      bit_size(*value) < 32) {
    text = Formula{to_string(*value), value->sign() < 0 ? Binding::sign : Binding::atom}.within(
        Binding::atom);
  }
  return {base.within(Binding::atom) + "**" + text, Binding::power};
}

Formula fortran_cube_root(const Operand& x) {
  const BigFloat value = evaluate_rounded({x.first, x.last}, bits_for_digits(inexact_digits));
  const std::string root = "abs(" + x.text + ")**(1.0_wp/3.0_wp)";
  if (mpfr_sgn(value.get()) < 0) return {"-" + root, Binding::sign};
  return {root, Binding::power};
}

Formula fortran_notation(const Instruction& step, const std::vector<Operand>& operands) {
  if (step.operation == Operation::pi) return {"acos(-1.0_wp)"};
  if (step.operation == Operation::power) return fortran_power(operands[0], operands[1]);
  if (step.operation == Operation::cbrt) return fortran_cube_root(operands[0]);
  return plain_notation(step, operands);
}

/// A line holds 132 characters. With & on both sides it may break anywhere, even in a number.
void write_fortran_assignment(std::ostream& out, const std::string& target,
                              const std::string& plain) {
  constexpr std::size_t piece = 120;
  if (plain == "0") return;
  const std::string statement = target + " = " + floating_entry(plain, "_wp", fortran_notation);
  if (statement.size() > piece * limits::fortran_lines) {
    throw LimitError(fmt::format("{} is past Fortran's limit of {} lines; try --digits", target,
                                 limits::fortran_lines));
  }
  for (std::size_t start = 0; start < statement.size(); start += piece) {
    out << (start > 0 ? "&\n      &" : "    ") << statement.substr(start, piece);
  }
  out << '\n';
}

void write_fortran_subroutine(std::ostream& out, const TableText& table, const std::string& size) {
  const std::string routine = table.is_stencil() ? "get_stencil" : "get_tableau";
  std::string arguments = table.is_stencil() ? "" : "a";
  std::string declared = table.is_stencil() ? "" : "a(stages, stages)";
  for (const auto& named : table.vectors()) {
    const char* comma = arguments.empty() ? "" : ", ";
    arguments += comma + named.first;
    declared += fmt::format("{}{}({})", comma, named.first, size);
  }
  out << "  pure subroutine " << routine << '(' << arguments << ")\n";
  out << "    real(wp), intent(out) :: " << declared << '\n';
  if (!table.is_stencil()) out << "\n    a = 0.0_wp\n";
  for (std::size_t i = 0; i < table.size && !table.is_stencil(); ++i) {
    const Row row = table.row(i);
    for (std::size_t j = 0; j < row.size(); ++j) {
      write_fortran_assignment(out, fmt::format("a({},{})", i + 1, j + 1), row[j]);
    }
  }
  for (const auto& [name, row] : table.vectors()) {
    out << "\n    " << name << " = 0.0_wp\n";
    for (std::size_t j = 0; j < row->size(); ++j) {
      write_fortran_assignment(out, fmt::format("{}({})", name, j + 1), (*row)[j]);
    }
  }
  out << "  end subroutine " << routine << '\n';
}

}  // namespace

void write_fortran(std::ostream& out, const TableText& table) {
  const std::string kind = survey_of(table).exceeds_double() ? "real128" : "real64";
  const std::string size = table.is_stencil() ? "points" : "stages";
  write_heading(out, table, "!");
  out << "module " << identifier_of(table) << '\n';
  out << "  use, intrinsic :: iso_fortran_env, only: " << kind << "\n  implicit none\n\n";
  out << "  integer, parameter :: wp = " << kind << '\n';
  out << "  integer, parameter :: " << size << " = " << table.size << '\n';
  for (const auto& [name, order] : table.orders) {
    out << "  integer, parameter :: " << name << " = " << order << '\n';
  }
  out << "\ncontains\n\n";
  write_fortran_subroutine(out, table, size);
  out << "\nend module " << identifier_of(table) << '\n';
}

}  // namespace rkproof::writers
