#include "rkproof/io/readers/latex/latex_document.hpp"

#include <algorithm>
#include <optional>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading {
namespace {

std::string without_latex_comments(std::string_view text) {
  std::string code(text);
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '%' || (text[k] == '\\' && text.substr(k).starts_with("\\begin{comment}"))) {
      const std::size_t end = text.find(text[k] == '%' ? "\n" : "\\end{comment}", k);
      blank_out(code, k, end);
      k = std::min(end, text.size());
    } else if (text[k] == '\\') {
      ++k;
    }
  }
  return code;
}

bool takes_column_list(std::string_view environment) {
  return is_among(environment, {"array", "tabular", "tabular*", "tabularx", "longtable",
                                "NiceArray", "NiceTabular", "tblr"});
}

bool has_bar_after_first_column(std::string_view columns) {
  std::string shape;
  for (LatexCursor in{columns}; !in.rest.empty() && shape.size() < 10;) {
    const std::string_view token = in.argument();
    if (token.size() != 1) continue;
    if (is_any(token[0], "@<>")) in.argument();
    if (is_any(token[0], "|!:")) shape += '|';
    if (is_letter(token[0]) || token[0] == '*') shape += 'c';
  }
  const std::size_t first = shape.find('c');
  return first != nowhere && char_at(shape, first + 1) == '|' &&
         shape.find('c', first + 1) != nowhere;
}

/// Takes the rules and spacing off the start of a row, and tells whether there was a rule.
bool take_rules(LatexCursor& in) {
  for (bool ruled = false;;) {
    LatexCursor next{in.rest.substr(skip_while(in.rest, 0, is_blank))};
    if (!next.rest.starts_with('\\')) return ruled;
    const std::string_view name = next.command();
    if (is_among(name, {"hline", "toprule", "midrule", "bottomrule", "hdashline", "Hline"})) {
      ruled = true;
      if (name != "hline") next.option();
    } else if (is_among(name, {"cline", "cmidrule", "hhline", "cdashline", "Xhline"})) {
      ruled = true;
      next.option();
      next.option('(', ')');
      next.argument();
    } else if (is_among(name, {"noalign", "caption"})) {
      ruled = holds(next.argument(), "rule") || ruled;
    } else if (is_among(name, {"addlinespace", "endhead", "endfirsthead"})) {
      next.option();
    } else {
      return ruled;
    }
    in = next;
  }
}

/// Takes the text of one cell and the mark after it. Sets `ends_row` unless that is an &.
std::string_view take_cell(LatexCursor& in, bool& ends_row) {
  const std::string_view start = in.rest;
  ends_row = true;
  while (!in.rest.empty()) {
    const std::string_view cell = start.substr(0, start.size() - in.rest.size());
    if (in.rest[0] != '\\') {
      ends_row = in.rest[0] != '&';
      in.rest.remove_prefix(1);
      if (!ends_row) return cell;
    } else if (is_among(in.command(), {"\\", "cr", "tabularnewline"})) {
      if (in.rest.starts_with('*')) in.rest.remove_prefix(1);
      in.option();
      return cell;
    }
  }
  return start;
}

}  // namespace

LatexDocument::LatexDocument(Source& source)
    : source_(source), code_(without_latex_comments(source.text())) {
  find_macros();
  find_arrays();
}

void LatexDocument::find_macros() {
  for (LatexCursor in{code()}; holds(in.rest, "\\");) {
    in.rest.remove_prefix(in.rest.find('\\'));
    const std::string_view kind = in.command();
    if (!is_among(kind, {"newcommand", "renewcommand", "providecommand", "def"})) continue;
    in.accept("*");
    const std::string_view name = trim(in.argument());
    LatexMacro macro;
    macro.arguments = std::min(9, whole_number(in.option()).value_or(0));
    for (; kind == "def" && macro.arguments < 9 && in.accept("#"); ++macro.arguments) in.argument();
    const bool has_default = in.accept("[");
    macro.body = in.option('{', '}');
    if (!name.starts_with('\\') || has_default) continue;
    source_.require_within(macros_.size(), limits::file_tables, "macros", offset_of(name));
    // One that changes its meaning is left unknown, so that no table is read with the wrong one.
    const auto [known, is_new] = macros_.emplace(name.substr(1), macro);
    if (!is_new && known->second.body != macro.body) known->second = {0, "\\redefined"};
  }
}

void LatexDocument::find_arrays() {
  std::optional<LatexArray> open;
  for (LatexCursor in{code()}; holds(in.rest, "\\");) {
    in.rest.remove_prefix(in.rest.find('\\'));
    const std::size_t offset = offset_of(in.rest);
    const std::string_view command = in.command();
    if (command != "begin" && command != "end") continue;
    const std::string_view environment = in.argument();
    if (!takes_column_list(environment) && !environment.ends_with("matrix") &&
        !environment.ends_with("matrix*"))
      continue;
    if (command == "begin") {
      if (environment == "tabular*" || environment == "tabularx") in.argument();
      in.option();
      const bool has_bar =
          takes_column_list(environment) && has_bar_after_first_column(in.argument());
      open = LatexArray{offset, 0, in.rest, has_bar};
    } else if (open) {
      open->body = open->body.substr(0, offset - offset_of(open->body));
      open->end = offset_of(in.rest);
      arrays_.push_back(*open);
      source_.require_within(arrays_.size(), 10 * limits::file_tables, "arrays in a file", offset);
      open.reset();
    }
  }
  if (open) source_.fail(open->begin, "this array has no \\end");
  // Rows may be pasted without their environment.
  if (arrays_.empty() && holds(code(), "&") && holds(code(), "\\\\") && holds(code(), "\\hline")) {
    const std::size_t begin =
        code().rfind('\n', std::min(code().find('&'), code().find("\\\\"))) + 1;
    const std::size_t end = line_end(code(), code().rfind('&'));
    arrays_.push_back({begin, end, code().substr(begin, end - begin), true});
  }
}

Cell LatexDocument::entry(std::string_view latex) {
  latex = trim(latex);
  return latex_entry(source_, latex, offset_of(latex), macros_);
}

void LatexDocument::add_cell(GridRow& row, std::string_view latex) {
  LatexCursor in{latex};
  if (!in.accept("\\multicolumn")) return row.cells.push_back(entry(latex));
  const int span = whole_number(trim(in.argument())).value_or(1);
  source_.require_within(static_cast<std::size_t>(span), limits::stages + 2, "columns",
                         offset_of(latex));
  in.argument();
  row.cells.push_back(entry(in.rest));
  for (int k = 1; k < span; ++k) row.cells.push_back(source_.cell("", offset_of(latex)));
}

Grid LatexDocument::grid_of(const LatexArray& array) {
  Grid grid;
  grid.has_bar = array.has_bar;
  for (LatexCursor in{array.body};
       !trim(in.rest.substr(0, skip_while(in.rest, 0, is_blank) + 1)).empty();) {
    GridRow& row = grid.rows.emplace_back();
    row.rule_above = take_rules(in);
    for (bool ends_row = false; !ends_row;) add_cell(row, take_cell(in, ends_row));
  }
  // The sentence around the array may end within it.
  if (!grid.rows.empty()) {
    Cell& last = grid.rows.back().cells.back();
    if (!last.text.empty() && is_any(last.text.back(), ".,;")) {
      if (char_at(code(), last.offset + last.length - 1) == last.text.back()) --last.length;
      last.text = without_outer_brackets(last.text.substr(0, last.text.size() - 1));
    }
  }
  return grid;
}

}  // namespace rkproof::reading
