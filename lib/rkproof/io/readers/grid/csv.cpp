// Cells between commas, semicolons, tabs or blanks.

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/grid/alignment.hpp"
#include "rkproof/io/readers/grid/fields.hpp"
#include "rkproof/io/readers/grid/grid_collector.hpp"
#include "rkproof/io/readers/layouts.hpp"

namespace rkproof::reading {
namespace {

bool is_csv_comment(std::string_view line) {
  // A spreadsheet's #DIV/0! or #N/A stands where a number should.
  const std::string_view cell = line.substr(0, line.find_first_of(",;\t"));
  if (cell == "#N/A" || (cell.starts_with('#') && is_any(cell.back(), "!?") && !holds(cell, " ")))
    return false;
  return line.starts_with("//") ||
         (is_any(char_at(line, 0), "#%!") && !is_any(char_at(line, 1), ",;"));
}

/// The separator that one line of numbers shows, or 0.
char separator_in(std::string_view line) {
  char found = '\0';
  bool is_quoted = false;
  const auto rank = [](char c) { return c == '\0' ? 0 : std::string_view("?, \t;").find(c); };
  for (std::size_t k = 0; k < line.size(); ++k) {
    const char c = line[k];
    if (c == '"') is_quoted = !is_quoted;
    if (is_quoted || !is_any(c, ", \t;") || rank(c) <= rank(found)) continue;
    // Blanks separate only where nothing else stands between two numbers.
    if (c == ' ' || (c == '\t' && char_at(line, k - 1) == ',')) {
      const std::size_t next = skip_while(line, k, is_blank);
      const bool separates = is_digit(char_at(line, k - 1)) &&
                             is_digit(char_at(line, next + (char_at(line, next) == '-' ? 1 : 0)));
      k = next - 1;
      if (!separates) continue;
    }
    if (c != ';' || k + 1 < line.size() || found == '\0') found = c;
  }
  return found;
}

char separator_of(Source& source) {
  const std::string_view text = source.text();
  if (text.starts_with("sep=") && is_any(char_at(text, 4), ",;\t")) return text[4];
  std::map<char, std::size_t> votes{{' ', 0}};
  for (const std::string_view line : source.lines()) {
    const auto letters = std::ranges::count_if(line, is_letter);
    if (is_csv_comment(trim(line)) || line.starts_with("name") || !has_digit(line) ||
        (letters > 8 && !holds(line, "sqrt") && letters > std::ranges::count_if(line, is_digit)))
      continue;
    if (const char separator = separator_in(line)) ++votes[separator];
  }
  return std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
}

/// The message for a cell that parses, but that a spreadsheet has made of another number; or "".
std::string spreadsheet_damage(std::string_view text) {
  if (text.starts_with('(') && text.ends_with(')') && holds(text, ".") &&
      text.find_first_not_of("0123456789.", 1) == text.size() - 1) {
    return "the brackets of " + excerpt(text) + " can mean a negative number; write its sign";
  }
  const char mark = holds(text, "/") ? '/' : '-';
  if (text.size() <= 10 && is_digit(char_at(text, 0)) && std::ranges::count(text, mark) == 2 &&
      !holds(text, "//") && std::ranges::count_if(text, is_digit) + 2 == std::ssize(text)) {
    return excerpt(text) + " is a date; format the cells as text before typing fractions";
  }
  return "";
}

class CsvReader {
 public:
  explicit CsvReader(Source& source)
      : source_(source),
        text_(source.text()),
        separator_(separator_of(source)),
        collector_(source, file_, [this](Grid grid) { take(std::move(grid)); }) {}

  Document read() {
    if (text_.starts_with("sep=")) position_ = line_end(text_, 0) + 1;
    for (; position_ < text_.size(); ++position_) {
      const std::size_t start = position_;
      const std::string_view line = text_.substr(start, line_end(text_, start) - start);
      position_ += line.size();
      if (is_rule_line(line)) {
        collector_.add_rule();
      } else if (trim(line).empty() || is_csv_comment(trim(line)) || is_claim_line(line)) {
        // A spreadsheet pads every line with separators.
        const std::size_t end =
            separator_ == ' ' ? line.size() : line.find_last_not_of(separator_) + 1;
        collector_.add_prose(line.substr(0, end), start);
      } else if (separator_ == ' ' && holds(line, "|")) {
        collector_.add_prose(line, start);
      } else if (separator_ == ' ') {
        Cells cells = split_at_blanks(source_, line);
        std::erase_if(cells, [](const Cell& cell) { return cell.text == "=" || cell.text == ":"; });
        collector_.add_line(std::move(cells), line, start);
      } else {
        position_ = start;
        add_record();
      }
    }
    collector_.close();
    return std::move(file_);
  }

 private:
  void add_record() {
    const std::size_t start = position_;
    Cells cells{field()};
    while (char_at(text_, position_) == separator_) {
      ++position_;
      cells.push_back(field());
    }
    std::string title;
    for (std::size_t k = 0; k < cells.size() && title.size() < 1000; ++k) {
      if (!cells[k].text.empty()) title.append(title.empty() ? "" : ", ").append(cells[k].text);
    }
    collector_.add_line(std::move(cells), title, start);
  }

  Cell field() {
    position_ = skip_while(text_, position_,
                           [&](char c) { return c == ' ' || (c == '\t' && separator_ != c); });
    // Spreadsheets keep 1/2 from becoming a date as ="1/2", =1/2 or '1/2.
    if (char_at(text_, position_) == '=') ++position_;
    const bool is_quoted = char_at(text_, position_) == '"';
    const std::size_t offset = position_ + (is_quoted ? 1 : 0);
    std::string value = is_quoted ? quoted() : "";
    const std::size_t end =
        skip_while(text_, position_, [&](char c) { return c != separator_ && c != '\n'; });
    value += text_.substr(position_, end - position_);
    position_ = end;
    std::string_view text = trim(value);
    if (text.starts_with('\'') || text.starts_with('=')) text.remove_prefix(1);
    if (text.size() > 1 && text.starts_with('"') && text.ends_with('"') && is_numeric(text))
      text = text.substr(1, text.size() - 2);
    // The span is the value alone, within any quotes and marks.
    const std::size_t start = text_.substr(offset, end - offset).find(text);
    return start == nowhere ? source_.cell(text, offset)
                            : source_.cell(text, offset + start, text.size());
  }

  std::string quoted() {
    std::string value;
    for (const std::size_t start = position_++; has_quotes_left_; value += '"', ++position_) {
      const std::size_t end = text_.find('"', position_);
      if (end == nowhere) {
        has_quotes_left_ = false;
        position_ = start;
        return "";
      }
      value += text_.substr(position_, end - position_);
      position_ = end + 1;
      if (char_at(text_, position_) != '"') break;
    }
    return value;
  }

  void take(Grid grid) {
    const auto is_lone_number = [](const GridRow& row) {
      return row.filled() == 1 && is_numeric(row.cells[0].text);
    };
    if (file_.tables.empty() && std::ranges::all_of(grid.rows, is_lone_number)) return;
    if (source_.has_tables && !is_marked(grid)) return;
    // Sections and headings have an alignment of their own.
    const bool is_labelled = std::ranges::any_of(grid.rows, [](const GridRow& row) {
      return is_label(row.cells[0].text) && !is_weight_row(role_of_label(row.cells[0].text));
    });
    if (separator_ == ' ' && !is_labelled) restore_blank_zeros(source_, grid, 0);
    convert_decimal_commas(source_, grid);
    Cell spoilt;
    for (const GridRow& row : grid.rows) {
      for (const Cell& cell : row.cells) {
        if (spoilt.text.empty()) spoilt = {spreadsheet_damage(cell.text), cell.offset};
      }
    }
    const std::size_t tables = file_.tables.size();
    read_grid(source_, std::move(grid), file_);
    if (spoilt.text.empty() || file_.tables.size() == tables) return;
    file_.tables.pop_back();
    source_.fail(spoilt.offset, spoilt.text);
  }

  Source& source_;
  std::string_view text_;
  char separator_;
  Document file_;
  GridCollector collector_;
  std::size_t position_ = 0;
  bool has_quotes_left_ = true;
};

}  // namespace

Document read_csv(Source& source) { return CsvReader(source).read(); }

}  // namespace rkproof::reading
