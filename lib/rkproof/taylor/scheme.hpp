#pragma once

#include <cstddef>
#include <vector>

#include "rkproof/number/rational.hpp"
#include "rkproof/rk/tableau.hpp"

namespace rkproof {

/// The finite-difference weights that make up an approximate Taylor method.
struct TaylorScheme {
  /// stencils[l] holds the weights of the l-th derivative on -m..m; stencils[0] is {1}.
  std::vector<std::vector<Rational>> stencils;

  int order() const { return static_cast<int>(stencils.size()); }
  /// The m of a level.
  int half_width(int level) const {
    return static_cast<int>(stencils[static_cast<std::size_t>(level)].size() / 2);
  }
  /// The weight of the offset j, with |j| <= half_width(level).
  const Rational& weight(int level, int j) const {
    const int index = half_width(level) + j;
    return stencils[static_cast<std::size_t>(level)][static_cast<std::size_t>(index)];
  }
  /// Evaluations of f in one step.
  std::size_t stages() const;
};

/// The scheme of order R. InputError below 1; LimitError above 100.
TaylorScheme taylor_scheme(int order);

/// Its Butcher array with every entry written out. LimitError above 1000 stages, which is R > 32.
Tableau taylor_tableau(int order);

}  // namespace rkproof
