#pragma once

#include <functional>
#include <string_view>

#include "rkproof/io/readers/grid/grid.hpp"

namespace rkproof::reading {

/// Gathers the lines of a text or CSV file into grids, each with the title above it.
class GridCollector {
 public:
  /// `take` gets each grid when it is complete. What it throws is that table's error in `file`.
  GridCollector(Source& source, Document& file, std::function<void(Grid)> take)
      : source_(source), file_(file), take_(std::move(take)) {}

  void add_rule() { rule_ = true; }
  /// Prose, or an empty line.
  void add_prose(std::string_view text, std::size_t offset);
  /// A row, or prose if its cells are mostly words.
  void add_line(Cells cells, std::string_view text, std::size_t offset);
  /// Ends the present grid; close() does so at the end of the file.
  void flush();
  void close();
  /// The rows of the present grid so far.
  std::size_t rows() const { return grid_.rows.size(); }

 private:
  bool starts_new_grid(const Cells& cells) const;

  Source& source_;
  Document& file_;
  std::function<void(Grid)> take_;
  Grid grid_;
  /// What the prose since the last row says.
  Draft heading_;
  /// Where a bar alone in its line stood before the first row.
  std::size_t bare_bar_ = nowhere;
  bool rule_ = false;
  bool gap_ = false;
  bool has_stages_ = false;
  /// Whether rows are labelled with the keys of a kind; they then all make one table.
  bool has_keys_ = false;
  bool below_rule_ = false;
  bool below_weights_ = false;
};

}  // namespace rkproof::reading
