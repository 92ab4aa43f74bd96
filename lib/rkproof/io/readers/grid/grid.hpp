#pragma once

#include <optional>
#include <vector>

#include "rkproof/io/readers/common/draft.hpp"

/// A table as it is drawn, in text, Markdown, LaTeX, CSV or one matrix literal.
namespace rkproof::reading {

struct GridRow {
  Cells cells;
  bool rule_above = false;

  /// The number of cells, without the empty ones at the end.
  std::size_t filled() const;
};

struct Grid {
  std::vector<GridRow> rows;
  /// Whether a vertical rule sets the first column apart.
  bool has_bar = false;
  /// What is known from around the grid, such as its name.
  Draft draft;
};

/// Adds the table to `file`, or a note that says why the grid is not one.
void read_grid(Source& source, Grid grid, Document& file);

/// Whether a bar, a rule, a label or an empty corner marks it as a table, and not just its shape.
bool is_marked(const Grid& grid);

/// The key that a label stands for, by the user's names or in a table of the kind that the user
/// gives: "beta" for \beta_j. Empty if there is none.
std::string given_key(const Source& source, std::string_view label);

/// Replaces such labels by their keys, and tells whether there were any.
bool apply_given_keys(const Source& source, Cells& cells);

/// Moves rows or columns that are labelled with the keys of a kind into the draft. False if there
/// are none.
bool apply_keys(Source& source, Grid& grid);

/// Whether the row names columns, as "c, a1, a2, b" does.
bool is_heading_row(const Cells& cells);

/// Uses and removes the heading row. True if it names a column of weights, so that the draft is
/// complete; otherwise the rows are left as an array is drawn.
bool apply_headings(Source& source, Grid& grid);

/// Moves the rows of an array as drawn into the draft. Returns why not, if it is no tableau.
std::optional<std::string> apply_shape(Source& source, Grid& grid);

}  // namespace rkproof::reading
