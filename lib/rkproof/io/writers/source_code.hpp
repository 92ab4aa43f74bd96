#pragma once

#include <functional>
#include <set>
#include <string>

#include "rkproof/io/writers/spelling.hpp"
#include "rkproof/io/writers/table_text.hpp"

/// What the writers of source code share.
namespace rkproof::writers {

/// What the entries of a table ask of a number type.
struct Survey {
  bool fractions_only = true;     ///< All are integers or fractions, and none was rounded here.
  bool literals_only = true;      ///< All are integers or decimals.
  int decimal_digits = 0;         ///< Significant digits of the longest decimal.
  long magnitude = 0;             ///< Every literal lies between 10^-magnitude and 10^magnitude.
  std::set<Operation> functions;  ///< With pi and power.

  bool exceeds_double_range() const { return magnitude > 307; }
  bool exceeds_double() const { return decimal_digits > 17 || exceeds_double_range(); }
};

/// LimitError if a literal is too large or too small for the widest type of some language.
Survey survey_of(const TableText& table);

/// LimitError, for a language that has no wider type for this table.
void require_double_range(const Survey& survey, const std::string& language);

/// A name that every language accepts: "rk4_tableau", "centred_2_4_stencil".
std::string identifier_of(const TableText& table);

/// An entry in floating point, with every literal written as 1.0 and `suffix`, so that no division
/// is of integers. `notation` writes the operations.
std::string floating_entry(const std::string& plain, const std::string& suffix,
                           const Notation& notation);

using EntrySpelling = std::function<std::string(const std::string& plain)>;

std::string joined_entries(const Row& row, const std::string& separator,
                           const EntrySpelling& spelling);

}  // namespace rkproof::writers
