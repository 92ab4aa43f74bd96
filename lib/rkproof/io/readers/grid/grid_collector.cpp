#include "rkproof/io/readers/grid/grid_collector.hpp"

#include <algorithm>
#include <utility>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/title.hpp"

namespace rkproof::reading {
namespace {

/// The first cell that is not empty, or else an empty one.
const Cell& leading_cell(const Cells& cells) {
  const auto found = std::ranges::find_if(cells, [](const Cell& c) { return !c.text.empty(); });
  return found == cells.end() ? cells[0] : *found;
}

bool is_table_row(const Cells& cells) {
  const auto numbers = std::ranges::count_if(cells, [](const Cell& cell) {
    return is_numeric(cell.text) &&
           (has_digit(cell.text) || !is_ascii(cell.text[0]) || is_letter(cell.text[0]));
  });
  const auto labels = std::ranges::count_if(cells, is_label, &Cell::text);
  const std::string& first = leading_cell(cells).text;
  if (!is_label(first)) return numbers > 0 && numbers >= labels;
  if (is_heading_row(cells)) return true;
  const Role role = role_of_label(first);
  if (role == Role::name || role == Role::origin)
    return cells.size() > 1 && (cells.size() == 2 || cells[2].text.empty());
  if (is_single_value(role)) return numbers == 1 && labels == 1;
  return role == Role::none ? numbers >= 2 && numbers >= labels : numbers + 1 >= labels;
}

/// Prose and programs have lines that pass for rows, but they do not add up to a table.
bool is_mostly_numbers(const Grid& grid) {
  std::size_t numbers = 0;
  std::size_t others = 0;
  for (const GridRow& row : grid.rows) {
    if (is_heading_row(row.cells) || is_single_value(role_of_label(row.cells[0].text))) continue;
    for (const Cell& cell : row.cells) {
      const std::string& text = cell.text;
      if (is_well_formed(text) || (has_digit(text) && text.find_first_of("$\\`") != nowhere) ||
          text.starts_with("**")) {
        ++numbers;
      } else if (text.find_first_not_of("-|.") != nowhere && role_of_label(text) == Role::none &&
                 !order_in_prose(text)) {
        ++others;
      }
    }
  }
  return numbers > 0 && numbers >= 2 * others;
}

}  // namespace

void GridCollector::add_prose(std::string_view text, std::size_t offset) {
  gap_ = true;
  read_title_line(heading_, text, offset);
}

void GridCollector::add_line(Cells cells, std::string_view text, std::size_t offset) {
  if (cells.empty() || leading_cell(cells).text.empty()) {
    if (text == "|" && grid_.rows.empty()) bare_bar_ = offset;
    return add_prose("", offset);
  }
  const bool has_key = apply_given_keys(source_, cells);
  const bool is_keyed =
      has_key && is_keyed_kind(source_.options.kind) &&
      std::ranges::count_if(cells, is_label, &Cell::text) <= 8 &&
      (is_key_of(source_.options.kind, leading_cell(cells).text) || cells[0].text.size() < 2);
  if (!is_keyed && !is_table_row(cells)) return add_prose(text, offset);
  has_keys_ = has_keys_ || (is_keyed && source_.options.kind != "nystrom");
  if (!has_keys_ && starts_new_grid(cells)) flush();
  if (!has_stages_) {
    grid_.draft.parts.merge(heading_.parts);
    grid_.draft.prose += heading_.prose;
  }
  if (bare_bar_ != nowhere && grid_.rows.empty())
    grid_.rows.push_back({{{"", std::exchange(bare_bar_, nowhere)}}, false});
  const bool is_stage = is_numeric(cells[0].text);
  below_rule_ = below_rule_ || (rule_ && has_stages_);
  below_weights_ = has_stages_ && !is_stage;
  has_stages_ = has_stages_ || is_stage;
  grid_.rows.push_back({std::move(cells), rule_});
  heading_ = {};
  rule_ = gap_ = false;
}

bool GridCollector::starts_new_grid(const Cells& cells) const {
  const std::string& first = cells[0].text;
  const Role role = role_of_label(first);
  if (is_heading_row(cells) || role == Role::name)
    return has_stages_ || (gap_ && grid_.rows.size() > 2);
  if (role == Role::offsets)
    return gap_ && grid_.rows.size() > 1 &&
           role_of_label(grid_.rows.back().cells[0].text) == Role::weights;
  if (!gap_ || grid_.rows.empty() || !is_numeric(first)) return false;
  // Under a title a new array starts at c = 0, or after the weights of the last.
  const bool is_titled = !heading_.prose.empty();
  const bool is_at_zero = first.find_first_not_of("0.,") == nowhere;
  if (below_weights_) return grid_.rows.back().filled() > 1;
  if (below_rule_) return is_titled || is_at_zero || !whole_number(first);
  if (grid_.rows.size() == 1)
    return is_titled && is_at_zero && !is_heading_row(grid_.rows[0].cells) &&
           grid_.rows[0].filled() != 1;
  return is_titled && is_at_zero && cells.size() > 1 &&
         cells[1].text.find_first_not_of("0.,") == nowhere && grid_.rows.size() > 2;
}

void GridCollector::close() {
  if (grid_.rows.empty()) return;
  heading_.parts.erase(Role::name);
  grid_.draft.parts.merge(heading_.parts);
  flush();
}

void GridCollector::flush() {
  Grid grid = std::exchange(grid_, {});
  has_stages_ = below_rule_ = below_weights_ = false;
  const bool is_meant = std::exchange(has_keys_, false) || source_.layout_is_given;
  if (grid.rows.empty() || (!is_meant && !is_mostly_numbers(grid))) return;
  source_.claim(grid.rows[0].cells[0].offset,
                line_end(source_.text(), grid.rows.back().cells[0].offset));
  read_apart(source_, file_, grid.rows[0].cells[0].offset, "", [&] { take_(std::move(grid)); });
}

}  // namespace rkproof::reading
