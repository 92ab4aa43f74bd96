#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "rkproof/algebra/sparse.hpp"
#include "rkproof/progress.hpp"
#include "rkproof/rk/tableau.hpp"
#include "rkproof/rk/tree.hpp"

namespace rkproof {

struct TreeResidual {
  Tree tree;
  long double residual;  ///< b . Phi(t) - 1/gamma(t)
};

struct OrderResiduals {
  /// The trees that miss by most, absolutely or relative to 1/gamma; the largest miss first.
  std::vector<TreeResidual> worst;
  std::size_t trees = 0;
  bool complete = true;
};

/// Evaluates order conditions tree by tree, in fixed point with `bits` binary places.
///
/// From the root of a tree with n nodes, follow the one child with more than n/2 nodes while there
/// is one. This cuts the tree into a stem and a crown, both built from trees of at most n/2 nodes.
/// Only those few small trees and stems meet A; a condition costs one dot product.
class TreeWalk {
 public:
  TreeWalk(const Tableau& tableau, const std::vector<Number>& weights, long bits);

  /// Stops early, after a fair sample, once a miss is above `enough` or after `most_trees`.
  OrderResiduals residuals(int order, long double enough, std::size_t most_trees,
                           const Progress& progress);

  /// About the limb products that all the conditions through an order take.
  long double work_through(int order) const;
  long double work_per_tree() const;

 private:
  using Vector = std::vector<Integer>;

  struct SmallTree {
    Tree tree;
    Integer density;
    Vector stage_weights;  ///< A Phi(t)
  };
  struct Forest {
    const Vector& product;
    const Integer& density;
    const std::vector<std::size_t>& trees;  ///< Among small_trees_.
  };
  /// A tree with a hole for the crown, as the row vector that multiplies the crown's Phi.
  struct Stem {
    SparseVector<Integer> weights;
    /// For each node from the root down to the hole, its children off the path.
    std::vector<std::vector<std::size_t>> branches;
  };
  /// Returns false to stop.
  using ForestVisitor = std::function<bool(const Forest&)>;
  class ForestEnumerator;

  bool for_each_forest(int nodes, int largest, const ForestVisitor& visit) const;
  void add_small_trees(int order);
  void add_stems(int nodes);
  Integer stem_density(const Stem& stem, int order) const;
  Tree assemble(const Stem& stem, const std::vector<std::size_t>& crown) const;

  unsigned long bits_;
  SparseMatrix<Integer> matrix_;
  std::size_t nonzeros_ = 0;
  std::vector<SmallTree> small_trees_;    ///< By order; the first is the single node.
  std::vector<Vector> node_powers_;       ///< c^0, c^1, ...
  std::vector<std::vector<Stem>> stems_;  ///< By number of nodes.
};

}  // namespace rkproof
