// Rows and columns under the names that the user gives, or under the keys of the kind.

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/grid/grid.hpp"

namespace rkproof::reading {
namespace {

/// Each heading names a vector, in which an empty cell is 0.
void take_keyed_columns(Grid& grid) {
  const Cells& headings = grid.rows[0].cells;
  for (std::size_t k = 0; k < headings.size(); ++k) {
    Cells column;
    for (std::size_t i = 1; i < grid.rows.size(); ++i) {
      const Cells& cells = grid.rows[i].cells;
      column.push_back(k < cells.size() ? cells[k] : Cell{"", cells[0].offset});
    }
    if (headings[k].text.empty() || is_among(headings[k].text, {"i", "j", "k"})) continue;
    grid.draft.arrays.push_back({headings[k].text, {std::move(column)}, headings[k].offset});
  }
}

/// A label starts an array, whose first row may stand beside it.
void take_keyed_rows(Source& source, Grid& grid) {
  std::vector<KeyedArray>& arrays = grid.draft.arrays;
  bool beside_label = false;
  for (GridRow& row : grid.rows) {
    Cells& cells = row.cells;
    cells.resize(row.filled());
    const bool is_labelled = is_label(cells[0].text);
    if (is_labelled) {
      arrays.push_back({cells[0].text, {}, cells[0].offset});
      beside_label = cells.size() > 1;
    }
    if (arrays.empty()) source.fail(cells[0].offset, "this row has no key before it");
    if (is_labelled || (beside_label && cells[0].text.empty())) cells.erase(cells.begin());
    if (!cells.empty()) arrays.back().rows.push_back(std::move(cells));
  }
}

}  // namespace

std::string given_key(const Source& source, std::string_view label) {
  const ReadOptions& options = source.options;
  if ((options.names.empty() && options.kind.empty()) || label.size() > 60) return "";
  std::string name(label.substr(0, label.find_last_not_of(" :=") + 1));
  std::erase_if(name, [](char c) { return is_any(c, "\\ "); });
  for (const auto& [letter, word] : {std::pair("α", "alpha"), {"β", "beta"}, {"γ", "gamma"}})
    name = replace_all(name, letter, word);
  std::string bare = name;
  for (const std::string_view index : {"_ij", "_i", "_j", "_k"}) {
    if (name.ends_with(index)) bare.resize(name.size() - index.size());
  }
  for (const auto& [key, given] : options.names) {
    if (given == label || given == name || given == bare) return key;
  }
  return is_key_of(options.kind, bare) ? bare : "";
}

bool apply_given_keys(const Source& source, Cells& cells) {
  bool has_key = false;
  for (Cell& cell : cells) {
    std::string key = given_key(source, cell.text);
    if (key.empty()) continue;
    cell.text = std::move(key);
    has_key = true;
  }
  return has_key;
}

bool apply_keys(Source& source, Grid& grid) {
  const auto is_key = [&](const Cell& cell) { return is_key_of(source.options.kind, cell.text); };
  const Cells& first = grid.rows[0].cells;
  const bool is_headed = std::ranges::any_of(first, is_key) && grid.rows[0].filled() > 1 &&
                         std::ranges::none_of(first, is_numeric, &Cell::text);
  if (is_headed) {
    for (const GridRow& row : grid.rows) {
      if (row.filled() > first.size())
        source.fail(row.cells[0].offset, "this row is longer than its heading");
    }
    take_keyed_columns(grid);
  } else if (std::ranges::any_of(grid.rows, [&](auto& row) { return is_key(row.cells[0]); })) {
    take_keyed_rows(source, grid);
  }
  return !grid.draft.arrays.empty();
}

}  // namespace rkproof::reading
