// One number a line: the strict lower triangle of A by rows and then b, or c, b and the triangle.

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/grid/fields.hpp"
#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

struct NumberList {
  Cells numbers;
  Draft draft;
};

bool is_one_number(Source& source, std::string_view line) {
  const std::size_t comma = line.find(',');
  const bool has_decimal_comma = is_digit(char_at(line, comma - 1)) &&
                                 line.find_first_of("./,", comma + 1) == nowhere &&
                                 line.find_first_of("./") == nowhere;
  return (comma == nowhere || has_decimal_comma) && line.find_first_of(";|\t") == nowhere &&
         split_at_blanks(source, line).size() == 1;
}

/// The numbers with the prose around them; no numbers if the file is not such a list.
NumberList number_list(Source& source) {
  Grid grid;
  Cells& numbers = grid.rows.emplace_back().cells;
  std::string_view prose_within;
  std::size_t prose_lines = 0;
  for (const std::string_view whole : source.lines()) {
    std::string_view line = trim(whole.substr(0, whole.find_first_of("#%!")));
    while (!line.empty() && is_any(line.back(), ",; \t")) line.remove_suffix(1);
    if (line.size() > 2 && line.starts_with('"') && line.ends_with('"'))
      line = line.substr(1, line.size() - 2);
    if (is_rule_line(line)) continue;
    if (line.empty() || is_label(line)) {
      if (numbers.empty()) read_title_line(grid.draft, whole, source.offset_of(whole));
      if (line.empty()) continue;
      // Under a label or a heading, the numbers are not a bare list.
      if (role_of_label(line.substr(line.find_last_of(",;\t") + 1)) == Role::weights) return {};
      // No list of numbers has a title that long.
      if (++prose_lines > 1000 && !source.layout_is_given) return {};
      if (!numbers.empty() && prose_within.empty()) prose_within = line;
      continue;
    }
    if (!is_one_number(source, line)) return {};
    // A line of words between numbers is a number with a slip in it, and is reported as one.
    if (!prose_within.empty()) numbers.push_back(source.cell(std::exchange(prose_within, {})));
    numbers.push_back({std::string(line), source.offset_of(line), line.size()});
  }
  const auto good =
      static_cast<std::size_t>(std::ranges::count_if(numbers, is_well_formed, &Cell::text));
  if (numbers.empty() || (!source.layout_is_given && (numbers.size() < 3 || prose_lines > good ||
                                                      3 * good < 2 * numbers.size())))
    return {};
  convert_decimal_commas(source, grid);
  grid.draft.offset = numbers[0].offset;
  return {std::move(numbers), std::move(grid.draft)};
}

/// The stages that make `count` numbers with so many vectors beside the triangle, or 0.
std::size_t stages_for(std::size_t count, std::size_t vectors) {
  std::size_t stages = 1;
  const auto total = [&] { return stages * (stages - 1) / 2 + vectors * stages; };
  while (total() < count) ++stages;
  return total() == count ? stages : 0;
}

Cells slice(const Cells& cells, std::size_t start, std::size_t count) {
  const std::span<const Cell> part = std::span(cells).subspan(start, count);
  return {part.begin(), part.end()};
}

Draft arranged(const NumberList& list, std::size_t stages, bool has_nodes) {
  Draft draft = list.draft;
  std::size_t next = has_nodes ? 2 * stages : 0;
  for (std::size_t i = 0; i < stages; next += i++) draft.A.push_back(slice(list.numbers, next, i));
  draft.parts[Role::weights] = slice(list.numbers, has_nodes ? stages : next, stages);
  if (has_nodes) draft.parts[Role::nodes] = slice(list.numbers, 0, stages);
  return draft;
}

/// No count fits both orders, but one line more or less turns either count into the other.
bool is_credible(Source& source, const Draft& draft, const Cell& first) {
  if (is_near(rough_sum(source, draft.parts.at(Role::weights)), 1)) return true;
  if (!draft.has(Role::nodes)) return !is_zero(source, first);
  std::size_t matches = 0;
  for (std::size_t i = 0; i < draft.A.size(); ++i) {
    const double node = rough_sum(source, std::span(draft.parts.at(Role::nodes)).subspan(i, 1));
    if (is_near(rough_sum(source, draft.A[i]), node)) ++matches;
  }
  return 2 * matches > draft.A.size();
}

Document read_number_list(Source& source, bool has_nodes) {
  const NumberList list = number_list(source);
  const std::size_t count = list.numbers.size();
  if (count == 0) return {};
  const std::size_t stages = stages_for(count, has_nodes ? 2 : 1);
  if (stages == 0 && !source.layout_is_given && stages_for(count, has_nodes ? 1 : 2) > 0) return {};
  for (const Cell& cell : list.numbers) {
    if (is_label(cell.text)) source.number(cell);
  }
  if (stages == 0) {
    source.fail(
        list.draft.offset,
        fmt::format("{} numbers, one a line, fit no tableau: s stages make s(s+1)/2 as A and b "
                    "(--layout lines-ab), or s(s+3)/2 as c, b and A (--layout lines-cba)",
                    count));
  }
  source.require_within(stages, limits::stages, "stages", list.draft.offset);
  Draft draft = arranged(list, stages, has_nodes);
  if (!source.layout_is_given && !is_credible(source, draft, list.numbers[0])) {
    source.fail(
        draft.offset,
        fmt::format("{} numbers fit {} stages as {}, but the values suggest the other order with "
                    "a line too {}; --layout {} reads them as they stand",
                    count, stages, has_nodes ? "c, b and A" : "A and b", has_nodes ? "few" : "many",
                    has_nodes ? "lines-cba" : "lines-ab"));
  }
  return {{finish(source, std::move(draft))}, {}};
}

}  // namespace

Document read_lines_ab(Source& source) { return read_number_list(source, false); }

Document read_lines_cba(Source& source) { return read_number_list(source, true); }

}  // namespace rkproof::reading
