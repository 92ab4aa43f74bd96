#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "rkproof/check/entries.hpp"
#include "rkproof/rk/tree.hpp"

namespace rkproof {

/// The order condition of a tree for one row of weights, or else the sum of one row of A against c.
struct Condition {
  std::optional<Tree> tree;
  std::size_t row = 0;

  /// Row sums count as order 1, with which they share being linear in the entries.
  int order() const { return tree ? tree->order() : 1; }
  friend bool operator==(const Condition&, const Condition&) = default;
};

/// The derivative of a condition's left side by each entry, at the flattened values x.
std::vector<long double> condition_gradient(const Condition& condition, const EntryIndex& index,
                                            const std::vector<long double>& x);

/// A list of conditions whose common subtrees are evaluated once, over any kind of number.
class ConditionProgram {
 public:
  ConditionProgram(const EntryIndex& index, const std::vector<Condition>& conditions);

  /// The left sides of the first `count` conditions: b . Phi(t), or a row sum minus its node.
  template <class T>
  std::vector<T> left_sides(const std::vector<T>& x, std::size_t count) const {
    Evaluation<T> evaluation{*this, x, std::vector<std::vector<T>>(subtrees_.size())};
    std::vector<T> sides;
    sides.reserve(count);
    for (std::size_t k = 0; k < count; ++k) sides.push_back(evaluation.left_side(roots_[k]));
    return sides;
  }

  /// 1/gamma(t), or 0 for a row sum.
  const Rational& right_side(std::size_t k) const { return roots_[k].right_side; }

 private:
  struct Root {
    std::optional<std::vector<std::size_t>> children;
    std::size_t row;
    Rational right_side;
  };

  template <class T>
  struct Evaluation {
    const ConditionProgram& program;
    const std::vector<T>& x;
    std::vector<std::vector<T>> stage_weights;  ///< A Phi of each subtree, once it is needed.

    static bool is_zero(const T& value) {
      if constexpr (std::is_floating_point_v<T>) {
        return value == 0;
      } else {
        return value.is_zero();
      }
    }

    /// The row of x from `start` times Phi, which is all ones if it is empty.
    T row_times(std::size_t start, const std::vector<T>& phi) const {
      T sum{};
      for (std::size_t j = 0; j < program.index_.stages(); ++j) {
        if (is_zero(x[start + j])) continue;
        sum += phi.empty() ? x[start + j] : x[start + j] * phi[j];
      }
      return sum;
    }

    std::vector<T> phi_above(const std::vector<std::size_t>& children) {
      std::vector<T> phi;
      for (const std::size_t child : children) {
        if (stage_weights[child].empty()) {
          const std::vector<T> below = phi_above(program.subtrees_[child]);
          stage_weights[child].reserve(program.index_.stages());
          for (std::size_t i = 0; i < program.index_.stages(); ++i) {
            stage_weights[child].push_back(row_times(program.index_.matrix(i, 0), below));
          }
        }
        for (std::size_t i = 0; i < phi.size(); ++i) phi[i] *= stage_weights[child][i];
        if (phi.empty()) phi = stage_weights[child];
      }
      return phi;
    }

    T left_side(const Root& root) {
      const EntryIndex& index = program.index_;
      if (root.children) return row_times(index.weight(root.row, 0), phi_above(*root.children));
      return row_times(index.matrix(root.row, 0), {}) - x[index.node(root.row)];
    }
  };

  std::vector<std::size_t> number_children(const Tree& tree, std::map<Tree, std::size_t>& numbers);

  EntryIndex index_;
  std::vector<std::vector<std::size_t>> subtrees_;  ///< The children of each.
  std::vector<Root> roots_;
};

}  // namespace rkproof
