#include "rkproof/io/readers/program/listings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/names.hpp"
#include "rkproof/io/readers/program/comments.hpp"

namespace rkproof::reading::program {
namespace {

void note_part(Source& source, std::vector<std::string>& notes, std::size_t offset,
               std::string_view part, std::string_view what) {
  if (notes.size() < 20)
    notes.push_back(fmt::format("line {}: {} {}", source.line_of(offset), excerpt(part), what));
}

}  // namespace

std::vector<std::string> join_broken_numbers(Source& source, std::string& code) {
  std::vector<std::string> notes;
  std::size_t value = nowhere;
  int lists = 0;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '=') value = k;
    if (is_any(code[k], ",;:") && !is_digit(char_at(code, k + 1))) value = nowhere;
    lists = std::max(0, lists + (is_any(code[k], "[{") ? 1 : is_any(code[k], "]}") ? -1 : 0));
    if (code[k] != '\n' || value == nowhere) continue;
    std::size_t end = k;
    while (is_blank(code[end - 1])) --end;
    const std::size_t start = skip_while(code, k, is_blank);
    const std::size_t stop = skip_while(code, start, [](char c) { return !is_any(c, "\n,;:=[|"); });
    const std::string_view piece = trim(std::string_view(code).substr(start, stop - start));
    const bool runs_on = lists == 0 && !is_any(code[end - 1], "]}") &&
                         !is_any(char_at(code, stop), "=[|") && has_digit(piece) &&
                         !is_label(piece) &&
                         (!holds(piece, " ") || piece.find_first_of("/*+") != nowhere);
    if (runs_on && is_digit(piece[0]) && !is_any(code[end - 1], "=+-*/^(") &&
        (end < value + 20 || piece.size() < 4))
      note_part(source, notes, start, piece, "is read as more digits of the number above");
    if (runs_on) code.replace(end, start - end, start - end, splice_mark);
    if (!runs_on) value = nowhere;
    k = start - 1;
  }
  return notes;
}

std::vector<std::string> look_between(
    Source& source, std::string_view code,
    const std::vector<std::pair<std::size_t, std::size_t>>& read) {
  std::vector<std::string> notes;
  std::size_t start = 0;
  const auto look_until = [&](std::size_t end) {
    const std::string_view gap = code.substr(0, end);
    for (; start < end; start = line_end(gap, start) + 1) {
      const std::string_view line = trim(gap.substr(start, line_end(gap, start) - start));
      if (!has_digit(line)) continue;
      const auto offset = static_cast<std::size_t>(line.data() - code.data());
      const std::size_t name =
          skip_while(line, 0, [](char c) { return is_word_part(c) || c == '*'; });
      if (start > 0 && code[start - 1] != '\n') {
        note_part(source, notes, offset, line, "after a value is not read");
      } else if (is_label(line.substr(name))) {
        if (holds(line, "=")) note_part(source, notes, offset, line, "is not read");
      } else if (role_of(line.substr(0, name)) != Role::none && is_any(char_at(line, name), "[(") &&
                 line.find_last_of("0123456789") >
                     std::min(line.find_first_of("])"), line.find('='))) {
        source.fail(offset, "cannot read " + excerpt(line) + " as an assignment");
      } else if (!is_label(line)) {
        note_part(source, notes, offset, line, "belongs to no assignment and is not read");
      }
    }
  };
  for (const auto& [begin, end] : read) {
    look_until(begin);
    start = std::max(std::min(start, begin), end);
  }
  look_until(code.size());
  return notes;
}

}  // namespace rkproof::reading::program
