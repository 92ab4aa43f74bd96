#include "rkproof/rk/span_order.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "rkproof/algebra/row_basis.hpp"
#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/rk/vector_pool.hpp"

namespace rkproof {
namespace {

using PooledVector = std::vector<std::uint32_t>;

/// Chooses, from a stream of vectors w, some whose (w; 1) span all of them, and no more than the
/// dimension of the space. Until there are that many only repeats are dropped; from then on exact
/// elimination decides. A Member holds its w in `values`.
template <class F, class Member>
class SpanningSet {
 public:
  SpanningSet(const VectorPool<F>& pool, WorkBudget& budget) : pool_(pool), budget_(budget) {}

  /// True if the vector is needed; the caller then adds its member.
  bool needs(const PooledVector& vector) {
    if (std::ranges::find(members, vector, &Member::values) != members.end()) return false;
    if (members.size() > pool_.length() && !basis_) {
      basis_.emplace(pool_.length() + 1);
      for (Member& member : std::exchange(members, {})) {
        if (eliminate(member.values)) members.push_back(std::move(member));
      }
    }
    return !basis_ || eliminate(vector);
  }

  std::vector<Member> members;  ///< In the order of the stream.

 private:
  /// Whether (vector; 1) enlarges the span.
  bool eliminate(const PooledVector& vector) {
    const std::size_t length = pool_.length();
    SparseVector<F> row;
    for (std::size_t i = 0; i < length; ++i) {
      if (const F& x = pool_.entry(vector, i); !x.is_zero()) row.push_back({i, x});
    }
    // Each pivot meets the columns that have none, in numbers that grow with the rank.
    const std::size_t rank = basis_->rank();
    if (!row.empty()) budget_.charge(row.back().value, rank * (length + 1 - rank) * (1 + rank / 8));
    row.push_back({length, F(1)});
    return basis_->insert(row);
  }

  const VectorPool<F>& pool_;
  WorkBudget& budget_;
  std::optional<RowBasis<F>> basis_;
};

/// A row as integers over one denominator, so that a dot product with integers takes no gcd. Of
/// each product, only the blocks in which the vector differs from the last one are worked out.
template <class F>
class ScaledRow {
 public:
  explicit ScaledRow(SparseVector<F> row) {
    if constexpr (std::is_same_v<F, Rational>) scale_ = clear_denominators(row);
    for (auto& entry : row) {
      const std::size_t place = entry.index / VectorPool<F>::block_size;
      if (parts_.empty() || parts_.back().place != place) parts_.push_back({place});
      parts_.back().entries.push_back(std::move(entry));
    }
  }

  const F& dot(const PooledVector& x, const VectorPool<F>& pool, WorkBudget& budget) {
    std::size_t products = 0;
    for (Part& part : parts_) {
      if (part.block == x[part.place]) continue;
      part.block = x[part.place];
      total_ -= part.sum;
      part.sum = 0;
      for (const auto& [index, value] : part.entries) {
        if (const F& y = pool.entry(x, index); !y.is_zero()) add_product(part.sum, value, y);
      }
      total_ += part.sum;
      products += part.entries.size();
    }
    if (products == 0) return result_;
    budget.spend(operation_cost(total_) * static_cast<double>(products) / 10);
    return result_ = total_ * scale_;
  }

 private:
  /// The entries that meet one block, and their product with the block last seen there.
  struct Part {
    std::size_t place;
    SparseVector<F> entries = {};
    std::uint32_t block = VectorPool<F>::zero_block;
    F sum = 0;
  };

  /// Returns the factor that restores the row.
  static Rational clear_denominators(SparseVector<Rational>& row) {
    Integer common = 1;
    for (const auto& entry : row) {
      common = lcm(common, denominator(entry.value));
      // Unrelated denominators are better left apart.
      if (msb(common) > 8 * bit_size(entry.value) + 4096) return 1;
    }
    for (auto& entry : row) entry.value *= Rational(common);
    return ratio(1, common);
  }

  std::vector<Part> parts_;
  F scale_ = 1;
  F total_ = 0;
  F result_ = 0;
};

/// A forest is held as the product w of the vectors of its trees, and the tree with n nodes above
/// it as n A w. That is its elementary weight times its density, so its condition is n b.w = 1.
template <class F>
class SpanSearch {
 public:
  SpanSearch(const ExactMethod<F>& method, double work)
      : method_(method),
        budget_(work),
        weights_(to_sparse(method.b)),
        stage_vectors_(values_, method.stages()),
        short_vectors_(values_, method.A.right.size()) {
    for (const SparseVector<F>& row : method.A.right) right_rows_.emplace_back(row);
    forests_.push_back({{stage_vectors_.intern(std::vector<F>(method.stages(), F(1))), {}}});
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
    const F value = weights_.dot(forest.values, stage_vectors_, budget_) * F(order);
    if (value == F(1)) return true;
    result_.failing_tree = tree_above(forest);
    result_.failing_value = value / F(Rational(result_.failing_tree.density()));
    return false;
  }

  /// With A = UV, the choice is made among the short vectors V w, and only those kept meet U.
  void span_trees(std::size_t n) {
    SpanningSet<F, SpanningTree> chosen(short_vectors_, budget_);
    const F nodes(n);
    for (std::size_t index = 0; index < forests_[n - 1].size(); ++index) {
      std::vector<F> inner;
      inner.reserve(right_rows_.size());
      for (ScaledRow<F>& row : right_rows_) {
        inner.push_back(row.dot(forests_[n - 1][index].values, stage_vectors_, budget_));
        if (!inner.back().is_zero()) inner.back() *= nodes;
      }
      PooledVector pooled = short_vectors_.intern(std::move(inner));
      if (chosen.needs(pooled)) chosen.members.push_back({std::move(pooled), index});
    }
    for (SpanningTree& tree : chosen.members) {
      std::vector<F> inner;
      inner.reserve(right_rows_.size());
      for (std::size_t k = 0; k < right_rows_.size(); ++k) {
        inner.push_back(short_vectors_.entry(tree.values, k));
      }
      tree.values = stage_vectors_.intern(multiply(method_.A.left, inner));
    }
    trees_.push_back(std::move(chosen.members));
  }

  /// A forest is its largest tree, of order k, times a forest of trees no larger. Taking k upwards,
  /// the forests kept up to k span all those of trees up to k, which is what later orders rely on.
  /// False as soon as the condition above one of them fails.
  bool span_forests(std::size_t n) {
    SpanningSet<F, Forest> chosen(stage_vectors_, budget_);
    std::vector<Forest>& forests = chosen.members;
    PooledVector product;
    for (std::size_t k = 1; k <= n; ++k) {
      for (std::size_t index = 0; index < trees_[k].size(); ++index) {
        const PooledVector& tree = trees_[k][index].values;
        for (const Forest& rest : forests_[n - k]) {
          if (!rest.trees.empty() && rest.trees.back().order > k) break;
          const std::size_t known = values_.size();
          stage_vectors_.multiply(tree, rest.values, product);
          if (values_.size() > known) {
            budget_.charge(stage_vectors_.entry(product, method_.stages() - 1),
                           4 * (values_.size() - known));
          }
          if (!chosen.needs(product)) continue;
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
  ValuePool<F> values_;
  VectorPool<F> stage_vectors_;
  VectorPool<F> short_vectors_;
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
