#include <fmt/format.h>

#include <algorithm>

#include "rkproof/io/writers/latex_array.hpp"
#include "rkproof/io/writers/latex_forms.hpp"
#include "rkproof/io/writers/latex_spelling.hpp"

namespace rkproof::writers {
namespace {

bool weights_fit_cells(const Row& offsets, const Row& weights) {
  return std::ranges::all_of(offsets, fits_latex_cell) &&
         std::ranges::all_of(weights, fits_latex_cell);
}

void write_weight_rows(std::ostream& out, const LatexColumn& labels, const Row& offsets,
                       const Row& weights) {
  std::vector<LatexColumn> columns;
  columns.reserve(offsets.size());
  for (std::size_t k = 0; k < offsets.size(); ++k) {
    columns.push_back({{latex_entry(offsets[k]), latex_entry(weights[k])}, "", true});
  }
  write_latex_arrays(out, labels, columns, {0, 1});
}

void write_level_weights(std::ostream& out, const TaylorScheme& scheme, int level) {
  Row offsets;
  Row weights;
  for (int j = -scheme.half_width(level); j <= scheme.half_width(level); ++j) {
    offsets.push_back(std::to_string(j));
    weights.push_back(to_string(scheme.weight(level, j)));
  }
  const auto symbol = [&](const std::string& offset) {
    return fmt::format("\\gamma^{{{}}}_{{{}}}", level, offset);
  };
  out << "\n\\noindent Level " << level << ", with $m_{" << level
      << "} = " << scheme.half_width(level) << "$:\n";
  if (weights_fit_cells(offsets, weights)) {
    write_weight_rows(out, {{"j", symbol("j")}, ""}, offsets, weights);
    return;
  }
  out << "\\begin{flushleft}\n";
  for (std::size_t k = 0; k < offsets.size(); ++k) {
    write_latex_equation(out, symbol(offsets[k]), weights[k]);
  }
  out << "\\end{flushleft}\n";
}

}  // namespace

void write_latex_factors(std::ostream& out, const TaylorScheme& scheme) {
  const int last_level = scheme.order() - 1;
  out << "% form: factored\n\\noindent The array has " << scheme.stages()
      << " stages and is given in factored form. The first stage is $(0,0)$.\n"
      << "The others are $(l,j)$, by level $l = 1,\\ldots," << last_level
      << R"($ and then by $j = -m_l,\ldots,-1,1,\ldots,m_l$.
The row and the node of stage $(0,0)$ are zero, and $c_{(l,j)} = j$. With the weights
$\gamma^l_j$ below, for $k \ge 1$,
\[
a_{(l,j),(0,0)} = j + \sum_{k=1}^{l-1} \frac{j^{k+1}\,\gamma^k_0}{(k+1)!}, \qquad
a_{(l,j),(k,i)} = \frac{j^{k+1}\,\gamma^k_i}{(k+1)!} \mbox{ if $k < l$, and $0$ otherwise,}
\]
\[
b_{(0,0)} = 1 + \sum_{k=1}^{)"
      << last_level << R"(} \frac{\gamma^k_0}{(k+1)!}, \qquad
b_{(k,i)} = \frac{\gamma^k_i}{(k+1)!}.
\]
)";
  for (int level = 1; level <= last_level; ++level) write_level_weights(out, scheme, level);
}

void write_latex_stencil(std::ostream& out, const TableText& table) {
  out << "% points: " << table.size << '\n';
  if (weights_fit_cells(table.offsets, table.weights)) {
    out << "% form: weights\n";
    write_weight_rows(out, {{"\\mathrm{offset}", "\\mathrm{weight}"}, ""}, table.offsets,
                      table.weights);
    return;
  }
  out << "% form: list\n\\begin{flushleft}\n";
  for (std::size_t k = 0; k < table.size; ++k) {
    write_latex_equation(out, fmt::format("\\mathrm{{offset}}_{{{}}}", k + 1), table.offsets[k]);
    write_latex_equation(out, fmt::format("\\mathrm{{weight}}_{{{}}}", k + 1), table.weights[k]);
    out << "\\smallskip\n";
  }
  out << "\\end{flushleft}\n";
}

}  // namespace rkproof::writers
