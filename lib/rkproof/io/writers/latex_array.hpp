#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

#include "rkproof/io/writers/table_text.hpp"

namespace rkproof::writers {

/// The room for one display: within margins of an inch on letter paper, and this many rows.
inline constexpr double latex_line_width = 460;
inline constexpr std::size_t latex_page_rows = 36;

/// One column of an array, flush left, with a place for the sign if any cell has one.
struct LatexColumn {
  Row cells;
  /// The rules on its left, such as "|".
  std::string rule;
  /// Centred instead, for cells whose signs have nothing to do with each other.
  bool centred = false;

  bool has_sign() const;
  /// With its padding and rules.
  double width() const;
};

/// Whether an entry is narrow enough for two to share an array, and simple enough to be low.
bool fits_latex_cell(const std::string& plain);

/// Writes a displayed array. rules[i] is the number of rules above row i.
void write_latex_array(std::ostream& out, const std::vector<LatexColumn>& columns,
                       const std::vector<int>& rules);

/// Writes as many arrays as the width requires, each beginning with `labels`.
void write_latex_arrays(std::ostream& out, const LatexColumn& labels,
                        const std::vector<LatexColumn>& columns, const std::vector<int>& rules);

/// Writes "symbol = entry" as a paragraph that breaks into lines.
void write_latex_equation(std::ostream& out, const std::string& symbol, const std::string& plain);

}  // namespace rkproof::writers
