#pragma once

#include <atomic>
#include <cstddef>
#include <map>
#include <vector>

#include "rkproof/rk/tree.hpp"
#include "rkproof/trace/right_hand_side.hpp"

namespace rkproof::tracing {

/// What a leaf below the root of a tree stands for.
enum class Leaves {
  state,  ///< The component of the single node, whose stage values are the row sums.
  time,   ///< The time, whose stage values are the nodes.
  /// A mixture of the two that differs from leaf to leaf. The miss is then a polynomial in the
  /// shares, which vanishes only if every choice of state or time for each leaf meets its
  /// condition.
  mixed,
};

/// Some trees to test, with all their subtrees, few enough for a dense Jacobian.
class TreeBatch {
 public:
  static constexpr std::size_t size = 41;

  struct Node {
    int order;
    std::vector<std::size_t> children;
  };

  TreeBatch();

  /// False, with nothing added, if there may be no room.
  bool add(const Tree& tree);

  /// Children come first. Node 0 is the single node, and node 1 its parent.
  const std::vector<Node>& nodes() const { return nodes_; }
  const std::vector<const Tree*>& trees() const { return trees_; }
  /// The node of each of trees().
  const std::vector<std::size_t>& roots() const { return roots_; }

 private:
  std::size_t node_of(const Tree& tree);

  std::vector<Node> nodes_;
  std::map<std::vector<std::size_t>, std::size_t> by_children_;
  std::vector<const Tree*> trees_;
  std::vector<std::size_t> roots_;
};

/// How a batch is laid out as a system. No order condition depends on any of this.
struct Posing {
  long double t;
  long double h;
  /// A component for a tree of n nodes has the size grading^n. A power of two.
  long double grading;
  /// Whether the components come in reverse, and the first two are mixed, so that the Jacobian has
  /// entries above and on its diagonal.
  bool is_scrambled;
  /// A factor near 1 on f, which changes only how the arithmetic rounds.
  long double gain;
};

/// The system z' = (n/h) * (the product of the children's z), with a component z for each tree of n
/// nodes. From z = 0 every z reaches 1 at t + h, and a Runge-Kutta step gives gamma b . Phi
/// instead. The state is z scaled and shifted: from a state of 0, a wrong coefficient of u would
/// not show.
class TreeProblem : public detail::TestProblem {
 public:
  TreeProblem(const TreeBatch& batch, Leaves leaves, const Posing& posing);

  std::size_t size() const override { return TreeBatch::size; }
  detail::Values derivative(const detail::Values& u, long double t) override;
  detail::Linearisation linearise(const detail::Values& u, long double t) override;

  detail::Values start() const;
  /// For each tree of the batch, gamma b . Phi - 1 as the result of a step shows it.
  detail::Values misses(const detail::Values& result) const;
  std::size_t calls() const { return calls_; }

 private:
  /// A factor of f: share * z[component] + (1 - share) * (the time since the start)/h.
  struct Factor {
    std::size_t component;
    long double share;
  };
  struct Component {
    std::size_t node;
    int order;
    long double scale;
    long double shift;
    std::vector<Factor> factors;
  };

  std::size_t place(std::size_t component) const;
  detail::Values to_z(const detail::Values& u) const;
  /// The change of the state for a change of z.
  detail::Values from_z(const detail::Values& change) const;
  long double value(const Factor& factor, const detail::Values& z, long double t) const;
  /// The rate of change of f at (z, t) along (dz, dt).
  detail::Values rate(const detail::Values& z, long double t, const detail::Values& dz,
                      long double dt) const;

  Posing posing_;
  std::vector<Component> components_;
  std::vector<std::size_t> roots_;
  std::atomic<std::size_t> calls_ = 0;
};

}  // namespace rkproof::tracing
