#include "rkproof/io/readers/program/literal.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/io/readers/program/list_syntax.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

/// The whole numbers in the text, such as the sizes in "[4, 4]".
std::vector<std::size_t> sizes_in(std::string_view text) {
  std::vector<std::size_t> sizes;
  for (std::size_t k = 0; k < text.size() && sizes.size() < 3; ++k) {
    const std::size_t end = skip_while(text, k, is_word_part);
    if (const auto size = whole_number(text.substr(k, end - k)))
      sizes.push_back(static_cast<std::size_t>(*size));
    k = end;
  }
  return sizes;
}

std::string squeezed(std::string_view text) {
  std::string result = lower_case(text);
  std::erase_if(result, [](char c) { return c <= ' ' || is_any(c, "\"'"); });
  return result;
}

std::vector<Cells> transposed(Source& source, std::vector<Cells> rows) {
  std::vector<Cells> columns;
  std::size_t width = nowhere;
  for (Cells& row : rows) {
    // Below a short row, the entries of a longer one would move up.
    if (row.size() > std::exchange(width, row.size())) {
      source.fail(row[0].offset, "the rows of a transposed matrix differ in length");
    }
    columns.resize(std::max(columns.size(), row.size()));
    for (std::size_t j = 0; j < row.size(); ++j) columns[j].push_back(std::move(row[j]));
  }
  return columns;
}

class LiteralParser {
 public:
  LiteralParser(Source& source, const Program& program, CodeValues& values)
      : source_(source), program_(program), values_(values) {}

  Literal parse(std::string_view value, const ListSyntax& list, int depth) {
    if (!list.is_closed) fail(value, "this bracket is never closed");
    if (depth > 8) fail(value, "lists are nested more deeply than a matrix is");
    source_.count_rewriting(value.size() / 4, program_.offset_of(value));
    Literal literal = list.callee.empty() ? items(list, depth) : call(list, depth);
    scale(literal, list.before, trim(apply_methods(literal, trim(list.after))));
    return literal;
  }

 private:
  [[noreturn]] void fail(std::string_view part, const std::string& cause) {
    source_.fail(program_.offset_of(part), cause);
  }

  Literal items(const ListSyntax& list, int depth) {
    Literal literal;
    literal.has_braces = list.bracket == '{';
    const auto rows = split_list(source_, list, program_.offset_of(list.contents));
    for (const std::vector<std::string_view>& row : rows) {
      Cells cells;
      std::size_t lists = 0;
      for (const std::string_view item : row) {
        if (item.empty()) fail(item, "an entry is missing between two commas");
        const std::optional<ListSyntax> inner = find_list(item);
        if (!inner) {
          add_entry(item, cells);
          continue;
        }
        Literal part = parse(item, *inner, depth + 1);
        if (rows.size() == 1 && row.size() == 1) return part;
        if (part.rows.size() > 1) fail(item, "a row cannot hold a column or a matrix");
        ++lists;
        literal.rows.push_back(part.flat());
      }
      if (lists > 0 && !cells.empty())
        source_.fail(cells[0].offset, "this entry stands beside a row, not in one");
      if (lists == 0) literal.rows.push_back(std::move(cells));
    }
    if (literal.rows.empty()) literal.rows.emplace_back();
    return literal;
  }

  void add_entry(std::string_view item, Cells& cells) {
    if (!item.starts_with("zeros(")) return cells.push_back(values_.entry(item));
    const std::vector<std::size_t> sizes = sizes_in(item);
    if (sizes.size() != 2 || sizes[0] != 1) fail(item, "within a row only zeros(1,N) is read");
    source_.require_within(sizes[1], limits::stages, "stages", program_.offset_of(item));
    for (std::size_t k = 0; k < sizes[1]; ++k)
      cells.push_back(source_.cell("0", program_.offset_of(item)));
  }

  Literal call(const ListSyntax& list, int depth) {
    const std::vector<std::string_view> arguments = split_arguments(list.contents);
    // A type or the sizes may come before the list.
    const auto found = std::ranges::find_if(arguments, is_literal);
    const std::string_view first = found == arguments.end() ? arguments[0] : *found;
    const std::optional<ListSyntax> inner = find_list(first);
    if (!inner) fail(first, "only literals are read; code is not run");
    Literal literal = parse(first, *inner, depth + 1);
    const std::string_view options = list.contents.substr(program_.offset_of(first) + first.size() -
                                                          program_.offset_of(list.contents));
    const std::string words = squeezed(options);
    if (list.callee == "transpose" || list.callee == "permutedims") transpose(literal);
    const bool is_r_matrix = list.callee == "matrix" && trim(first).starts_with("c(");
    if (list.callee == "reshape" || is_r_matrix) {
      // NumPy fills a matrix by rows; Fortran, Julia, MATLAB and R fill it by columns.
      const std::string_view name = program_.code().substr(0, program_.offset_of(list.contents));
      const bool is_numpy = name.ends_with(".reshape(");
      const bool is_swapped =
          holds(words, "order=[2,1]") || holds(words, "order=(/2,1/)") || holds(words, "byrow=t");
      reshape(literal, options.substr(0, lower_case(options).find("order")),
              is_numpy ? holds(words, "order=f") : !is_swapped);
    }
    if (list.callee == "smatrix" && literal.rows.size() == 1) literal.by_columns = true;
    return literal;
  }

  void transpose(Literal& literal) {
    if (literal.rows.size() == 1) {
      literal.by_columns = !literal.by_columns;
    } else {
      literal.rows = transposed(source_, std::move(literal.rows));
    }
  }

  void reshape(Literal& literal, std::string_view shape, bool by_columns) {
    if (by_columns && literal.rows.size() > 1)
      literal.rows = transposed(source_, std::move(literal.rows));
    Cells cells = literal.flat();
    const std::vector<std::size_t> sizes = sizes_in(shape);
    literal.by_columns = by_columns;
    if (sizes.size() != 2 || sizes[0] <= 1 || sizes[1] <= 1) {
      literal.rows = {std::move(cells)};
      return;
    }
    if (sizes[0] * sizes[1] != cells.size()) {
      fail(shape,
           fmt::format("{} entries do not fill {} rows of {}", cells.size(), sizes[0], sizes[1]));
    }
    literal.rows.assign(sizes[0], {});
    for (std::size_t k = 0; k < cells.size(); ++k) {
      literal.rows[by_columns ? k % sizes[0] : k / sizes[1]].push_back(std::move(cells[k]));
    }
  }

  /// Applies what follows a list, such as ' or .reshape(4, 4), and returns the rest.
  std::string_view apply_methods(Literal& literal, std::string_view after) {
    for (int count = 0; count < 4; ++count, after = trim(after)) {
      const std::size_t name_end = skip_while(after, 1, is_word_part);
      const std::string_view name = after.substr(0, after.starts_with(".'")   ? 2
                                                    : after.starts_with('\'') ? 1
                                                                              : name_end);
      const std::size_t close = char_at(after, name.size()) == '('
                                    ? closing_bracket(after, name.size())
                                    : name.size() - 1;
      if (close == nowhere) break;
      const std::string_view arguments = after.substr(name.size(), close + 1 - name.size());
      if (is_among(name, {"'", ".'", ".T", ".transpose", "^T", "ᵀ"})) {
        transpose(literal);
      } else if (name == ".reshape") {
        reshape(literal, arguments, holds(squeezed(arguments), "order=f"));
      } else if (!is_among(name, {".astype", ".copy", ".", ".flatten"}) ||
                 (name == "." && after.size() > 1)) {
        break;
      }
      after.remove_prefix(close + 1);
    }
    return after;
  }

  /// A factor may stand before a list, and a factor or a divisor after it.
  void scale(Literal& literal, std::string_view before, std::string_view after) {
    if (before.empty() && after.empty()) return;
    if (after.starts_with('.')) after.remove_prefix(1);
    const std::string suffix = after.empty() ? "" : values_.entry(after).text;
    if (!after.empty() && (!is_any(after[0], "*/") || after.starts_with("**") || has_sum(suffix))) {
      fail(after, "cannot read " + excerpt(after) +
                      " after a list: only literals are read; code is not run");
    }
    const std::string prefix = before.empty() ? "" : values_.entry(before).text;
    if (has_sum(prefix)) fail(before, "only literals are read; code is not run");
    for (Cells& row : literal.rows) {
      for (Cell& cell : row) {
        source_.count_rewriting(prefix.size() + suffix.size(), cell.offset);
        cell.text = std::string(prefix).append(as_factor(cell.text)).append(suffix);
      }
    }
  }

  static bool has_sum(std::string_view text) {
    for (std::size_t k = 0; k < text.size(); ++k) {
      if (text[k] == '(') k = std::min(closing_bracket(text, k), text.size());
      if (k > 0 && is_any(char_at(text, k), "+-") && text[k - 1] != 'e') return true;
    }
    return false;
  }

  Source& source_;
  const Program& program_;
  CodeValues& values_;
};

}  // namespace

Cells Literal::flat() const {
  Cells cells;
  for (const Cells& row : rows) cells.insert(cells.end(), row.begin(), row.end());
  return cells;
}

bool is_literal(std::string_view value) { return find_list(value).has_value(); }

Literal parse_literal(Source& source, const Program& program, CodeValues& values,
                      std::string_view value) {
  return LiteralParser(source, program, values).parse(value, *find_list(value), 0);
}

std::vector<Cells> matrix_rows(Source& source, Literal literal, std::size_t stages) {
  const auto is_single = [](const Cells& row) { return row.size() == 1; };
  if (literal.rows.size() > 1 && !std::ranges::all_of(literal.rows, is_single))
    return std::move(literal.rows);
  Cells cells = literal.flat();
  if (cells.size() == stages && literal.rows.size() == stages) return std::move(literal.rows);
  const bool is_square = cells.size() == stages * stages;
  std::vector<Cells> rows = fold_into_rows(source, std::move(cells), stages);
  return literal.by_columns && is_square ? transposed(source, std::move(rows)) : rows;
}

}  // namespace rkproof::reading
