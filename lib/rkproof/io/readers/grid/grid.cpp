#include "rkproof/io/readers/grid/grid.hpp"

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/json/json_value.hpp"

namespace rkproof::reading {
namespace {

/// Where zeros are left blank, as NodePy leaves them, a first stage at c = 0 is an empty row. It is
/// only spacing if the array has a row for each column without it.
bool starts_with_blank_stage(const Grid& grid) {
  const std::vector<GridRow>& rows = grid.rows;
  if (!grid.has_bar || rows.size() < 2 || rows[0].filled() > 0 || rows[1].filled() == 0)
    return false;
  if (rows[1].cells[0].text.empty()) return true;
  std::size_t stages = 0;
  std::size_t width = rows[0].cells.size();
  bool is_below = false;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    is_below = is_below || (i > 1 && rows[i].rule_above);
    if (!is_below && is_numeric(rows[i].cells[0].text)) ++stages;
    width = std::max(width, rows[i].filled());
  }
  const auto is_nought = [](const Cell& cell) { return is_among(cell.text, {"", "0"}); };
  return width == stages + 2 && !std::ranges::all_of(rows[1].cells, is_nought) &&
         !rows[1].rule_above && !is_heading_row(rows[1].cells);
}

void drop_empty_rows(std::vector<GridRow>& rows) {
  bool rule = false;
  for (GridRow& row : rows) {
    // A dash or a dot stands for a zero, and a spreadsheet may have a column for the bar.
    for (Cell& cell : row.cells) {
      if (is_among(cell.text, {"-", "--", "---", ".", "·", "|"})) cell.text.clear();
    }
    row.rule_above = row.rule_above || rule;
    rule = row.filled() == 0 && row.rule_above;
  }
  std::erase_if(rows, [](const GridRow& row) { return row.filled() == 0; });
}

/// A table need not start in the first column of a spreadsheet.
void drop_margin(Grid& grid) {
  std::size_t margin = nowhere;
  for (const GridRow& row : grid.rows) {
    const auto first =
        std::ranges::find_if(row.cells, [](const Cell& c) { return !c.text.empty(); });
    margin = std::min(margin, static_cast<std::size_t>(first - row.cells.begin()));
  }
  if (grid.has_bar) return;
  for (GridRow& row : grid.rows) {
    row.cells.erase(row.cells.begin(), row.cells.begin() + static_cast<std::ptrdiff_t>(margin));
  }
}

/// A data frame is saved with its columns, and perhaps its rows, numbered from 0.
void drop_frame_numbers(Grid& grid) {
  const Cells& head = grid.rows[0].cells;
  const std::size_t start = head[0].text.empty() ? 1 : 0;
  if (grid.rows.size() < 3 || head.size() < start + 3) return;
  for (std::size_t k = start; k < head.size(); ++k) {
    if (head[k].text != std::to_string(k - start)) return;
  }
  for (std::size_t i = 1; start == 1 && i < grid.rows.size(); ++i) {
    if (grid.rows[i].cells[0].text != std::to_string(i - 1) || grid.rows[i].filled() < 2) return;
  }
  grid.rows.erase(grid.rows.begin());
  grid.rows[0].rule_above = false;
  for (GridRow& row : grid.rows) {
    if (start == 1) row.cells.erase(row.cells.begin());
  }
  grid.draft.notes.emplace_back("the first row is read as the numbers of the columns");
}

/// Takes out rows such as "order, 4".
void take_claims(Grid& grid) {
  std::erase_if(grid.rows, [&](const GridRow& row) {
    const Role role = role_of_label(row.cells[0].text);
    if (!is_single_value(role) || row.filled() > 2) return false;
    if (row.filled() == 2)
      grid.draft.parts[role] = {{unquoted(row.cells[1].text), row.cells[1].offset}};
    return true;
  });
}

/// A first row may be a title, even with a number or two in it.
void take_title(Grid& grid) {
  if (grid.rows.size() < 3) return;
  const GridRow& first = grid.rows[0];
  const Cell& cell = first.cells[0];
  const bool is_followed =
      is_numeric(grid.rows[1].cells[0].text) || is_heading_row(grid.rows[1].cells);
  const bool has_entries =
      first.filled() > 1 && (grid.has_bar || first.filled() + 1 >= grid.rows.back().filled());
  if (!is_label(cell.text) || role_of_label(cell.text) != Role::none || !is_followed ||
      has_entries || is_heading_row(first.cells))
    return;
  std::string title = cell.text;
  for (std::size_t k = 1; k < first.filled(); ++k) title.append(" ").append(first.cells[k].text);
  if (first.filled() > 1)
    grid.draft.notes.push_back("the first row, " + excerpt(title) + ", is read as a title");
  read_title_line(grid.draft, title, cell.offset);
  grid.rows.erase(grid.rows.begin());
  grid.rows[0].rule_above = false;
}

/// Whether A, c or the offsets stand under or beside their names.
bool has_sections(const Grid& grid) {
  const auto has = [&](Role role) {
    return std::ranges::any_of(
        grid.rows, [&](const GridRow& row) { return role_of_label(row.cells[0].text) == role; });
  };
  return has(Role::weights) && (has(Role::matrix) || has(Role::nodes) || has(Role::offsets));
}

void apply_sections(Source& source, Grid& grid) {
  Draft& draft = grid.draft;
  Role role = Role::matrix;
  bool beside_label = false;
  for (GridRow& row : grid.rows) {
    Cells& cells = row.cells;
    if (!grid.has_bar) cells.resize(row.filled());
    const bool is_labelled = is_label(cells[0].text);
    if (is_labelled) {
      role = role_of_label(cells[0].text);
      if (role == Role::weights && draft.has(role)) role = Role::second_row;
      if (role == Role::none || is_single_value(role) ||
          (role != Role::matrix && draft.has(role))) {
        source.fail(cells[0].offset, "cannot tell what the row " + excerpt(cells[0].text) + " is");
      }
      beside_label = cells.size() > 1;
    }
    if (is_labelled || (beside_label && cells[0].text.empty())) cells.erase(cells.begin());
    if (cells.empty()) continue;
    if (role == Role::matrix) {
      draft.A.push_back(std::move(cells));
      continue;
    }
    Cells& part = draft.parts[role];
    // A whole row after a complete b is the second row of weights; anything else continues it.
    const bool is_second = role == Role::weights && cells.size() > 1 &&
                           cells.size() == part.size() && part.size() == draft.A.size();
    Cells& target = is_second ? draft.parts[role = Role::second_row] : part;
    target.insert(target.end(), cells.begin(), cells.end());
  }
  if (draft.A.size() > 1 && std::ranges::all_of(draft.A, [](auto& r) { return r.size() == 1; })) {
    Cells flat;
    for (Cells& row : draft.A) flat.push_back(std::move(row[0]));
    draft.A = fold_into_rows(source, std::move(flat), draft.parts[Role::weights].size());
  }
}

}  // namespace

std::size_t GridRow::filled() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].text.empty()) --count;
  return count;
}

bool is_marked(const Grid& grid) {
  const auto has_mark = [](const GridRow& row) {
    if (row.filled() == 0) return false;
    const std::string& first = row.cells[0].text;
    return first.empty() || is_weight_row(role_of_label(first)) || is_heading_row(row.cells) ||
           row.rule_above;
  };
  return grid.has_bar || std::ranges::any_of(grid.rows, has_mark);
}

void read_grid(Source& source, Grid grid, Document& file) {
  const std::string& kind = source.options.kind;
  // A Nyström method is drawn as a Butcher array is.
  const bool needs_keys = is_keyed_kind(kind) && kind != "nystrom";
  grid.draft.is_bare = !needs_keys && !is_marked(grid);
  if (grid.draft.is_bare && source.has_tables) return;
  if (starts_with_blank_stage(grid)) {
    Cells& cells = grid.rows[0].cells;
    cells.resize(1);
    cells.push_back({"0", cells[0].offset});
  }
  drop_empty_rows(grid.rows);
  if (grid.rows.empty()) return;
  const std::size_t offset = grid.draft.offset = grid.rows[0].cells[0].offset;
  drop_margin(grid);
  if (!grid.has_bar) drop_frame_numbers(grid);
  take_claims(grid);
  if (needs_keys) {
    if (!grid.rows.empty() && apply_keys(source, grid))
      return add_table(source, file, std::move(grid.draft));
    return pass_over(source, file, offset, "no row or column is labelled with a key of " + kind);
  }
  take_title(grid);
  if (grid.rows.size() < 2) return pass_over(source, file, offset, "one row is not a table");
  if (!is_heading_row(grid.rows[0].cells) || !apply_headings(source, grid)) {
    if (has_sections(grid)) {
      apply_sections(source, grid);
    } else if (const std::optional<std::string> reason = apply_shape(source, grid)) {
      return pass_over(source, file, offset, *reason);
    }
  }
  add_table(source, file, std::move(grid.draft));
}

}  // namespace rkproof::reading
