#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "rkproof/check/family.hpp"

namespace rkproof {

/// One way in which a subtree can hang from its parent. A Butcher array has one, by A.
struct Branch {
  /// Rosenbrock methods treat an only child differently from one with siblings.
  enum class Place { any, only_child, sibling };

  std::string symbol;       ///< "a", as in a_ij.
  std::string bare_symbol;  ///< "c", for the branch with nothing on it; may be empty.
  std::vector<Terms> matrix;
  /// The nodes that it adds: 2 where f is integrated twice.
  int nodes = 1;
  Place place = Place::any;
  /// A leaf bears nothing, and its matrix is one column.
  bool is_leaf = false;

  static Branch leaf(std::string symbol, const Terms& values);
  /// Whether a tree of `size` nodes can start with it, as an only child or as a sibling.
  bool starts(int size, bool is_alone) const;
};

/// Weights at the root. With the elementary weights u of a forest they should give 1/density.
struct Root {
  std::string symbol;  ///< "b_i".
  Terms weights;
  int nodes = 1;
  /// If it is not 0, the sum should be 0 at every other order: a coefficient of an interpolant.
  int only_order = 0;

  bool is_due(int order) const { return only_order == 0 || only_order == order; }
};

/// What `nodes` new nodes multiply the density by, in a tree of `size` nodes: n, or n (n - 1).
inline long density_factor(int size, int nodes) { return nodes == 1 ? size : size * (size - 1L); }

/// The trees that a set of branches makes, each stored once, with their conditions.
class Grove {
 public:
  /// Numbers of trees, in increasing order.
  using Forest = std::vector<std::size_t>;

  Grove(Circuit& circuit, std::vector<Branch> branches);

  std::size_t stages() const { return branches_[0].matrix.size(); }
  const std::vector<Branch>& branches() const { return branches_; }

  /// The forest whose one tree has that branch above those children.
  Forest hang(std::size_t branch, const Forest& children);
  static Forest join(Forest a, const Forest& b);

  /// All the forests of that many nodes while they are few, and then some: the bushy and the tall
  /// ones, and a seeded choice of others. The bushiest come first.
  const std::vector<Forest>& sample(int nodes);
  bool is_listed(int nodes);

  Condition condition(const Root& root, const Forest& forest);

 private:
  struct Tree {
    std::size_t branch;
    Forest children;
    int nodes;
    Integer density;
    Terms weights = {};  ///< By stage, once they are needed.
  };
  /// The sample of one size.
  struct Layer {
    std::vector<Forest> forests;
    std::vector<Forest> siblings;  ///< Single trees that can stand beside others.
    std::vector<Forest> products;  ///< Forests of such trees.
    bool is_complete = true;
  };

  void add_layer();
  std::vector<Forest> all_products(int nodes) const;
  void thin_out(Layer& layer, const std::vector<Forest>& lone);
  Forest tall(std::size_t branch, int nodes);
  std::vector<int> shape(const Forest& forest) const;
  Terms weights_of(const Forest& forest);
  std::string factors(const Forest& forest, std::size_t own, std::size_t& used) const;

  Circuit& circuit_;
  std::vector<Branch> branches_;
  std::vector<Tree> trees_;
  std::map<std::pair<std::size_t, Forest>, std::size_t> numbers_;
  std::map<Forest, Terms> products_;
  std::vector<Layer> layers_;
};

}  // namespace rkproof
