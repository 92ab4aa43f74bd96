#include "rkproof/io/writers/latex_array.hpp"

#include <algorithm>

#include "rkproof/io/writers/latex_spelling.hpp"

namespace rkproof::writers {
namespace {

constexpr double latex_sign_width = 7.8;

/// Empty cells are written too, since the vertical rules belong to them.
std::string latex_row(const std::vector<LatexColumn>& columns, const std::vector<bool>& has_sign,
                      std::size_t i) {
  std::string line;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const std::string& cell = columns[j].cells[i];
    if (j > 0) line += line.ends_with(' ') ? "& " : " & ";
    if (has_sign[j] && !cell.empty() && cell[0] != '-') line += "\\phantom{-}";
    line += cell;
  }
  return line.ends_with(' ') ? line : line + ' ';
}

using ColumnIterator = std::vector<LatexColumn>::const_iterator;

/// As many columns as there is room for, and at least one, ending at a single rule if there is one.
ColumnIterator end_of_latex_part(ColumnIterator first, ColumnIterator last, double room) {
  auto at_rule = first;
  room -= first->width();
  for (auto next = first + 1; next != last; ++next) {
    if (next->rule.size() == 1 && next - first > 2) at_rule = next;
    room -= next->width();
    if (room < 0) return at_rule == first ? next : at_rule;
  }
  return last;
}

/// Removes the rows that have only a label. Their rules pass to the next row.
void drop_blank_rows(std::vector<LatexColumn>& columns, std::vector<int>& rules) {
  for (std::size_t i = rules.size(); i-- > 0;) {
    const auto is_blank = [&](const LatexColumn& column) { return column.cells[i].empty(); };
    if (!std::all_of(columns.begin() + 1, columns.end(), is_blank)) continue;
    const auto place = static_cast<std::ptrdiff_t>(i);
    for (LatexColumn& column : columns) column.cells.erase(column.cells.begin() + place);
    if (i + 1 < rules.size()) rules[i + 1] = std::max(rules[i + 1], rules[i]);
    rules.erase(rules.begin() + place);
  }
}

}  // namespace

bool LatexColumn::has_sign() const {
  return !centred &&
         std::ranges::any_of(cells, [](const std::string& cell) { return cell.starts_with('-'); });
}

double LatexColumn::width() const {
  const double sign = has_sign() ? latex_sign_width : 0;
  double widest = 0;
  for (const std::string& cell : cells) {
    widest = std::max(widest, latex_width(cell) + (cell.starts_with('-') ? 0 : sign));
  }
  return widest + 8 + (rule.size() > 1 ? 3 : 0);
}

bool fits_latex_cell(const std::string& plain) {
  constexpr double widest = 200;
  constexpr long most_brackets = 4;
  return std::ranges::count(plain, '(') <= most_brackets &&
         latex_width(latex_entry(plain)) <= widest;
}

void write_latex_array(std::ostream& out, const std::vector<LatexColumn>& columns,
                       const std::vector<int>& rules) {
  std::vector<bool> has_sign;
  out << "\\[\n\\renewcommand{\\arraystretch}{1.35}\\setlength{\\arraycolsep}{4pt}\n\\begin{array}"
         "{";
  for (const LatexColumn& column : columns) {
    out << column.rule << (column.centred ? 'c' : 'l');
    has_sign.push_back(column.has_sign());
  }
  out << "}\n";
  for (std::size_t i = 0; i < rules.size(); ++i) {
    for (int k = 0; k < rules[i]; ++k) out << (k + 1 < rules[i] ? "\\hline" : "\\hline\n");
    out << latex_row(columns, has_sign, i) << (i + 1 < rules.size() ? "\\\\\n" : "\n");
  }
  out << "\\end{array}\n\\]\n";
}

void write_latex_arrays(std::ostream& out, const LatexColumn& labels,
                        const std::vector<LatexColumn>& columns, const std::vector<int>& rules) {
  for (auto first = columns.begin(); first != columns.end();) {
    const auto end = end_of_latex_part(first, columns.end(), latex_line_width - labels.width());
    std::vector<LatexColumn> part{labels};
    part.insert(part.end(), first, end);
    part[1].rule.assign(1, '|');
    std::vector<int> part_rules = rules;
    drop_blank_rows(part, part_rules);
    if (part_rules.size() > 1) write_latex_array(out, part, part_rules);
    first = end;
  }
}

void write_latex_equation(std::ostream& out, const std::string& symbol, const std::string& plain) {
  const std::string entry = breakable_latex_entry(plain);
  out << "\\hangindent=4em $" << symbol << " = " << (entry.starts_with('-') ? "" : "\\phantom{-}")
      << entry << "$\\par\n";
}

}  // namespace rkproof::writers
