// The arrays of a LaTeX document.

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/common/title.hpp"
#include "rkproof/io/readers/grid/fields.hpp"
#include "rkproof/io/readers/latex/latex_document.hpp"
#include "rkproof/io/readers/layouts.hpp"

namespace rkproof::reading {
namespace {

/// The first symbol among the entries, apart from headings and from labels at the ends of rows.
const Cell* free_symbol(const Grid& grid) {
  bool is_first = true;
  for (const GridRow& row : grid.rows) {
    const std::size_t filled = row.filled();
    if (filled == 0 || (std::exchange(is_first, false) && is_heading_row(row.cells))) continue;
    for (std::size_t k = 1; k < filled; ++k) {
      const std::string& text = row.cells[k].text;
      const bool may_label_row = k + 1 == filled && k > 1 && !is_numeric(row.cells[0].text) &&
                                 is_numeric(row.cells[k - 1].text);
      if (is_label(text) &&
          !(may_label_row && (is_weight_row(role_of_label(text)) || order_in_label(text))))
        return &row.cells[k];
    }
  }
  return nullptr;
}

/// What follows "\gamma =" up to the end of the formula; empty unless it is said exactly once.
std::string_view definition_of(std::string_view code, std::string_view command) {
  std::string_view value;
  int count = 0;
  for (std::size_t at = code.find(command); at != nowhere; at = code.find(command, at + 1)) {
    const std::size_t sign =
        skip_while(code, at + command.size(), [](char c) { return is_blank(c) || c == '&'; });
    if (char_at(code, sign) != '=') continue;
    // In 1 - \gamma = ... the value is another's.
    const std::string_view before = trim(code.substr(0, at));
    const bool stands_alone = before.empty() || is_any(before.back(), "$,;[") ||
                              before.ends_with("\\(") || before.ends_with("quad") ||
                              before.ends_with("\\\\") || before.ends_with("{equation}");
    if (++count > 1 || !stands_alone) return {};
    value = code.substr(sign + 1, 300);
  }
  std::size_t end = value.find_first_of("$,;=");
  if (char_at(value, end) == ',' && is_digit(char_at(value, end + 1))) return {};
  for (const std::string_view stop :
       {"\\\\", "\\]", "\\)", "\\end", "\\quad", "\\qquad", "\\approx"})
    end = std::min(end, value.find(stop));
  if (end == nowhere || char_at(value, end - 1) == '\\') return {};
  value = trim(value.substr(0, end));
  return value.substr(0, value.size() - (value.ends_with('.') ? 1 : 0));
}

class LatexReader {
 public:
  explicit LatexReader(Source& source) : source_(source), document_(source) {}

  Document read() {
    read_split_forms();
    const std::vector<LatexArray>& arrays = document_.arrays();
    for (std::size_t k = 0; k < arrays.size(); ++k) {
      source_.claim(arrays[k].begin, arrays[k].end);
      if (taken_.contains(&arrays[k])) continue;
      const std::size_t from = k > 0 ? arrays[k - 1].end : 0;
      const std::size_t to = k + 1 < arrays.size() ? arrays[k + 1].begin : document_.code().size();
      read_apart(source_, file_, arrays[k].begin, "", [&] {
        take(arrays[k], document_.code().substr(from, arrays[k].begin - from),
             document_.code().substr(arrays[k].end, to - arrays[k].end));
      });
    }
    close_equations();
    take_bare_matrices();
    return std::move(file_);
  }

 private:
  void read_split_forms() {
    const std::string_view text = source_.text();
    constexpr std::string_view mark = "\n% form: ";
    for (std::size_t start = text.find(mark), next = 0, last = 0; start != nowhere;
         last = start, start = next) {
      next = text.find(mark, start + 1);
      const std::string_view form =
          trim(text.substr(0, line_end(text, start + 1)).substr(start + mark.size()));
      // The heading above it repeats the table's name, which is no code whatever it looks like.
      const std::size_t heading = text.substr(last, start - last).rfind("\\begin{center}");
      if (heading != nowhere && !holds(text.substr(last + heading, start - last - heading), "\n\n"))
        source_.claim(last + heading, start);
      if (!is_among(form, {"blocks", "list", "factored", "weights"})) continue;
      Draft draft;
      draft.offset = start + 1;
      draft.strict = true;
      draft.dialect = Dialect::latex;
      read_comments(draft, source_, document_.code(), last, start + 1);
      // What is a listing here must not be read as another layout's.
      source_.claim(start, next);
      for (const LatexArray* array :
           read_split_form(source_, document_, start + 1, std::min(next, text.size()), draft))
        taken_.insert(array);
      add_table(source_, file_, std::move(draft));
    }
  }

  /// A matrix with no bar, rule or label is a table only in a document that holds no other.
  void take_bare_matrices() {
    const bool has_bare =
        std::ranges::any_of(bare_.tables, [](auto& table) { return table.error.empty(); });
    if (file_.tables.empty() && has_bare) {
      file_.tables = std::move(bare_.tables);
      return;
    }
    for (const DocumentTable& table : bare_.tables) {
      if (!table.error.empty() && source_.first_refusal.empty())
        source_.first_refusal = table.error;
      if (!table.error.empty()) continue;
      file_.notes.push_back("line " + std::to_string(table.line) +
                            " is skipped: beside other tables, a matrix needs a bar or a rule");
    }
  }

  /// The name is from "% name:", or the caption, or the comment above, or the heading of a section.
  Draft title_of(const LatexArray& array, std::string_view before, std::string_view after) {
    Draft draft;
    draft.dialect = Dialect::latex;
    // A comment counts from the paragraph that holds the array, or the one before it.
    std::size_t start = array.begin;
    const std::size_t from = document_.offset_of(before);
    const std::string_view text = source_.text().substr(from, before.size());
    const std::size_t comment = text.rfind('%');
    if (comment != nowhere && std::ranges::count(text.substr(comment), '\n') <= 12 &&
        !holds(before.substr(comment), "section")) {
      const std::size_t gap = text.rfind("\n\n", comment);
      start = from + (gap == nowhere ? 0 : gap);
    }
    read_comments(draft, source_, document_.code(), start, array.begin);
    const std::string caption = caption_of(before, after);
    if (!caption.empty() && !holds(source_.text().substr(start, array.begin - start), "% name:"))
      draft.parts[Role::name] = {{caption, array.begin}};
    if (const std::size_t section = before.rfind("section");
        section != nowhere && is_any(char_at(before, section + 7), "{*")) {
      LatexCursor in{before.substr(section + 7)};
      in.accept("*");
      draft.offer(Role::name, {latex_prose(in.argument()), array.begin});
    }
    draft.prose.insert(0, caption + "\n");
    return draft;
  }

  /// The caption in the same float, above or below.
  static std::string caption_of(std::string_view before, std::string_view after) {
    for (const std::string_view edge : {"\\begin{table", "\\begin{subtable", "\\begin{figure",
                                        "\\end{table", "\\end{subtable", "\\end{figure"}) {
      if (const std::size_t found = before.rfind(edge); found != nowhere)
        before.remove_prefix(found);
      after = after.substr(0, after.find(edge));
    }
    const std::size_t above = before.rfind("\\caption");
    const std::size_t below = after.find("\\caption");
    if (above == nowhere && below == nowhere) return "";
    const bool is_above = above != nowhere && (below == nowhere || before.starts_with("\\begin"));
    LatexCursor in{is_above ? before.substr(above) : after.substr(below)};
    if (in.command() == "captionof") in.argument();
    in.accept("*");
    in.option();
    return latex_prose(in.argument());
  }

  /// The name of a matrix that follows "A =", "b^T =" or the like; or "".
  std::string name_before(std::string_view before) {
    before = before.substr(before.size() - std::min<std::size_t>(before.size(), 60));
    const std::size_t equals = before.rfind('=');
    if (equals == nowhere) return "";
    if (document_.entry(before.substr(equals + 1)).text.find_first_not_of("([& ") != nowhere)
      return "";
    std::string_view symbol = trim(before.substr(0, equals));
    if (symbol.ends_with('&')) symbol = trim(symbol.substr(0, symbol.size() - 1));
    std::size_t start = symbol.find_last_of(" \t\n$[,;") + 1;
    if (symbol.substr(0, start).ends_with("\\hat ")) start -= 5;
    const std::string name = document_.entry(symbol.substr(start)).text;
    const std::string key = given_key(source_, name);
    return key.empty() ? name : key;
  }

  /// The number that the document gives for a Greek letter, or nothing.
  const std::string& value_of(const std::string& letter) {
    const auto [known, is_new] = parameters_.try_emplace(letter);
    const std::string_view latex = is_new ? definition_of(document_.code(), letter) : "";
    if (latex.empty()) return known->second;
    if (std::string text = document_.entry(latex).text; is_numeric(text))
      known->second = std::move(text);
    return known->second;
  }

  /// Implicit methods are often drawn in terms of one number, such as the diagonal entry.
  std::vector<std::string> substitute_parameters(Grid& grid) {
    std::vector<std::string> notes;
    if (free_symbol(grid) == nullptr) return notes;
    for (const std::string letter :
         {"\\alpha", "\\beta", "\\gamma", "\\delta", "\\lambda", "\\mu", "\\theta"}) {
      const std::string& value = value_of(letter);
      bool is_used = false;
      for (GridRow& row : grid.rows) {
        for (Cell& cell : row.cells) {
          if (value.empty() || !holds(cell.text, letter) || holds(cell.text, "_")) continue;
          source_.count_rewriting(cell.text.size() * value.size(), cell.offset);
          cell.text = without_outer_brackets(replace_all(cell.text, letter, "(" + value + ")"));
          is_used = true;
        }
      }
      if (is_used) notes.push_back(std::string(letter).append(" is read as ").append(value));
    }
    return notes;
  }

  void take(const LatexArray& array, std::string_view before, std::string_view after) {
    Grid grid = document_.grid_of(array);
    const std::string name = name_before(before);
    const bool is_ruled = grid.has_bar && std::ranges::any_of(grid.rows, &GridRow::rule_above);
    const bool is_keyed = is_key_of(source_.options.kind, name);
    const Role role = is_keyed_kind(source_.options.kind) ? Role::none : role_of_label(name);
    const bool is_equation =
        !is_ruled && (is_keyed || (role != Role::none && !is_single_value(role)));
    bool has_keys = false;
    for (GridRow& row : grid.rows)
      has_keys = (!is_equation && apply_given_keys(source_, row.cells)) || has_keys;
    const bool is_bare = !is_equation && !has_keys && !is_marked(grid);
    Document& file = is_bare ? bare_ : file_;
    const std::vector<std::string> notes = substitute_parameters(grid);
    if (const Cell* symbol = has_keys ? nullptr : free_symbol(grid)) {
      return pass_over(source_, file, array.begin,
                       "the array holds a symbol, " + excerpt(symbol->text));
    }
    const auto is_narrow = [](const GridRow& row) { return row.cells.size() < 2; };
    if (!is_equation && std::ranges::all_of(grid.rows, is_narrow))
      return pass_over(source_, bare_, array.begin, "one column is not a table");
    grid.draft = title_of(array, before, after);
    grid.draft.notes.insert(grid.draft.notes.end(), notes.begin(), notes.end());
    convert_decimal_commas(source_, grid);
    if (is_equation) return take_equation(std::move(grid), name, role, array, after);
    read_apart(source_, file, array.begin, "", [&] { read_grid(source_, std::move(grid), file); });
  }

  /// A, b and c, or the arrays of another kind, may be displayed as separate matrices.
  void take_equation(Grid grid, const std::string& name, Role role, const LatexArray& array,
                     std::string_view after) {
    if (equations_.has(role) || std::ranges::count(equations_.arrays, name, &KeyedArray::key) > 0)
      close_equations();
    if (equations_.offset == 0) {
      equations_ = std::move(grid.draft);
      equations_.offset = array.begin;
    }
    std::vector<Cells> rows;
    for (GridRow& row : grid.rows) {
      if (row.cells.size() > 1 || row.filled() > 0) rows.push_back(std::move(row.cells));
    }
    const bool is_matrix =
        role == Role::matrix || (role == Role::none && rows.size() > 1 && rows[0].size() > 1);
    if (is_matrix && holds(trim(after.substr(0, 20)).substr(0, 12), "^"))
      source_.fail(array.end, name + " is transposed or raised to a power here; write it out");
    if (role == Role::none) {
      equations_.arrays.push_back({name, std::move(rows), array.begin});
    } else if (role == Role::matrix) {
      equations_.A = std::move(rows);
    } else {
      for (Cells& row : rows) std::ranges::move(row, std::back_inserter(equations_.parts[role]));
    }
  }

  void close_equations() {
    Draft draft = std::exchange(equations_, {});
    if (!draft.arrays.empty() || (draft.has(Role::matrix) && draft.has(Role::weights))) {
      add_table(source_, file_, std::move(draft));
    } else if (draft.offset != 0) {
      pass_over(source_, file_, draft.offset, "there is not both a matrix A and a vector b");
    }
  }

  Source& source_;
  LatexDocument document_;
  Document file_;
  Document bare_;
  std::set<const LatexArray*> taken_;
  Draft equations_;
  std::map<std::string, std::string> parameters_;
};

}  // namespace

Document read_latex(Source& source) {
  if (!holds(source.text(), "\\")) return {};
  return LatexReader(source).read();
}

}  // namespace rkproof::reading
