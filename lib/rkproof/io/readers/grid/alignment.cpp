#include "rkproof/io/readers/grid/alignment.hpp"

#include <algorithm>

#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

/// The screen columns that an entry covers, from `left` up to but without `right`.
struct Extent {
  long left;
  long right;
};
using Extents = std::vector<Extent>;

/// Where the entries of a row stand: on the screen or, with `count_tabs`, in which field.
/// They are counted from the last bar that was seen, which `origin` carries from row to row.
Extents extents_of(Source& source, const GridRow& row, std::size_t lead, bool count_tabs,
                   long& origin) {
  const std::string_view text = source.text();
  Extents extents;
  long column = 0;
  std::size_t position = text.rfind('\n', row.cells[0].offset) + 1;
  position = std::min(position, row.cells[0].offset);
  const auto advance_to = [&](std::size_t offset) {
    for (; position < std::min(offset, text.size()); ++position) {
      if (text[position] == '|' && extents.empty()) origin = column;
      if (text[position] == '\t') {
        column = count_tabs ? column + 2 : (column / 8 + 1) * 8;
      } else if (!count_tabs && !is_continuation(text[position])) {
        ++column;
      }
    }
    return column;
  };
  for (std::size_t k = lead; k < row.cells.size(); ++k) {
    const long left = advance_to(row.cells[k].offset);
    const long right = advance_to(row.cells[k].offset + row.cells[k].text.size());
    extents.push_back({left - origin, std::max(right, left + 1) - origin});
  }
  return extents;
}

/// The strips of the screen that hold entries.
Extents occupied_strips(const std::vector<Extents>& rows) {
  Extents all;
  for (const Extents& row : rows) all.insert(all.end(), row.begin(), row.end());
  std::ranges::sort(all, {}, &Extent::left);
  Extents strips;
  for (const Extent& extent : all) {
    if (strips.empty() || extent.left > strips.back().right) strips.push_back(extent);
    strips.back().right = std::max(strips.back().right, extent.right);
  }
  return strips;
}

/// The column of each entry, if each overlaps one of its own and no other.
std::optional<std::vector<std::size_t>> columns_of(const Extents& row, const Extents& columns) {
  std::vector<std::size_t> result;
  for (const Extent& entry : row) {
    const auto column = std::ranges::upper_bound(columns, entry.left, {}, &Extent::right);
    if (column == columns.end() || column->left >= entry.right) return std::nullopt;
    // An entry that is too wide for its column belongs where it starts, unless it is set flush
    // right.
    const bool overflows = column + 1 != columns.end() && column[1].left < entry.right;
    if (overflows && (column->left != entry.left ||
                      std::ranges::binary_search(columns, entry.right, {}, &Extent::right)))
      return std::nullopt;
    const auto index = static_cast<std::size_t>(column - columns.begin());
    if (!result.empty() && result.back() == index) return std::nullopt;
    result.push_back(index);
  }
  return result;
}

/// Whether a gap in the row, or before it, is wide enough to be meant as a blank entry.
bool has_wide_gap(const Extents& row, long start) {
  for (const Extent& entry : row) {
    if (entry.left - start > 3) return true;
    start = entry.right;
  }
  return false;
}

void spread_row(Source& source, GridRow& row, std::size_t lead,
                const std::vector<std::size_t>& columns) {
  Cells cells(row.cells.begin(), row.cells.begin() + static_cast<std::ptrdiff_t>(lead));
  for (std::size_t k = 0; k < columns.size(); ++k) {
    Cell& cell = row.cells[lead + k];
    while (cells.size() < lead + columns[k]) cells.push_back(source.cell("", cell.offset));
    cells.push_back(std::move(cell));
  }
  row.cells = std::move(cells);
}

/// Spreads the rows if all their entries fall into at most `most` strips.
bool spread_by_strips(Source& source, Grid& grid, std::size_t lead,
                      const std::vector<Extents>& rows, std::size_t most) {
  const Extents strips = occupied_strips(rows);
  const auto is_placed = [&](const Extents& row) { return columns_of(row, strips).has_value(); };
  if (strips.size() > most || !std::ranges::all_of(rows, is_placed)) return false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    spread_row(source, grid.rows[i], lead, *columns_of(rows[i], strips));
  }
  return true;
}

void align_rows(Source& source, Grid& grid, std::size_t lead) {
  const std::size_t count = grid.rows.size();
  if (count < 2 || count > limits::stages + 10) return;
  std::vector<Extents> rows;
  const auto measure = [&](bool count_tabs) {
    rows.clear();
    long origin = 0;
    for (const GridRow& row : grid.rows)
      rows.push_back(extents_of(source, row, lead, count_tabs, origin));
  };
  // There is a column for each stage, one of which may be left out, and perhaps one for c.
  const auto below = std::ranges::count_if(
      grid.rows, [&](const GridRow& row) { return row.cells[0].text.empty(); });
  const std::size_t stages =
      count - std::clamp<std::size_t>(static_cast<std::size_t>(below), 1, 2) * (count > 2 ? 1 : 0);
  measure(false);
  const std::size_t longest = std::ranges::max(rows, {}, &Extents::size).size();
  const std::size_t most = std::max(stages + 1 - lead, longest);
  if (spread_by_strips(source, grid, lead, rows, most)) return;
  measure(true);
  if ((longest > 1 && spread_by_strips(source, grid, lead, rows, most)) || lead == 0) return;
  measure(false);

  // The alignment is loose. A row with all its entries needs none; others follow the longest row.
  const Extents columns = std::ranges::max(rows, {}, &Extents::size);
  long start = columns[0].left;
  for (const Extents& row : rows) start = row.empty() ? start : std::min(start, row[0].left);
  std::size_t stage = !rows[0].empty() && longest > stages ? 1 : 0;
  for (std::size_t i = 0; i < count; ++i, ++stage) {
    if (rows[i].empty() || rows[i].size() >= std::min(stage, longest)) continue;
    if (!has_wide_gap(rows[i], start)) {
      if (i < stages)
        grid.draft.notes.push_back("line " +
                                   std::to_string(source.line_of(grid.rows[i].cells[0].offset)) +
                                   " is short; its zeros are taken to be at its end");
      continue;
    }
    const auto places = columns_of(rows[i], columns);
    if (!places) {
      source.fail(
          grid.rows[i].cells[lead].offset,
          "this row leaves entries blank, but does not line up with the others; write its zeros");
    }
    spread_row(source, grid.rows[i], lead, *places);
  }
}

}  // namespace

void restore_blank_zeros(Source& source, Grid& grid, std::size_t lead) {
  if (grid.rows.empty() || !is_heading_row(grid.rows[0].cells))
    return align_rows(source, grid, lead);
  // A heading may span columns.
  GridRow heading = std::move(grid.rows[0]);
  grid.rows.erase(grid.rows.begin());
  align_rows(source, grid, lead);
  grid.rows.insert(grid.rows.begin(), std::move(heading));
}

}  // namespace rkproof::reading
