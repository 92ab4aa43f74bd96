#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/writers/heading.hpp"
#include "rkproof/io/writers/latex_forms.hpp"
#include "rkproof/io/writers/latex_spelling.hpp"
#include "rkproof/io/writers/write.hpp"

namespace rkproof::writers {
namespace {

/// "Butcher array, order 5, embedded order 4."
std::string latex_subtitle(const TableText& table) {
  std::string text = table.is_stencil() ? "Finite-difference weights" : "Butcher array";
  for (const auto& [key, order] : table.orders) text += fmt::format(", {} {}", key, order);
  std::ranges::replace(text, '_', ' ');
  if (table.digits) text += fmt::format(", rounded to {} significant digits", *table.digits);
  return text + '.';
}

}  // namespace

void write_latex(std::ostream& out, const TableText& table) {
  write_heading(out, table, "%");
  if (table.is_stencil()) {
    write_latex_stencil(out, table);
  } else {
    write_latex_tableau(out, table);
  }
}

void write_latex_document(std::ostream& out, const TableText& table) {
  constexpr std::size_t title_bytes = 1000;
  out << "\\documentclass[10pt]{article}\n"
         "\\usepackage[a4paper,margin=20mm]{geometry}\n"
         "\\begin{document}\n"
         "\\begin{center}\n";
  if (!table.name.empty()) {
    out << "{\\large\\bfseries{}" << latex_text(table.name.substr(0, title_bytes))
        << (table.name.size() > title_bytes ? "\\ldots" : "") << "\\par}\\smallskip\n";
  }
  out << latex_subtitle(table) << "\n\\end{center}\n";
  write_latex(out, table);
  out << "\\end{document}\n";
}

}  // namespace rkproof::writers
