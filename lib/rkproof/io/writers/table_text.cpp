#include "rkproof/io/writers/table_text.hpp"

#include <algorithm>

#include "rkproof/io/writers/spelling.hpp"
#include "rkproof/taylor/butcher_array.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof::writers {
namespace {

template <class Entry>
Row spell_row(const std::vector<Entry>& entries, std::optional<int> digits) {
  Row row;
  row.reserve(entries.size());
  for (const Entry& entry : entries) row.push_back(plain_spelling(entry, digits));
  return row;
}

Shape shape_of(const Tableau& tableau) {
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    for (std::size_t j = i + 1; j < tableau.stages(); ++j) {
      if (!tableau.A[i][j].value().is_zero()) return Shape::full;
    }
  }
  return tableau.is_explicit() ? Shape::strictly_lower : Shape::lower;
}

}  // namespace

std::vector<std::pair<std::string, const Row*>> TableText::vectors() const {
  std::vector<std::pair<std::string, const Row*>> all{{"b", &b},
                                                      {"b_embedded", &b_embedded},
                                                      {"c", &c},
                                                      {"offsets", &offsets},
                                                      {"weights", &weights}};
  std::erase_if(all, [](const auto& named) { return named.second->empty(); });
  return all;
}

std::size_t TableText::row_length(std::size_t i) const {
  if (shape == Shape::full) return size;
  return shape == Shape::lower ? i + 1 : i;
}

TableText tableau_text(Tableau tableau, std::optional<int> digits) {
  tableau.validate();
  TableText text;
  text.name = tableau.name;
  text.origin = tableau.origin;
  if (tableau.order) text.orders.emplace_back("order", *tableau.order);
  if (tableau.embedded_order) text.orders.emplace_back("embedded_order", *tableau.embedded_order);
  text.digits = digits;
  text.size = tableau.stages();
  text.shape = shape_of(tableau);
  text.b = spell_row(tableau.b, digits);
  text.b_embedded = spell_row(tableau.b_embedded, digits);
  text.c = spell_row(tableau.c, digits);
  for (const auto& row : tableau.b_dense) text.b_dense.push_back(spell_row(row, digits));
  text.dense_order = tableau.dense_order;
  text.row = [A = std::move(tableau.A), digits](std::size_t i) { return spell_row(A[i], digits); };
  return text;
}

TableText taylor_text(int order, std::optional<int> digits) {
  TableText text;
  const TaylorScheme& scheme = text.scheme.emplace(taylor_scheme(order));
  ButcherArray array = extract_array(scheme);
  text.name = taylor_title(order);
  text.origin = taylor_origin(order);
  text.orders.emplace_back("order", order);
  text.digits = digits;
  text.size = array.stages();
  text.shape = Shape::strictly_lower;
  text.b = spell_row(array.b, digits);
  text.c = spell_row(array.c, digits);
  text.row = [A = std::move(array.A), digits](std::size_t i) {
    return spell_row(A.row(i), digits);
  };
  std::size_t start = 1;
  for (int level = 1; level < order; ++level) {
    text.level_starts.push_back(start);
    start += 2 * static_cast<std::size_t>(scheme.half_width(level));
  }
  return text;
}

TableText stencil_text(const Stencil& stencil, std::optional<int> digits) {
  TableText text;
  text.name = stencil.name;
  text.origin = stencil.origin;
  text.orders.emplace_back("derivative", stencil.derivative);
  if (stencil.accuracy) text.orders.emplace_back("accuracy", *stencil.accuracy);
  text.digits = digits;
  text.size = stencil.weights.size();
  // The offsets say which stencil it is, so they are never rounded.
  text.offsets = spell_row(stencil.offsets, std::nullopt);
  text.weights = spell_row(stencil.weights, digits);
  return text;
}

}  // namespace rkproof::writers
