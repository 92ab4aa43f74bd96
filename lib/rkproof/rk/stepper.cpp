#include "rkproof/rk/stepper.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace rkproof::detail {
namespace {

/// Inexact entries are summed as an expression, which can be rounded to any precision.
Number node_of_row(const std::vector<Number>& row) {
  Surd sum;
  std::string inexact_terms;
  for (const Number& entry : row) {
    if (entry.is_exact()) {
      sum += entry.value();
    } else {
      inexact_terms += fmt::format("+({})", entry.text());
    }
  }
  return inexact_terms.empty() ? Number(sum) : parse_number(to_string(sum) + inexact_terms);
}

}  // namespace

std::vector<Number> explicit_nodes(const Tableau& tableau) {
  tableau.validate();
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    for (std::size_t j = i; j < tableau.stages(); ++j) {
      if (tableau.A[i][j].value().is_zero()) continue;
      throw InputError(fmt::format(
          "the method is implicit, as A[{},{}] is not zero, and only explicit methods can be run",
          i + 1, j + 1));
    }
  }
  if (!tableau.c.empty()) return tableau.c;
  std::vector<Number> nodes(tableau.stages());
  std::ranges::transform(tableau.A, nodes.begin(), node_of_row);
  return nodes;
}

}  // namespace rkproof::detail
