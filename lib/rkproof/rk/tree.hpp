#pragma once

#include <string>
#include <vector>

#include "rkproof/number/rational.hpp"

namespace rkproof {

/// A rooted tree, standing for the order condition b . Phi(t) = 1/density(t).
class Tree {
 public:
  /// A root above these subtrees, whose order does not matter.
  explicit Tree(std::vector<Tree> children = {});

  const std::vector<Tree>& children() const { return children_; }
  /// The number of nodes.
  int order() const { return order_; }
  /// Butcher's gamma.
  Integer density() const;
  /// Butcher's sigma, the number of automorphisms.
  Integer symmetry() const;

  /// Butcher's notation, with t for a single node: "[t^2 [t]]".
  std::string brackets() const;
  /// The condition as a formula: "sum b_i c_i a_ij c_j = 1/8".
  std::string condition(const std::string& weights = "b") const;

  friend bool operator==(const Tree& a, const Tree& b) { return a.children_ == b.children_; }
  /// By order, then bushier trees first.
  friend bool operator<(const Tree& a, const Tree& b);

 private:
  std::vector<Tree> children_;
  int order_ = 1;
};

/// The name of the n-th index in a formula: i, j, k, ...
std::string summation_index(std::size_t n);

/// All the trees with `order` nodes. There are about 3^order.
std::vector<Tree> trees_of_order(int order);

/// The number of trees with at most `order` nodes: the conditions for that order.
Integer count_conditions(int order);

}  // namespace rkproof
