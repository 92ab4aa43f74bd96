#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/writers/latex_array.hpp"
#include "rkproof/io/writers/latex_forms.hpp"
#include "rkproof/io/writers/latex_spelling.hpp"

namespace rkproof::writers {
namespace {

/// Beyond this order the blocks of a Taylor array run to more than a few pages.
constexpr int last_order_in_blocks = 8;

bool starts_level(const TableText& table, std::size_t stage) {
  return std::ranges::binary_search(table.level_starts, stage);
}

/// Some rows of A, and the weights if the last row is among them.
struct Band {
  LatexColumn labels;
  LatexColumn nodes;
  std::vector<LatexColumn> columns;
  std::vector<int> rules;

  void add_row(std::string label, const std::string& node, const Row& row, std::size_t length,
               int rules_above) {
    labels.cells.push_back(std::move(label));
    nodes.cells.push_back(node.empty() ? "" : latex_entry(node));
    for (std::size_t j = 0; j < columns.size(); ++j) {
      columns[j].cells.push_back(j < length ? latex_entry(row[j]) : "");
    }
    rules.push_back(rules_above);
  }
};

/// Single rules separate the levels, if there are any, and then the usual two rules are doubled.
Band make_band(const TableText& table, std::size_t first, std::size_t end) {
  const std::size_t main_rules = table.level_starts.empty() ? 1 : 2;
  Band band;
  band.columns.resize(end == table.size ? table.size : table.row_length(end - 1));
  for (std::size_t j = 0; j < band.columns.size(); ++j) {
    band.columns[j].rule.assign(j == 0 ? main_rules : starts_level(table, j) ? 1 : 0, '|');
  }
  for (std::size_t i = first; i < end; ++i) {
    band.add_row(std::to_string(i + 1), table.c.empty() ? "" : table.c[i], table.row(i),
                 table.row_length(i), starts_level(table, i) ? 1 : 0);
  }
  if (end < table.size) return band;
  band.add_row("b", "", table.b, table.size, static_cast<int>(main_rules));
  if (!table.b_embedded.empty()) band.add_row("\\hat{b}", "", table.b_embedded, table.size, 0);
  return band;
}

bool write_whole_array(std::ostream& out, const TableText& table) {
  if (table.size > latex_page_rows) return false;
  Band band = make_band(table, 0, table.size);
  band.columns.insert(band.columns.begin(), band.nodes);
  double width = 0;
  for (const LatexColumn& column : band.columns) width += column.width();
  if (width > latex_line_width) return false;
  out << "% form: array\n";
  write_latex_array(out, band.columns, band.rules);
  return true;
}

/// A band ends with a level where it can.
std::size_t end_of_band(const TableText& table, std::size_t first) {
  const std::size_t most = first + latex_page_rows / 2;  // Two blocks share a page.
  if (most >= table.size) return table.size;
  std::size_t end = most;
  while (end > first && !starts_level(table, end)) --end;
  return end > first ? end : most;
}

void write_blocks(std::ostream& out, const TableText& table) {
  out << "% form: blocks\n";
  out << "\\noindent The array has " << table.size << " stages and is split into blocks.";
  out << (table.level_starts.empty() ? "" : " Rules separate the levels.");
  out << (table.shape == Shape::full ? "\n" : " Entries that are not shown are zero.\n");
  for (std::size_t first = 0; first < table.size;) {
    const std::size_t end = end_of_band(table, first);
    Band band = make_band(table, first, end);
    const auto head = [](LatexColumn& column, const std::string& title) {
      column.cells.insert(column.cells.begin(), title);
    };
    head(band.labels, "i");
    head(band.nodes, "c_i");
    for (std::size_t j = 0; j < band.columns.size(); ++j) {
      head(band.columns[j], fmt::format("a_{{i,{}}}", j + 1));
    }
    band.rules[0] = 1;
    band.rules.insert(band.rules.begin(), 0);
    if (!table.c.empty()) band.columns.insert(band.columns.begin(), band.nodes);
    write_latex_arrays(out, band.labels, band.columns, band.rules);
    first = end;
  }
}

void write_entry_list(std::ostream& out, const TableText& table) {
  out << "% form: list\n\\begin{flushleft}\n";
  out << "The array has " << table.size
      << " stages. Entries of $A$ that are not listed are zero.\\par\n";
  const auto write_vector = [&](const char* symbol, const Row& row) {
    if (!row.empty()) out << "\\medskip\n";
    for (std::size_t j = 0; j < row.size(); ++j) {
      write_latex_equation(out, fmt::format("{}_{{{}}}", symbol, j + 1), row[j]);
    }
  };
  write_vector("c", table.c);
  for (std::size_t i = 0; i < table.size; ++i) {
    const Row row = table.row(i);
    out << "\\medskip\n";
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (row[j] != "0")
        write_latex_equation(out, fmt::format("a_{{{},{}}}", i + 1, j + 1), row[j]);
    }
  }
  write_vector("b", table.b);
  write_vector("\\hat{b}", table.b_embedded);
  out << "\\end{flushleft}\n";
}

bool all_entries_fit_cells(const TableText& table) {
  for (const auto& named : table.vectors()) {
    if (!std::ranges::all_of(*named.second, fits_latex_cell)) return false;
  }
  for (std::size_t i = 0; i < table.size; ++i) {
    if (!std::ranges::all_of(table.row(i), fits_latex_cell)) return false;
  }
  return true;
}

}  // namespace

void write_latex_tableau(std::ostream& out, const TableText& table) {
  out << "% stages: " << table.size << '\n';
  // Products of rounded factors would not be the rounded entries.
  if (table.scheme && table.scheme->order() > last_order_in_blocks && !table.digits) {
    write_latex_factors(out, *table.scheme);
  } else if (!all_entries_fit_cells(table)) {
    write_entry_list(out, table);
  } else if (!write_whole_array(out, table)) {
    write_blocks(out, table);
  }
}

}  // namespace rkproof::writers
