#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "rkproof/progress.hpp"
#include "rkproof/rk/exact_method.hpp"
#include "rkproof/rk/tree.hpp"

namespace rkproof {

struct SpanOrder {
  /// Every rooted-tree condition through this order holds exactly.
  int order = 0;
  /// A tree with order + 1 nodes whose condition fails, and the value of its left side.
  Tree failing_tree;
  Surd failing_value;
  /// For each order, how many conditions were evaluated; the others are combinations of them.
  std::vector<std::size_t> spanning_conditions;
};

/// The exact order of any method, without listing the trees; docs/mathematics.md has the argument.
/// LimitError past `work`, in the units of WorkBudget.
template <class F>
SpanOrder span_order(const ExactMethod<F>& method, const Progress& progress = {},
                     double work = std::numeric_limits<double>::infinity());

}  // namespace rkproof
