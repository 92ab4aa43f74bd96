#include "support/tree_walk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rkproof/number/big_float.hpp"

namespace rkproof {
namespace {

constexpr std::size_t kept_worst = 10;
constexpr std::size_t fair_sample = 300;

mpz_ptr raw(Integer& x) { return x.backend().data(); }
mpz_srcptr raw(const Integer& x) { return x.backend().data(); }

SparseVector<Integer> to_fixed_point(const std::vector<Number>& row, long bits) {
  std::vector<Integer> result(row.size());
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (row[j].value().is_zero()) continue;
    BigFloat value(row[j].value(), bits + 64);
    mpfr_mul_2si(value.get(), value.get(), bits, MPFR_RNDN);
    mpfr_get_z(raw(result[j]), value.get(), MPFR_RNDN);
  }
  return to_sparse(std::move(result));
}

/// product = a * b, entry by entry.
void fixed_product(std::vector<Integer>& product, const std::vector<Integer>& a,
                   const std::vector<Integer>& b, unsigned long bits) {
  product.resize(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    mpz_mul(raw(product[i]), raw(a[i]), raw(b[i]));
    mpz_tdiv_q_2exp(raw(product[i]), raw(product[i]), bits);
  }
}

/// sum += row . x, with twice the binary places.
void add_fixed_dot(Integer& sum, const SparseVector<Integer>& row, const std::vector<Integer>& x) {
  for (const auto& [index, value] : row) mpz_addmul(raw(sum), raw(value), raw(x[index]));
}

long double fixed_to_long_double(const Integer& x, unsigned long places) {
  long exponent = 0;
  const long double mantissa = mpz_get_d_2exp(&exponent, raw(x));
  return std::ldexp(mantissa, static_cast<int>(exponent - static_cast<long>(places)));
}

/// The residuals with the largest keys so far. A tree is built only if it is kept.
class WorstResiduals {
 public:
  template <class MakeTree>
  void offer(long double key, long double residual, MakeTree make_tree) {
    if (kept_.size() == kept_worst) {
      if (key <= kept_.back().first) return;
      kept_.pop_back();
    }
    const auto place =
        std::ranges::find_if(kept_, [&](const auto& item) { return item.first < key; });
    kept_.insert(place, {key, {make_tree(), residual}});
  }

  void merge_into(std::vector<TreeResidual>& list) const {
    for (const auto& [key, item] : kept_) {
      if (std::ranges::find(list, item.tree, &TreeResidual::tree) == list.end())
        list.push_back(item);
    }
  }

 private:
  std::vector<std::pair<long double, TreeResidual>> kept_;
};

}  // namespace

/// Visits multisets of small trees depth first, so that forests share the products of their
/// common beginnings. Single nodes come last, all at once, as a power of c.
class TreeWalk::ForestEnumerator {
 public:
  ForestEnumerator(const TreeWalk& walk, int nodes, const ForestVisitor& visit)
      : walk_(walk), visit_(visit), products_(static_cast<std::size_t>(nodes) + 1) {}

  /// Adds `nodes` more nodes, in trees with an index below `end`.
  bool extend(const Vector& product, const Integer& density, int nodes, std::size_t end) {
    const std::size_t depth = trees_.size();
    const auto times = [&](const Vector& factor) -> const Vector* {
      if (depth == 0) return &factor;
      fixed_product(products_[depth], product, factor, walk_.bits_);
      return &products_[depth];
    };
    const auto singles = static_cast<std::size_t>(nodes);
    const Vector& whole = nodes == 0 ? product : *times(walk_.node_powers_[singles]);
    trees_.resize(depth + singles, 0);
    bool go_on = visit_({whole, density, trees_});
    for (std::size_t index = 1; go_on && index < end; ++index) {
      const SmallTree& next = walk_.small_trees_[index];
      if (next.tree.order() > nodes) break;
      trees_.resize(depth);
      trees_.push_back(index);
      go_on = extend(*times(next.stage_weights), density * next.density, nodes - next.tree.order(),
                     index + 1);
    }
    return go_on;
  }

 private:
  const TreeWalk& walk_;
  const ForestVisitor& visit_;
  std::vector<Vector> products_;
  std::vector<std::size_t> trees_;
};

TreeWalk::TreeWalk(const Tableau& tableau, const std::vector<Number>& weights, long bits)
    : bits_(static_cast<unsigned long>(bits)),
      node_powers_{Vector(weights.size(), Integer(1) << bits_)},
      stems_{{{to_fixed_point(weights, bits), {}}}} {
  for (const std::vector<Number>& row : tableau.A) {
    nonzeros_ += matrix_.emplace_back(to_fixed_point(row, bits)).size();
  }
  add_small_trees(1);
}

bool TreeWalk::for_each_forest(int nodes, int largest, const ForestVisitor& visit) const {
  const auto end = std::ranges::partition_point(
      small_trees_, [&](const SmallTree& small) { return small.tree.order() <= largest; });
  return ForestEnumerator(*this, nodes, visit)
      .extend(node_powers_[0], 1, nodes, static_cast<std::size_t>(end - small_trees_.begin()));
}

void TreeWalk::add_small_trees(int order) {
  std::vector<SmallTree> added;
  for_each_forest(order - 1, order - 1, [&](const Forest& children) {
    Vector stage_weights(matrix_.size());
    for (std::size_t i = 0; i < matrix_.size(); ++i) {
      add_fixed_dot(stage_weights[i], matrix_[i], children.product);
      stage_weights[i] >>= bits_;
    }
    added.push_back(
        {assemble({}, children.trees), children.density * order, std::move(stage_weights)});
    return true;
  });
  std::ranges::move(added, std::back_inserter(small_trees_));
}

void TreeWalk::add_stems(int nodes) {
  std::vector<Stem> added;
  for (int above = 0; above < nodes; ++above) {
    for_each_forest(nodes - above - 1, nodes, [&](const Forest& branch) {
      for (const Stem& upper : stems_[static_cast<std::size_t>(above)]) {
        Vector row(matrix_.size());
        for (const auto& [i, weight] : upper.weights) {
          const Integer factor = weight * branch.product[i] >> bits_;
          for (const auto& [j, a] : matrix_[i]) mpz_addmul(raw(row[j]), raw(factor), raw(a));
        }
        for (Integer& entry : row) entry >>= bits_;
        added.push_back({to_sparse(std::move(row)), upper.branches});
        added.back().branches.push_back(branch.trees);
      }
      return true;
    });
  }
  stems_.push_back(std::move(added));
}

/// The density of a tree with this stem, over that of its crown.
Integer TreeWalk::stem_density(const Stem& stem, int order) const {
  Integer density = 1;
  for (const std::vector<std::size_t>& branch : stem.branches) {
    density *= order--;
    for (const std::size_t index : branch) {
      density *= small_trees_[index].density;
      order -= small_trees_[index].tree.order();
    }
  }
  return density;
}

Tree TreeWalk::assemble(const Stem& stem, const std::vector<std::size_t>& crown) const {
  const auto trees_at = [&](const std::vector<std::size_t>& indices) {
    std::vector<Tree> trees;
    trees.reserve(indices.size() + 1);
    for (const std::size_t index : indices) trees.push_back(small_trees_[index].tree);
    return trees;
  };
  Tree tree(trees_at(crown));
  for (std::size_t k = stem.branches.size(); k-- > 0;) {
    std::vector<Tree> children = trees_at(stem.branches[k]);
    children.push_back(std::move(tree));
    tree = Tree(std::move(children));
  }
  return tree;
}

OrderResiduals TreeWalk::residuals(int order, long double enough, std::size_t most_trees,
                                   const Progress& progress) {
  const int half = order / 2;
  while (std::ssize(node_powers_) < order) {
    Vector next;
    fixed_product(next, node_powers_.back(), small_trees_[0].stage_weights, bits_);
    node_powers_.push_back(std::move(next));
  }
  while (small_trees_.back().tree.order() < half)
    add_small_trees(small_trees_.back().tree.order() + 1);

  OrderResiduals result;
  WorstResiduals absolute;
  WorstResiduals relative;
  bool seen_enough = false;
  const Integer minus_one = -(Integer(1) << (2 * bits_));
  const Integer total = count_conditions(order) - count_conditions(order - 1);
  Integer density;
  Integer sum;
  for (int above = 0; result.complete && order - above > half; ++above) {
    if (std::ssize(stems_) == above) add_stems(above);
    const std::vector<Stem>& stems = stems_[static_cast<std::size_t>(above)];
    std::vector<Integer> densities;
    densities.reserve(stems.size());
    for (const Stem& stem : stems) densities.push_back(stem_density(stem, order) * (order - above));
    result.complete = for_each_forest(order - above - 1, half, [&](const Forest& crown) {
      if (result.trees >= (seen_enough ? fair_sample : most_trees)) return false;
      for (std::size_t k = 0; k < stems.size(); ++k) {
        mpz_mul(raw(density), raw(densities[k]), raw(crown.density));
        mpz_tdiv_q(raw(sum), raw(minus_one), raw(density));
        add_fixed_dot(sum, stems[k].weights, crown.product);
        const long double residual = fixed_to_long_double(sum, 2 * bits_);
        const auto tree = [&] { return assemble(stems[k], crown.trees); };
        absolute.offer(std::fabs(residual), residual, tree);
        relative.offer(std::fabs(residual) * mpz_get_d(raw(density)), residual, tree);
        seen_enough = seen_enough || std::fabs(residual) > enough;
        if (++result.trees % 4096 == 0 && progress) {
          progress(fmt::format("order {}: {} of {} conditions", order, result.trees, total.str()));
        }
      }
      return true;
    });
  }
  absolute.merge_into(result.worst);
  relative.merge_into(result.worst);
  return result;
}

long double TreeWalk::work_per_tree() const {
  const long double limbs = static_cast<long double>(bits_) / 64 + 1;
  return static_cast<long double>(matrix_.size() + 8) * (limbs * limbs + 20);
}

long double TreeWalk::work_through(int order) const {
  const auto count = [](int n) { return estimate(Rational(count_conditions(n))); };
  // There are about four stems or small trees for each tree of half the order, and each meets A.
  const long double products_with_a = 4 * count((order + 1) / 2);
  const long double row_length = static_cast<long double>(nonzeros_) / matrix_.size();
  return (count(order) + products_with_a * row_length) * work_per_tree();
}

}  // namespace rkproof
