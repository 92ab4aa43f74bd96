#pragma once

#include <string_view>
#include <vector>

#include "rkproof/io/readers/program/code_value.hpp"

namespace rkproof::reading {

/// A vector or matrix as source code writes it.
struct Literal {
  /// A vector is one row.
  std::vector<Cells> rows;
  /// Whether one row that stands for a square matrix lists it by columns.
  bool by_columns = false;
  /// Whether it is written with braces, as in C.
  bool has_braces = false;

  /// All the entries, row after row.
  Cells flat() const;
};

/// Whether the value is a list in brackets, perhaps within calls such as np.array or reshape.
bool is_literal(std::string_view value);

/// Parses such a value, which is a part of the program's code.
Literal parse_literal(Source& source, const Program& program, CodeValues& values,
                      std::string_view value);

/// The rows of a literal that stands for A, given the number of weights.
std::vector<Cells> matrix_rows(Source& source, Literal literal, std::size_t stages);

/// The tables among the literals of a program that has no A and b.
Document read_combined_matrices(Source& source, const Program& program, CodeValues& values);

}  // namespace rkproof::reading
