#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/io/readers/common/source.hpp"

namespace rkproof::reading {

/// How a file writes numbers. `c` is also for C++, and `plain` for text and CSV.
enum class Dialect {
  plain,
  json,
  latex,
  c,
  java,
  rust,
  fortran,
  julia,
  python,
  matlab,
  r,
  maple,
  mathematica,
};

/// An entry's name taken apart: "A[6,3]" is row 5 and column 2 of "A". A vector is one row.
struct EntryName {
  explicit EntryName(std::string_view entry);

  std::string key;
  std::size_t row = 0;
  std::size_t column = 0;
};

/// Where a table's entries stand in its file.
struct Spelling {
  std::shared_ptr<const DecodedText> text;
  Dialect dialect = Dialect::plain;
  /// By key, as in "A" or "explicit.b". A row of b - b_embedded is under "b_error".
  std::map<std::string, std::vector<Cells>> arrays = {};
  /// Nothing but its shape says that it is a table.
  bool is_bare = false;

  /// The row that holds the entry, if the file has it.
  const Cells* row_of(const EntryName& entry) const;
  /// Null unless the file spells the entry out.
  const Cell* cell_of(const EntryName& entry) const;
};

}  // namespace rkproof::reading
