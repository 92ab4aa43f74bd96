// Listings in Feagin's style: under a heading such as "k j beta[k,j]", lines of indices and a
// value.

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/listing.hpp"
#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/layouts.hpp"

namespace rkproof::reading {
namespace {

constexpr bool is_column_gap(char c) { return is_blank(c) || c == ',' || c == ';'; }

struct ColumnHeading {
  std::string name;
  std::size_t indices = 0;
};

/// The letters of the indices, then the name with the same letters: "k j A[k,j]".
std::optional<ColumnHeading> column_heading(std::string_view line) {
  const std::string text = lower_case(without_comment_marks(line.substr(0, 200)));
  std::string letters;
  std::size_t start = 0;
  while (is_any(char_at(text, start), "ijk") && is_column_gap(char_at(text, start + 1))) {
    letters += text[start];
    start = skip_while(text, start + 1, is_column_gap);
  }
  const std::size_t open = text.find_first_of("[(", start);
  if (letters.empty() || letters.size() > 2 || open == nowhere) return std::nullopt;
  std::string subscript = text.substr(open);
  std::erase_if(subscript, [](char c) { return is_column_gap(c) || is_any(c, "[]()\""); });
  const std::string name =
      replace_all(trim(std::string_view(text).substr(start, open - start)), "\"", "");
  if (subscript != letters || name.empty() || holds(name, " ")) return std::nullopt;
  // Whatever has become of the letter beta in some encoding, two indices mark the matrix.
  return ColumnHeading{letters.size() == 2 && name != "a" ? "beta" : name, letters.size()};
}

/// The closing sentence, "... error is (1/360) h ( f(t1,x1)-f(t15,x15) )", as b - b_embedded.
void read_error_sentence(Source& source, std::string_view sentence, int base, Draft& draft) {
  const std::size_t offset = source.offset_of(sentence);
  std::string text = lower_case(sentence);
  std::erase_if(text, is_blank);
  const std::size_t first = text.find("f(t");
  const std::size_t second = text.find(")-f(t", first);
  const std::size_t end = text.rfind('h', first);
  const std::size_t start =
      end == nowhere ? 0 : text.find_last_not_of("0123456789./()*+-", end - 1) + 1;
  const auto stage_at = [&](std::size_t position) {
    position += char_at(text, position) == '_' ? 1 : 0;
    const auto index = whole_number(
        std::string_view(text).substr(position, skip_while(text, position, is_digit) - position));
    if (!index || *index < base || static_cast<std::size_t>(*index - base) >= draft.A.size()) {
      source.fail(offset, "the error estimate names a stage that the table does not have");
    }
    return static_cast<std::size_t>(*index - base);
  };
  if (end == nowhere || start >= end || second == nowhere ||
      text.find("f(t", first + 1) != second + 2 || text.find("f(t", second + 3) != nowhere) {
    source.fail(
        offset,
        "cannot read the error estimate: expected the form (1/360) h ( f(t1,x1)-f(t15,x15) )");
  }
  const std::string factor =
      without_outer_brackets(text.substr(start, end - start - (text[end - 1] == '*' ? 1 : 0)));
  Cells error(draft.A.size(), Cell{"", offset});
  const std::size_t at = sentence.rfind(factor, lower_case(sentence).find("f(t"));
  Cell cell = at == nowhere ? Cell{factor, offset} : Cell{factor, offset + at, factor.size()};
  error[stage_at(first + 3)] = cell;
  cell.text = std::string("-").append(as_factor(factor));
  cell.factor = std::make_shared<const std::string>("-1");
  error[stage_at(second + 5)] = cell;
  draft.parts[Role::error] = std::move(error);
}

class ColumnReader {
 public:
  explicit ColumnReader(Source& source) : source_(source), listing_(source) {}

  Document read() {
    const std::vector<std::string_view>& lines = source_.lines();
    const auto heads_matrix = [](std::string_view line) {
      return column_heading(line).value_or(ColumnHeading()).indices == 2;
    };
    if (std::ranges::none_of(lines, heads_matrix)) return {};
    for (const std::string_view line : lines) take(trim(line));
    flush();
    const int base = listing_.fill(draft_);
    if (!sentence_.empty()) read_error_sentence(source_, sentence_, base, draft_);
    return {{finish(source_, std::move(draft_))}, {}};
  }

 private:
  void take(std::string_view line) {
    while (!line.empty() && is_column_gap(line.back())) line.remove_suffix(1);
    const std::size_t offset = source_.offset_of(line);
    if (std::optional<ColumnHeading> heading = column_heading(line)) {
      flush();
      if (heading_.indices == 0) draft_.offset = offset;
      heading_ = *heading;
      for (const auto& [key, name] : source_.options.names) {
        if (lower_case(name) == heading->name) heading_.name = key;
      }
    } else if (heading_.indices == 0) {
      read_title_line(draft_, line, offset);
    } else if (holds(lower_case(line), "f(t")) {
      sentence_ =
          sentence_start_ == nowhere
              ? line
              : source_.text().substr(sentence_start_, offset + line.size() - sentence_start_);
    } else if (is_digit(char_at(line, 0)) ||
               (has_digit(line) && !is_label(line) && !is_any(line[0], "#%!"))) {
      take_row(line);
      sentence_start_ = nowhere;
    } else if (holds(lower_case(line), "error")) {
      sentence_start_ = offset;
    } else if (has_digit(line) && !is_any(line[0], "#%!") && draft_.notes.size() < 20) {
      draft_.notes.push_back(
          fmt::format("line {}: {} is not read", source_.line_of(offset), excerpt(line)));
    }
  }

  void take_row(std::string_view line) {
    // A long number may go on in the next line.
    if (std::ranges::none_of(line, is_blank) && !holds(line, ",") && !holds(line, ";") &&
        value_.text.size() >= 20 && (line.size() > 3 || value_.text.ends_with('\\'))) {
      if (value_.text.ends_with('\\')) value_.text.pop_back();
      value_.text += line;
      value_.length = source_.offset_of(line) + line.size() - value_.offset;
      return;
    }
    flush();
    std::size_t start = 0;
    for (std::size_t k = 0; k < heading_.indices; ++k) {
      const std::size_t end = skip_while(line, start, is_digit);
      if (end == start || !is_column_gap(char_at(line, end))) {
        source_.fail(source_.offset_of(line) + start,
                     fmt::format("expected {} and a value",
                                 heading_.indices == 1 ? "an index" : "two indices"));
      }
      indices_.push_back(*whole_number(line.substr(start, end - start)));
      start = skip_while(line, end, is_column_gap);
    }
    value_ = source_.cell(line.substr(start));
    if (!holds(value_.text, ".") && std::ranges::count(value_.text, ',') == 1 &&
        !holds(line.substr(0, start), ","))
      std::ranges::replace(value_.text, ',', '.');
  }

  void flush() {
    if (indices_.empty()) return;
    listing_.add(heading_.name, indices_[0],
                 indices_.size() == 2 ? std::optional(indices_[1]) : std::nullopt,
                 std::exchange(value_, {}));
    indices_.clear();
  }

  Source& source_;
  Listing listing_;
  Draft draft_;
  ColumnHeading heading_;
  /// The last row, which the next line may continue.
  std::vector<int> indices_;
  Cell value_;
  std::size_t sentence_start_ = nowhere;
  std::string_view sentence_;
};

}  // namespace

Document read_columns(Source& source) { return ColumnReader(source).read(); }

}  // namespace rkproof::reading
