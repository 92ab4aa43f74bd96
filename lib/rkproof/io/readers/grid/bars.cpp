// Arrays drawn with bars: plain text, with one bar after the nodes, and Markdown or boxes, with a
// bar between any two cells.

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/grid/alignment.hpp"
#include "rkproof/io/readers/grid/fields.hpp"
#include "rkproof/io/readers/grid/grid_collector.hpp"
#include "rkproof/io/readers/layouts.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

/// A line of a table may stand in a comment or a quotation.
std::string_view drawn_part(std::string_view line) {
  line = trim(line);
  const std::size_t marks = skip_while(line, 0, [](char c) { return is_any(c, "#%!/*>"); });
  return is_blank(char_at(line, marks)) ? trim(line.substr(marks)) : line;
}

/// The parts between bars, without a frame around them. A double bar counts as one.
std::vector<std::string_view> parts_between_bars(Source& source, std::string_view line) {
  if (line.size() > 1 && line.starts_with('|') && holds(line.substr(1), "|")) {
    line.remove_prefix(1);
    if (line.ends_with('|')) line.remove_suffix(1);
  }
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= line.size();) {
    const std::size_t end = std::min(line.find('|', start), line.size());
    source.require_within(parts.size(), limits::file_entries, "entries in a file",
                          source.offset_of(line));
    parts.push_back(line.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

/// Positive if the line has bars between all its cells, negative if it has blanks between them.
int sign_of_cells(Source& source, std::string_view line) {
  if (!holds(line, "|") || !has_digit(line) || is_claim_line(line)) return 0;
  const std::vector<std::string_view> parts = parts_between_bars(source, line);
  const bool has_blanks = holds(trim(parts.back()), " ") || holds(trim(parts.back()), "\t");
  const bool is_double_bar = parts.size() == 3 && parts[1].empty() && has_blanks;
  if (parts.size() > 2 && !is_double_bar) return 1;
  return has_blanks ? -2 : 0;
}

class BarReader {
 public:
  BarReader(Source& source, bool has_cells)
      : source_(source),
        has_cells_(has_cells),
        collector_(source, file_, [this](Grid grid) { take(std::move(grid)); }) {}

  Document read() {
    const std::vector<std::string_view>& lines = source_.lines();
    for (std::size_t k = 0, run_end = 0; k < lines.size(); ++k) {
      if (k >= run_end && !source_.layout_is_given) run_end = choose_layout(lines, k);
      add(drawn_part(lines[k]), lines[k]);
    }
    collector_.close();
    return std::move(file_);
  }

 private:
  /// Chooses for the lines from `start` up to the next prose, and returns their end.
  std::size_t choose_layout(const std::vector<std::string_view>& lines, std::size_t start) {
    long balance = 0;
    std::size_t end = start;
    for (; end < lines.size() && (holds(lines[end], "|") || !is_label(lines[end])); ++end) {
      balance += sign_of_cells(source_, drawn_part(lines[end]));
    }
    if (balance != 0 && has_cells_ != (balance > 0)) {
      collector_.flush();
      has_cells_ = balance > 0;
    }
    return end;
  }

  void add(std::string_view line, std::string_view whole) {
    const std::size_t offset = source_.offset_of(line);
    const bool has_bar = holds(line, "|");
    if (is_claim_line(line)) return collector_.add_prose(line, offset);
    if (is_rule_line(line)) {
      // Markdown has a rule under its first row, whatever that holds.
      if (!has_cells_ || (rows_in_run_ != 1 && collector_.rows() != 1)) collector_.add_rule();
      return;
    }
    rows_in_run_ = has_bar ? rows_in_run_ + 1 : 0;
    if (has_bar) {
      is_in_table_ = true;
      bar_column_ = whole.find('|');
      collector_.add_line(has_cells_ ? framed_cells(line) : spaced_cells(line), line, offset);
    } else if (!has_cells_ && line == trim(whole) && !line.empty() && !is_label(line) &&
               (is_in_table_ || line == "0")) {
      collector_.add_line(cells_without_bar(whole), line, offset);
    } else {
      is_in_table_ = is_in_table_ && line.empty();
      collector_.add_prose(line, offset);
    }
  }

  Cells framed_cells(std::string_view line) {
    Cells cells;
    for (const std::string_view part : parts_between_bars(source_, line)) {
      cells.push_back(without_markup(source_, source_.cell(part)));
    }
    // Without a frame, an empty corner leaves a bar at the start of the line.
    if (!line.starts_with('|')) is_unframed_ = true;
    if (line.starts_with('|') && line.ends_with('|'))
      is_unframed_ = is_unframed_ && rows_in_run_ > 1;
    if (is_unframed_ && line.starts_with('|') && holds(line.substr(1), "|")) {
      cells.insert(cells.begin(), source_.cell("", source_.offset_of(line)));
    }
    return cells;
  }

  Cells spaced_cells(std::string_view line) {
    const std::size_t first = line.find(
        '|',
        line.starts_with('|') && line.ends_with('|') && std::ranges::count(line, '|') > 2 ? 1 : 0);
    const std::string_view before = line.substr(0, first);
    std::string_view after = line.substr(std::min(line.find_first_not_of('|', first), line.size()));
    if (after.ends_with('|')) after.remove_suffix(1);
    Cells cells = split_at_blanks(source_, after);
    // Words after the weights are one label.
    const auto words = std::ranges::find_if(cells, is_label, &Cell::text);
    if (words != cells.begin() && words != cells.end() && !holds(words->text, "\\")) {
      const std::size_t start = words->offset - source_.offset_of(after);
      *words = source_.cell(after.substr(start));
      cells.erase(words + 1, cells.end());
    }
    cells.insert(cells.begin(), source_.cell(before.substr(before.starts_with('|') ? 1 : 0)));
    return cells;
  }

  /// A first row may be a lone 0, and the bar may stop at the rule.
  Cells cells_without_bar(std::string_view line) {
    Cells cells = split_at_blanks(source_, line);
    if (cells.size() > 1 && skip_while(line, 0, is_blank) >= bar_column_) {
      cells.insert(cells.begin(), source_.cell("", cells[0].offset));
    }
    return cells;
  }

  /// Entries may have commas or semicolons between them as well as blanks.
  void split_at_commas(Grid& grid) {
    const bool has_blanks =
        std::ranges::any_of(grid.rows, [](const GridRow& row) { return row.cells.size() > 2; });
    for (GridRow& row : grid.rows) {
      Cells cells{row.cells[0]};
      for (std::size_t k = 1; k < row.cells.size(); ++k) {
        std::string_view rest = row.cells[k].text;
        if (rest.size() > 1 && is_any(rest.back(), ",;")) rest.remove_suffix(1);
        const char mark = holds(rest, ";") ? ';' : ',';
        const bool splits = !has_blanks && grid.rows.size() > 2;
        std::size_t offset = row.cells[k].offset;
        for (std::size_t end = 0; splits && (end = rest.find(mark)) != nowhere; offset += end + 1) {
          cells.push_back(source_.cell(rest.substr(0, end), offset, end));
          rest.remove_prefix(end + 1);
        }
        cells.push_back({std::string(rest), offset, rest.empty() ? nowhere : rest.size()});
      }
      row.cells = std::move(cells);
    }
  }

  void take(Grid grid) {
    const auto has_bar = [&](const GridRow& row) {
      const std::string_view text = source_.text();
      const std::size_t start = row.cells[0].offset;
      return holds(text.substr(start, line_end(text, start) - start), "|");
    };
    if (std::ranges::none_of(grid.rows, has_bar)) return;
    if (!has_cells_) {
      grid.has_bar = true;
      restore_blank_zeros(source_, grid, 1);
      split_at_commas(grid);
      for (GridRow& row : grid.rows) {
        for (Cell& cell : row.cells) cell = without_markup(source_, std::move(cell));
      }
    }
    grid.draft.layout = has_cells_ ? "markdown" : "text";
    convert_decimal_commas(source_, grid);
    read_grid(source_, std::move(grid), file_);
  }

  Source& source_;
  bool has_cells_;
  Document file_;
  GridCollector collector_;
  std::size_t rows_in_run_ = 0;
  std::size_t bar_column_ = nowhere;
  bool is_unframed_ = false;
  /// Whether no prose has come since the last bar.
  bool is_in_table_ = false;
};

}  // namespace

Document read_markdown(Source& source) {
  // Unless one is named, read_text() finds the tables of both layouts.
  return source.layout_is_given ? BarReader(source, true).read() : Document();
}

Document read_text(Source& source) {
  if (!holds(source.text(), "|")) return {};
  return BarReader(source, false).read();
}

}  // namespace rkproof::reading
