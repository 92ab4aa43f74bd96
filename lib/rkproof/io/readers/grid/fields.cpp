#include "rkproof/io/readers/grid/fields.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/latex/latex_math.hpp"

namespace rkproof::reading {
namespace {

/// The end of the word at `start`; blanks within brackets do not end it.
std::size_t end_of_field(std::string_view part, std::size_t start) {
  int depth = 0;
  return skip_while(part, start, [&](char c) {
    depth += is_any(c, "({") ? 1 : is_any(c, ")}") ? -1 : 0;
    return depth > 0 || !is_blank(c);
  });
}

bool has_root_or_bracket(std::string_view word) {
  return holds(word, "(") || holds(word, "√") || holds(word, "\\sqrt");
}

/// Whether `word`, which stands `gap` blanks after `field`, belongs to it.
bool continues_field(std::string_view field, std::size_t gap, std::string_view word,
                     std::string_view rest) {
  if (is_any(field.back(), "*/^") ? !is_label(field) : false) return true;
  if (is_any(word[0], "*/^") || word.starts_with("×") || field.ends_with("×") ||
      field.ends_with("√"))
    return true;
  if (is_any(field.back(), "+-")) return gap == 1 && !is_among(word, {"+", "-"});
  if (word != "+" && word != "-") return false;
  // Nobody writes a sum of two plain numbers, so between those a sign belongs to the second.
  const std::size_t next = skip_while(rest, 0, is_blank);
  const std::string_view operand = rest.substr(next, end_of_field(rest, next) - next);
  return gap == 1 && next == 1 &&
         (word == "+" || has_root_or_bracket(field) || has_root_or_bracket(operand));
}

bool is_comma_in_number(std::string_view text, std::size_t k) {
  return text[k] == ',' && is_digit(char_at(text, k + 1));
}

/// Whether each comma has just three digits after it, as in 1,932/2,197.
bool groups_thousands(std::string_view text) {
  for (std::size_t k = text.find(','); k != nowhere; k = text.find(',', k + 1)) {
    const bool after_zero =
        char_at(text, k - 1) == '0' && !is_any(char_at(text, k - 2), "0123456789,");
    if (after_zero || skip_while(text, k + 1, is_digit) != k + 4) return false;
  }
  return true;
}

}  // namespace

Cells split_at_blanks(Source& source, std::string_view part) {
  Cells cells;
  std::string_view field;
  std::string_view last_word;
  for (std::size_t end = 0, start = 0; (start = skip_while(part, end, is_blank)) < part.size();) {
    const std::size_t gap = start - end;
    end = end_of_field(part, start);
    const std::string_view word = part.substr(start, end - start);
    // Only the end of a long field is looked at, which keeps the time linear.
    const std::string_view tail = field.size() < 200 ? field : last_word;
    if (!field.empty() && continues_field(tail, gap, word, part.substr(end))) {
      field = {field.data(), field.size() + gap + word.size()};
    } else {
      if (!field.empty()) cells.push_back(source.cell(field));
      field = word;
    }
    last_word = word;
  }
  if (!field.empty()) cells.push_back(source.cell(field));
  return cells;
}

void convert_decimal_commas(Source& source, Grid& grid) {
  std::vector<Cell*> with_commas;
  bool has_points = false;
  for (GridRow& row : grid.rows) {
    if (row.cells.empty() || role_of(row.cells[0].text) == Role::name) continue;
    for (Cell& cell : row.cells) {
      const std::size_t comma = cell.text.find(',');
      if (comma == nowhere ? !holds(cell.text, ".") : !is_comma_in_number(cell.text, comma))
        continue;
      if (is_label(cell.text)) continue;
      has_points = has_points || holds(cell.text, ".");
      if (comma != nowhere) with_commas.push_back(&cell);
    }
  }
  bool noted = false;
  for (Cell* cell : with_commas) {
    const bool may_group = groups_thousands(cell->text);
    if (may_group && holds(cell->text, "/")) {
      std::erase(cell->text, ',');
      continue;
    }
    if (has_points && (may_group || holds(cell->text, "."))) {
      source.fail(cell->offset, "the comma in " + excerpt(cell->text) +
                                    " can mark decimals or thousands, as the table has points too; "
                                    "write one kind of mark");
    }
    std::ranges::replace(cell->text, ',', '.');
    if (!std::exchange(noted, true))
      grid.draft.notes.emplace_back("commas in numbers are read as decimal points");
  }
}

Cell without_markup(Source& source, Cell cell) {
  if (cell.text.find_first_of("*`$\\<&_'") == nowhere) return cell;
  static constexpr auto markup = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"`", ""},
      {"'''", ""},
      {"&nbsp;", " "},
      {"&minus;", "-"},
      {"&radic;", "√"},
      {"\\*", "*"},
      {"<sub>", "_"},
      {"</sub>", ""},
      {"<b>", ""},
      {"</b>", ""},
      {"<sup>", "^("},
      {"</sup>", ")"},
      {"<math>", "$"},
      {"</math>", "$"},
  });
  std::string text = cell.text;
  for (const auto& [from, to] : markup) text = replace_all(text, from, to);
  std::string_view inner = trim(text);
  while (inner.size() > 2 && is_any(inner[0], "*_") && inner.back() == inner[0]) {
    inner = inner.substr(1, inner.size() - 2);
  }
  cell.text = inner.find_first_of("$\\") == nowhere ? std::string(inner)
                                                    : latex_entry(source, inner, cell.offset).text;
  return cell;
}

bool is_rule_line(std::string_view line) {
  if (!std::ranges::all_of(line, [](char c) { return is_any(c, "-=_+|: \t,;"); })) return false;
  const auto strokes = std::ranges::count_if(line, [](char c) { return is_any(c, "-=_"); });
  const bool is_joined = holds(line, "--") || holds(line, "==") || holds(line, "__") ||
                         holds(line, "-+") || holds(line, "-|") || holds(line, "-:") ||
                         holds(line, ":-");
  return strokes >= 2 && is_joined;
}

}  // namespace rkproof::reading
