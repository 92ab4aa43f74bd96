#include "rkproof/taylor/scheme.hpp"

#include <fmt/format.h>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/stencil/stencil.hpp"
#include "rkproof/taylor/butcher_array.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof {

std::size_t TaylorScheme::stages() const {
  std::size_t count = 1;
  for (const std::vector<Rational>& stencil : stencils) count += stencil.size() - 1;
  return count;
}

TaylorScheme taylor_scheme(int order) {
  require_taylor_order(order);
  TaylorScheme scheme{{{Rational(1)}}};
  for (int level = 1; level < order; ++level) {
    const int accuracy = (order - level + 1) / 2 * 2;
    std::vector<Rational>& weights = scheme.stencils.emplace_back();
    for (const Number& weight : centred_stencil(level, accuracy).weights) {
      weights.push_back(weight.value().rational_part());
    }
  }
  return scheme;
}

Tableau taylor_tableau(int order) {
  const TaylorScheme scheme = taylor_scheme(order);
  if (scheme.stages() > limits::stages) {
    throw LimitError(fmt::format("taylor:{} has {} stages, past the limit of {} for a full table",
                                 order, scheme.stages(), limits::stages));
  }
  const ButcherArray array = extract_array(scheme);
  Tableau tableau;
  tableau.name = taylor_title(order);
  tableau.origin = taylor_origin(order);
  tableau.order = order;
  for (std::size_t i = 0; i < array.stages(); ++i) {
    const std::vector<Rational> row = array.A.row(i);
    tableau.A.emplace_back(row.begin(), row.end());
  }
  tableau.b.assign(array.b.begin(), array.b.end());
  tableau.c.assign(array.c.begin(), array.c.end());
  return tableau;
}

}  // namespace rkproof
