// MediaWiki tables: between {| and |}, a line |- starts a row, and | or || starts a cell.

#include <algorithm>
#include <utility>

#include "rkproof/io/readers/grid/fields.hpp"
#include "rkproof/io/readers/grid/grid_collector.hpp"
#include "rkproof/io/readers/layouts.hpp"

namespace rkproof::reading {
namespace {

/// Attributes may stand before a bar of their own: style="color: red" | 1/2.
void add_wiki_cells(Source& source, std::string_view line, Cells& cells) {
  const std::string_view mark = line[0] == '!' && holds(line, "!!") ? "!!" : "||";
  for (std::size_t start = 1, end = 0; start <= line.size(); start = end + 2) {
    end = std::min(line.find(mark, start), line.size());
    std::string_view part = line.substr(start, end - start);
    const std::size_t bar = part.find('|');
    if (bar != nowhere && !holds(part.substr(0, bar), "{{")) part.remove_prefix(bar + 1);
    cells.push_back(without_markup(source, source.cell(part)));
  }
}

}  // namespace

Document read_wiki(Source& source) {
  Document file;
  if (!holds(source.text(), "{|")) return file;
  GridCollector collector(source, file, [&](Grid grid) {
    convert_decimal_commas(source, grid);
    read_grid(source, std::move(grid), file);
  });
  Cells cells;
  std::size_t opening = nowhere;
  for (const std::string_view whole : source.lines()) {
    // Colons indent a table.
    const std::string_view line =
        trim(whole.substr(skip_while(whole, 0, [](char c) { return c == ':'; })));
    const std::size_t offset = source.offset_of(line);
    if (opening == nowhere) {
      if (line.starts_with("{|")) opening = offset;
    } else if (line.starts_with("|+")) {
      collector.add_prose(line.substr(2), offset + 2);
    } else if (line.starts_with("|-") || line.starts_with("|}")) {
      if (!cells.empty()) collector.add_line(std::exchange(cells, {}), "", offset);
      if (line[1] == '-') continue;
      collector.flush();
      source.claim(std::exchange(opening, nowhere), offset + 2);
    } else if (is_any(char_at(line, 0), "|!")) {
      add_wiki_cells(source, line, cells);
    }
  }
  return file;
}

}  // namespace rkproof::reading
