#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "rkproof/io/read.hpp"
#include "rkproof/io/readers/common/names.hpp"
#include "rkproof/io/readers/common/source.hpp"

namespace rkproof::reading {

/// A table as a reader found it, before its sizes are checked and its numbers are parsed.
struct Draft {
  std::size_t offset = 0;
  std::vector<Cells> A;
  /// Everything else. A name or an order is one cell.
  std::map<Role, Cells> parts;
  /// The text above the table, which may name an order.
  std::string prose;
  std::vector<std::string> notes;
  /// Whether a missing first row, short rows of weights and the like are errors.
  bool strict = false;

  bool has(Role role) const { return role == Role::matrix ? !A.empty() : parts.contains(role); }
  /// Sets a part of one cell, unless it is set already.
  void offer(Role role, const Cell& cell);
};

/// The tableau or, if the draft has offsets, the stencil.
FileTable finish(Source& source, Draft draft);

/// Notes that what starts at `offset` is not read, and why.
void pass_over(Source& source, TableFile& file, std::size_t offset, const std::string& reason);

/// The rows of a matrix that is listed whole, or as its lower triangle, one entry after another.
std::vector<Cells> fold_into_rows(Source& source, Cells cells, std::size_t stages);

/// A sum that only tells how a table is laid out; not a number if a cell cannot be read.
double rough_sum(Source& source, std::span<const Cell> row);
/// Whether two such sums agree, as far as a table of three digits does.
bool is_near(double a, double b);

bool is_zero(Source& source, const Cell& cell);

}  // namespace rkproof::reading
