#include "rkproof/check/conditions.hpp"

#include <numeric>

namespace rkproof {
namespace {

using Estimates = std::vector<long double>;

/// Reverse-mode differentiation of an elementary weight.
class TreeGradient {
 public:
  TreeGradient(const EntryIndex& index, const Estimates& x) : index_(index), x_(x) {
    leaf_ = forward(Tree());
  }

  struct Node {
    std::vector<Node> children;
    Estimates phi;
    Estimates stage_weights;  ///< A Phi
  };

  Node forward(const Tree& tree) const {
    if (tree.order() == 1 && !leaf_.phi.empty()) return leaf_;
    const std::size_t s = index_.stages();
    Node node{{}, Estimates(s, 1), Estimates(s, 0)};
    for (const Tree& child : tree.children()) {
      const Node& below = node.children.emplace_back(forward(child));
      for (std::size_t i = 0; i < s; ++i) node.phi[i] *= below.stage_weights[i];
    }
    for (std::size_t i = 0; i < s; ++i) {
      const long double* row = &x_[index_.matrix(i, 0)];
      node.stage_weights[i] = std::inner_product(row, row + s, node.phi.begin(), 0.0L);
    }
    return node;
  }

  /// Adds the derivative of weights . Phi(node) by the entries of A.
  void backward(const Node& node, const Estimates& weights, Estimates& gradient) const {
    const std::size_t s = index_.stages();
    for (const Node& child : node.children) {
      Estimates below(s, 0);
      for (std::size_t i = 0; i < s; ++i) {
        long double factor = weights[i];
        for (const Node& other : node.children)
          factor *= &other == &child ? 1 : other.stage_weights[i];
        for (std::size_t j = 0; factor != 0 && j < s; ++j) {
          gradient[index_.matrix(i, j)] += factor * child.phi[j];
          if (!child.children.empty()) below[j] += factor * x_[index_.matrix(i, j)];
        }
      }
      backward(child, below, gradient);
    }
  }

 private:
  const EntryIndex& index_;
  const Estimates& x_;
  Node leaf_;
};

}  // namespace

Estimates condition_gradient(const Condition& condition, const EntryIndex& index,
                             const Estimates& x) {
  Estimates gradient(index.size(), 0);
  if (!condition.tree) {
    for (std::size_t j = 0; j < index.stages(); ++j) gradient[index.matrix(condition.row, j)] = 1;
    gradient[index.node(condition.row)] = -1;
    return gradient;
  }
  const TreeGradient differentiator(index, x);
  const TreeGradient::Node root = differentiator.forward(*condition.tree);
  Estimates weights;
  for (std::size_t i = 0; i < index.stages(); ++i) {
    weights.push_back(x[index.weight(condition.row, i)]);
    gradient[index.weight(condition.row, i)] = root.phi[i];
    if (index.moves_embedded(index.weight(0, i))) gradient[index.weight(0, i)] = root.phi[i];
  }
  differentiator.backward(root, weights, gradient);
  return gradient;
}

ConditionProgram::ConditionProgram(const EntryIndex& index,
                                   const std::vector<Condition>& conditions)
    : index_(index) {
  std::map<Tree, std::size_t> numbers;
  for (const auto& [tree, row] : conditions) {
    roots_.push_back(tree ? Root{number_children(*tree, numbers), row, ratio(1, tree->density())}
                          : Root{std::nullopt, row, 0});
  }
}

std::vector<std::size_t> ConditionProgram::number_children(const Tree& tree,
                                                           std::map<Tree, std::size_t>& numbers) {
  std::vector<std::size_t> children;
  for (const Tree& child : tree.children()) {
    if (!numbers.contains(child)) {
      subtrees_.push_back(number_children(child, numbers));
      numbers[child] = subtrees_.size() - 1;
    }
    children.push_back(numbers[child]);
  }
  return children;
}

}  // namespace rkproof
