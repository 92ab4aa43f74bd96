#pragma once

#include <cstddef>
#include <vector>

#include "rkproof/algebra/sparse.hpp"
#include "rkproof/family/trees/grove.hpp"

namespace rkproof {

/// The sum of the squared misses of all the conditions of an order, without listing the trees;
/// docs/mathematics.md has the argument.
///
/// Each forest has the vector v = (its elementary weights; 1/density), and G_n is the sum of v v^T
/// over the ordered forests of n nodes. A miss is w.v for a fixed w, so the squares sum to
/// w^T G_n w. Every forest is counted at least once, so no miss exceeds the square root.
class SumsOfSquares {
 public:
  SumsOfSquares(Grove& grove, const Conditions::Survey& survey);

  long bits() const { return bits_; }
  /// The square root of the sum, over the forests of `nodes` nodes. LimitError past the limit on
  /// work.
  Wide bound(const Root& root, int nodes, const Conditions::Survey& survey);
  /// Follows the largest term of that sum down to one forest.
  Grove::Forest worst(const Root& root, int nodes, const Conditions::Survey& survey);

 private:
  // Numbers are in fixed point: entries of the table with places_ binary places, and all others
  // with twice as many.
  using Vector = std::vector<Integer>;
  using Rows = SparseMatrix<Integer>;
  /// The lower triangle, by rows.
  using Symmetric = std::vector<Integer>;
  struct Layer {
    Symmetric forests;
    Symmetric siblings;  ///< Of single trees that can stand beside others.
    Symmetric lone;      ///< Of single trees alone, if they differ from those.
    Symmetric products;  ///< Of forests of siblings, if they differ from all forests.
  };
  struct Pick {
    Grove::Forest forest;
    Vector values;
  };

  Integer fixed(const BigFloat& value) const;
  Rows rows_of(std::size_t branch, int size) const;
  Vector weights_of(const Root& root, int nodes, const Conditions::Survey& survey) const;
  Symmetric square(const Vector& v) const;
  Symmetric sandwich(const Rows& rows, const Symmetric& inner) const;
  Symmetric entrywise(Symmetric a, const Symmetric& b) const;
  Integer inner_product(const Symmetric& a, const Symmetric& b) const;
  const Symmetric& products(int nodes) const;
  Symmetric trees(int nodes, bool is_alone) const;
  void extend(int nodes, const Progress& progress);
  void spend(int orders);
  Pick pick_forest(Symmetric form, int nodes);
  Pick pick_tree(const Symmetric& form, int nodes, bool is_alone);

  Grove& grove_;
  long bits_;
  unsigned long places_;
  bool is_relative_;
  bool has_only_children_;
  std::size_t side_;
  std::vector<Rows> matrices_;
  std::vector<Layer> layers_;
  double work_ = 0;
};

}  // namespace rkproof
