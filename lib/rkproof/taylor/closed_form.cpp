#include "rkproof/taylor/butcher_array.hpp"

namespace rkproof {

// With g(l,i) = gamma^l_i / (l+1)!, the row of stage (k,j) holds
//     the sum over l < k of j^(l+1) g(l,0)   in column (0,0),
//     j^(l+1) g(l,i)                         in column (l,i), for 0 < l < k.
// b is the same with j = 1 and k = R, and the node is j.
ButcherArray closed_form_array(const TaylorScheme& scheme) {
  const auto levels = static_cast<std::size_t>(scheme.order());
  FactoredMatrix<Rational> matrix{scheme.stages(), {{}}, {{{0, Rational(1)}}}};
  std::vector<Rational> centre{scheme.weight(0, 0)};
  std::size_t column = 1;
  for (int l = 1; l < scheme.order(); ++l) {
    const Rational scale = ratio(1, factorial(l + 1));
    centre.push_back(scheme.weight(l, 0) * scale);
    SparseVector<Rational>& block = matrix.right.emplace_back();
    for (int i = -scheme.half_width(l); i <= scheme.half_width(l); ++i) {
      if (i == 0) continue;
      if (!scheme.weight(l, i).is_zero()) block.push_back({column, scheme.weight(l, i) * scale});
      ++column;
    }
  }

  const auto block_multipliers = [&](std::size_t k, int j) {
    SparseVector<Rational> multipliers;
    multipliers.reserve(k);
    const Rational node = j;
    for (std::size_t l = 0; l < k; ++l) {
      multipliers.push_back({l, l == 0 ? node : multipliers.back().value});
      if (l > 0) multiply_by(multipliers.back().value, node);
    }
    multipliers[0].value = dot(multipliers, centre);
    if (multipliers[0].value.is_zero()) multipliers.erase(multipliers.begin());
    return multipliers;
  };

  ButcherArray array;
  array.c.emplace_back(0);
  for (int k = 1; k < scheme.order(); ++k) {
    for (int j = -scheme.half_width(k); j <= scheme.half_width(k); ++j) {
      if (j == 0) continue;
      matrix.left.push_back(block_multipliers(static_cast<std::size_t>(k), j));
      array.c.emplace_back(j);
    }
  }
  array.b = combine_rows(block_multipliers(levels, 1), matrix.right, matrix.columns);
  array.A = std::move(matrix).minimal();
  return array;
}

}  // namespace rkproof
