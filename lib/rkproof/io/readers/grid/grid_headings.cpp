#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/grid/grid.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

struct Heading {
  Role role = Role::none;
  /// Of a column that only counts the stages.
  bool is_counter = false;
  /// Of a column of A, as in A[3].
  std::optional<int> number;
};

Heading heading_of(std::string_view text) {
  if (cannot_be_name(text)) return {};
  std::string name = fold_name(text);
  std::erase_if(name, [](char c) { return is_any(c, "[](),:."); });
  const bool is_counter =
      is_among(name, {"i", "j", "k", "n", "s", "#", "no", "stage", "row", "index", "ij", "i/j"});
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const std::optional<int> number = whole_number(name.substr(digits));
  if (number && is_among(name.substr(0, digits), {"", "a", "ai", "aj", "ak", "j=", "astar"})) {
    return {Role::matrix, false, number};
  }
  return {role_of_label(text), is_counter, std::nullopt};
}

/// Whether the column counts the rows, from 0 or from 1.
bool counts_rows(const std::vector<GridRow>& rows, std::size_t column) {
  std::optional<int> last;
  for (const GridRow& row : rows) {
    if (column >= row.cells.size() || !is_numeric(row.cells[column].text)) continue;
    const std::optional<int> count = whole_number(row.cells[column].text);
    if (!count || (last && *count != *last + 1)) return false;
    last = count;
  }
  return true;
}

class HeadedGrid {
 public:
  HeadedGrid(Source& source, Grid& grid)
      : source_(source), grid_(grid), titles_(std::move(grid.rows[0].cells)) {
    grid.rows.erase(grid.rows.begin());
    grid.rows[0].rule_above = false;
    for (const Cell& title : titles_) headings_.push_back(heading_of(title.text));
  }

  bool apply() {
    if (!has(Role::weights)) {
      drop_counter();
      return false;
    }
    spread_matrix_heading();
    for (const GridRow& row : grid_.rows) require_width(row);
    for (std::size_t column = 0; column < headings_.size(); ++column) take_column(column);
    return true;
  }

 private:
  bool has(Role role) const { return std::ranges::count(headings_, role, &Heading::role) > 0; }

  /// Leaves one column before those of A: the nodes, or else the labels of the rows.
  void drop_counter() {
    const Role second = headings_[1].role;
    const bool counts =
        headings_[0].role == Role::none &&
        (second == Role::nodes || (headings_[0].is_counter && counts_rows(grid_.rows, 0)));
    grid_.has_bar = grid_.has_bar || has(Role::nodes) || counts;
    for (GridRow& row : grid_.rows) {
      Cells& cells = row.cells;
      if (!counts) continue;
      if (is_numeric(cells[0].text)) cells[0].text.clear();
      if (second != Role::nodes || cells.size() < 2) continue;
      cells.erase(cells.begin() + (cells[1].text.empty() ? 1 : 0));
    }
  }

  /// One heading may stand for all of A, and unknown ones are its columns if none is named.
  void spread_matrix_heading() {
    const bool is_named = has(Role::matrix) || has(Role::offsets);
    for (std::size_t k = 1; k < headings_.size(); ++k) {
      const bool is_merged = titles_[k].text.empty() && headings_[k - 1].role == Role::matrix;
      if (headings_[k].role == Role::none && !titles_[k].text.empty() ? !is_named : is_merged) {
        headings_[k].role = Role::matrix;
      }
    }
    const std::size_t width = grid_.rows[0].filled();
    if (std::ranges::count(headings_, Role::matrix, &Heading::role) == 1 &&
        width > titles_.size()) {
      const auto at =
          std::ranges::find(headings_, Role::matrix, &Heading::role) - headings_.begin();
      headings_.insert(headings_.begin() + at, width - titles_.size(), {Role::matrix, false, {}});
      titles_.insert(titles_.begin() + at, width - titles_.size(), Cell());
    }
  }

  void require_width(const GridRow& row) {
    std::size_t needed = 0;
    for (std::size_t k = 0; k < headings_.size(); ++k) {
      if (headings_[k].role != Role::none && !is_single_value(headings_[k].role)) needed = k + 1;
    }
    if (row.cells.size() >= needed && row.filled() <= headings_.size()) return;
    source_.fail(row.cells[0].offset, fmt::format("this row has {} cells, but the heading has {}",
                                                  row.cells.size(), headings_.size()));
  }

  void take_column(std::size_t column) {
    Draft& draft = grid_.draft;
    const Heading& heading = headings_[column];
    GridRow values;
    for (GridRow& row : grid_.rows) {
      if (column < row.cells.size()) values.cells.push_back(std::move(row.cells[column]));
    }
    if (heading.role == Role::matrix) return place_in_matrix(heading, std::move(values.cells));
    if (values.filled() == 0) return;
    const Role role =
        heading.role == Role::weights && draft.has(Role::weights) ? Role::second_row : heading.role;
    if (role == Role::none) {
      if (heading.is_counter || (column == 0 && titles_[0].text.empty() && has(Role::nodes)))
        return;
      draft.notes.push_back("the column " + excerpt(titles_[column].text) + " is not read");
      draft.unread.push_back(titles_[column].text);
    } else if (is_single_value(role)) {
      take_single_value(role, values.cells);
    } else if (!draft.parts.emplace(role, std::move(values.cells)).second) {
      source_.fail(titles_[column].offset, excerpt(titles_[column].text) + " is given twice");
    }
  }

  void take_single_value(Role role, Cells& cells) {
    std::erase_if(cells, [](const Cell& cell) { return cell.text.empty(); });
    for (const Cell& cell : cells) {
      if (cell.text == cells[0].text) continue;
      source_.fail(cell.offset, fmt::format("{} differs from {} above it", excerpt(cell.text),
                                            excerpt(cells[0].text)));
    }
    grid_.draft.parts[role] = {cells[0]};
  }

  /// Numbered columns go where their numbers say, in whatever order they stand.
  void place_in_matrix(const Heading& heading, Cells values) {
    std::vector<Cells>& A = grid_.draft.A;
    source_.require_within(values.size(), limits::stages, "stages", grid_.draft.offset);
    if (A.empty())
      first_number_ = std::ranges::count(headings_, std::optional(0), &Heading::number) > 0 ? 0 : 1;
    A.resize(values.size());
    const std::size_t j =
        heading.number ? static_cast<std::size_t>(*heading.number - first_number_) : A[0].size();
    source_.require_within(j + 1, limits::stages, "stages", values[0].offset);
    for (std::size_t i = 0; i < A.size(); ++i) {
      if (A[i].size() <= j) A[i].resize(j + 1, Cell{"", values[i].offset});
      if (!A[i][j].text.empty()) source_.fail(values[i].offset, "this column of A is given twice");
      A[i][j] = std::move(values[i]);
    }
  }

  Source& source_;
  Grid& grid_;
  Cells titles_;
  std::vector<Heading> headings_;
  int first_number_ = 1;
};

}  // namespace

bool is_heading_row(const Cells& cells) {
  if (cells.size() < 2 || is_numeric(cells[0].text)) return false;
  const Role first = role_of_label(cells[0].text);
  if (is_single_value(first) && (cells.size() == 2 || cells[2].text.empty())) return false;
  std::size_t known = 0;
  std::size_t unknown = 0;
  std::size_t numbers = 0;
  bool names_array = false;
  for (const Cell& cell : cells) {
    if (cell.text.empty()) continue;
    const bool follows_gap = numbers > 0 && (&cell)[-1].text.empty();
    if (is_numeric(cell.text) && (follows_gap || cell.text != std::to_string(++numbers)))
      return false;
    const Heading heading = heading_of(cell.text);
    ++(heading.role != Role::none || heading.is_counter ? known : unknown);
    if (first != Role::nodes && 2 * unknown > cells.size()) return false;
    names_array = names_array || heading.role == Role::matrix || heading.role == Role::nodes ||
                  heading.role == Role::offsets;
  }
  // Numbers 1, 2, 3, ... head the columns of A, unless a label makes them values.
  if (numbers == 1 || (numbers > 0 && first != Role::none && first != Role::nodes)) return false;
  const bool frames_unknown =
      first == Role::nodes && role_of_label(cells.back().text) == Role::weights;
  return names_array && known >= 2 && (known >= unknown || frames_unknown);
}

bool apply_headings(Source& source, Grid& grid) { return HeadedGrid(source, grid).apply(); }

}  // namespace rkproof::reading
