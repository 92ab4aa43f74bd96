#include "rkproof/rk/span_order.hpp"

#include <fmt/format.h>

#include <optional>

#include "rkproof/algebra/row_basis.hpp"
#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/rk/value_pool.hpp"

namespace rkproof {
namespace {

using PooledVector = std::vector<std::uint32_t>;

/// Chooses, from a stream of vectors w, some whose (w; 1) span all of them. Keeping too many is
/// harmless, so only repeats are dropped until there are more than the dimension of the space;
/// from then on exact elimination decides.
template <class F>
class SpanningSet {
 public:
  SpanningSet(const ValuePool<F>& pool, std::size_t length, WorkBudget& budget)
      : pool_(pool), length_(length), budget_(budget) {}

  /// True if the vector is kept, as the last of members().
  bool offer(const PooledVector& vector) {
    if (std::ranges::find(members_, vector) != members_.end()) return false;
    if (members_.size() > length_ && !basis_) {
      basis_.emplace(length_ + 1);
      for (const PooledVector& member : members_) eliminate(member);
    }
    if (basis_ && !eliminate(vector)) return false;
    members_.push_back(vector);
    return true;
  }

  std::vector<PooledVector>& members() { return members_; }

 private:
  /// Whether (vector; 1) enlarges the span.
  bool eliminate(const PooledVector& vector) {
    SparseVector<F> row;
    for (std::size_t i = 0; i < length_; ++i) {
      if (vector[i] != ValuePool<F>::zero) row.push_back({i, pool_[vector[i]]});
    }
    // Each pivot meets the columns that have none, in numbers that grow with the rank.
    const std::size_t rank = basis_->rank();
    if (!row.empty())
      budget_.charge(row.back().value, rank * (length_ + 1 - rank) * (1 + rank / 8));
    row.push_back({length_, F(1)});
    return basis_->insert(row);
  }

  const ValuePool<F>& pool_;
  std::size_t length_;
  WorkBudget& budget_;
  std::vector<PooledVector> members_;
  std::optional<RowBasis<F>> basis_;
};

/// A row as integers over one denominator, so that a dot product with integers takes no gcd.
template <class F>
class ScaledRow {
 public:
  explicit ScaledRow(SparseVector<F> row) : entries_(std::move(row)) {
    if constexpr (std::is_same_v<F, Rational>) {
      Integer common = 1;
      for (const auto& entry : entries_) {
        common = lcm(common, denominator(entry.value));
        // Unrelated denominators are better left apart.
        if (msb(common) > 8 * bit_size(entry.value) + 4096) return;
      }
      for (auto& entry : entries_) entry.value *= Rational(common);
      scale_ = ratio(1, common);
    }
  }

  F dot(const PooledVector& x, const ValuePool<F>& pool, WorkBudget& budget) const {
    F sum(0);
    for (const auto& [index, value] : entries_) {
      if (x[index] != ValuePool<F>::zero) add_product(sum, value, pool[x[index]]);
    }
    budget.spend(operation_cost(sum) * static_cast<double>(entries_.size()) / 10);
    return sum * scale_;
  }

 private:
  SparseVector<F> entries_;
  F scale_ = 1;
};

/// A forest is held as the product w of the vectors of its trees, and the tree with n nodes above
/// it as n A w. That is its elementary weight times its density, so its condition is n b.w = 1.
template <class F>
class SpanSearch {
 public:
  SpanSearch(const ExactMethod<F>& method, double work)
      : method_(method), budget_(work), weights_(to_sparse(method.b)) {
    for (const SparseVector<F>& row : method.A.right) right_rows_.emplace_back(row);
    forests_.push_back({{PooledVector(method.stages(), ValuePool<F>::one), {}}});
    trees_.emplace_back();
  }

  /// Ends by order 2s + 1, which no method of s stages attains.
  SpanOrder run(const Progress& progress) {
    if (!holds(forests_[0][0], 1)) return result_;
    for (std::size_t n = 1;; ++n) {
      result_.order = static_cast<int>(n);
      result_.spanning_conditions.push_back(forests_[n - 1].size());
      if (progress) progress(fmt::format("conditions of order {}", n + 1));
      span_trees(n);
      if (!span_forests(n)) return result_;
    }
  }

 private:
  struct TreeName {
    std::size_t order;
    std::size_t index;
  };
  struct Forest {
    PooledVector values;
    std::vector<TreeName> trees;  ///< By increasing order.
  };
  struct SpanningTree {
    PooledVector values;
    std::size_t forest;  ///< Its children, among the forests with one node fewer.
  };

  Tree tree_above(const Forest& forest) const {
    std::vector<Tree> children;
    children.reserve(forest.trees.size());
    for (const auto [order, index] : forest.trees) {
      children.push_back(tree_above(forests_[order - 1][trees_[order][index].forest]));
    }
    return Tree(std::move(children));
  }

  bool holds(const Forest& forest, std::size_t order) {
    const F value = weights_.dot(forest.values, pool_, budget_) * F(order);
    if (value == F(1)) return true;
    result_.failing_tree = tree_above(forest);
    result_.failing_value = value / F(Rational(result_.failing_tree.density()));
    return false;
  }

  /// With A = UV, the choice is made among the short vectors V w, and only those kept meet U.
  void span_trees(std::size_t n) {
    SpanningSet<F> chosen(pool_, right_rows_.size(), budget_);
    std::vector<SpanningTree>& trees = trees_.emplace_back();
    for (std::size_t index = 0; index < forests_[n - 1].size(); ++index) {
      std::vector<F> inner;
      PooledVector pooled;
      for (const ScaledRow<F>& row : right_rows_) {
        inner.push_back(row.dot(forests_[n - 1][index].values, pool_, budget_) * F(n));
        pooled.push_back(pool_.intern(inner.back()));
      }
      if (!chosen.offer(pooled)) continue;
      pooled.clear();
      for (F& value : multiply(method_.A.left, inner))
        pooled.push_back(pool_.intern(std::move(value)));
      trees.push_back({std::move(pooled), index});
    }
  }

  /// A forest is its largest tree, of order k, times a forest of trees no larger. Taking k upwards,
  /// the forests kept up to k span all those of trees up to k, which is what later orders rely on.
  /// False as soon as the condition above one of them fails.
  bool span_forests(std::size_t n) {
    SpanningSet<F> chosen(pool_, method_.stages(), budget_);
    std::vector<Forest> forests;
    PooledVector product(method_.stages());
    for (std::size_t k = 1; k <= n; ++k) {
      for (std::size_t index = 0; index < trees_[k].size(); ++index) {
        const PooledVector& tree = trees_[k][index].values;
        for (const Forest& rest : forests_[n - k]) {
          if (!rest.trees.empty() && rest.trees.back().order > k) break;
          const std::size_t known = pool_.size();
          for (std::size_t i = 0; i < product.size(); ++i) {
            product[i] = pool_.multiply(tree[i], rest.values[i]);
          }
          budget_.charge(pool_[product.back()], 4 * (pool_.size() - known));
          if (!chosen.offer(product)) continue;
          forests.push_back({product, rest.trees});
          forests.back().trees.push_back({k, index});
          if (!holds(forests.back(), n + 1)) return false;
        }
      }
    }
    forests_.push_back(std::move(forests));
    return true;
  }

  const ExactMethod<F>& method_;
  WorkBudget budget_;
  ScaledRow<F> weights_;
  std::vector<ScaledRow<F>> right_rows_;
  ValuePool<F> pool_;
  std::vector<std::vector<Forest>> forests_;      ///< By number of nodes.
  std::vector<std::vector<SpanningTree>> trees_;  ///< By number of nodes.
  SpanOrder result_;
};

}  // namespace

template <class F>
SpanOrder span_order(const ExactMethod<F>& method, const Progress& progress, double work) {
  return SpanSearch<F>(method, work).run(progress);
}

template SpanOrder span_order(const ExactMethod<Rational>&, const Progress&, double);
template SpanOrder span_order(const ExactMethod<Surd>&, const Progress&, double);

}  // namespace rkproof
