#include "rkproof/family/trees/squares.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"

namespace rkproof {
namespace {

std::size_t triangle_index(std::size_t i, std::size_t j) {
  return i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
}

void add_integer_product(Integer& sum, const Integer& a, const Integer& b) {
  mpz_addmul(sum.backend().data(), a.backend().data(), b.backend().data());
}

/// Sets `target` to x without its last binary places, in no more memory than that needs.
void drop_places(Integer& target, const Integer& x, unsigned long places) {
  mpz_tdiv_q_2exp(target.backend().data(), x.backend().data(), places);
}

}  // namespace

SumsOfSquares::SumsOfSquares(Grove& grove, const Conditions::Survey& survey)
    : grove_(grove),
      bits_(survey.bits),
      places_(static_cast<unsigned long>(survey.bits) + 16),
      is_relative_(survey.is_relative),
      has_only_children_(
          std::ranges::count(grove.branches(), Branch::Place::only_child, &Branch::place) > 0),
      side_(grove.stages() + 1) {
  for (const Branch& branch : grove.branches()) {
    Rows& rows = matrices_.emplace_back();
    for (const Terms& row : branch.matrix) {
      Vector values;
      for (const Term entry : row) values.push_back(fixed(survey.numerics.value(entry)));
      rows.push_back(to_sparse(std::move(values)));
    }
  }
  const Symmetric ones(triangle_index(side_, 0), Integer(1) << 2 * places_);
  layers_.push_back({ones, {}, {}, has_only_children_ ? ones : Symmetric()});
}

Integer SumsOfSquares::fixed(const BigFloat& value) const {
  BigFloat scaled = value;
  mpfr_mul_2ui(scaled.get(), scaled.get(), places_, MPFR_RNDN);
  Integer result;
  mpfr_get_z(result.backend().data(), scaled.get(), MPFR_RNDN);
  return result;
}

/// The map from a forest's vector to that of the tree of `size` nodes above it. For relative
/// misses, every vector is multiplied by its density.
SumsOfSquares::Rows SumsOfSquares::rows_of(std::size_t branch, int size) const {
  const long factor = density_factor(size, grove_.branches()[branch].nodes);
  Rows rows = matrices_[branch];
  rows.push_back({{side_ - 1, (Integer(1) << places_) / (is_relative_ ? 1 : factor)}});
  for (std::size_t i = 0; is_relative_ && i + 1 < side_; ++i) {
    for (auto& entry : rows[i]) entry.value *= factor;
  }
  return rows;
}

SumsOfSquares::Vector SumsOfSquares::weights_of(const Root& root, int nodes,
                                                const Conditions::Survey& survey) const {
  const int order = nodes + root.nodes;
  const long factor = density_factor(order, root.nodes);
  Vector w;
  for (const Term weight : root.weights) {
    w.push_back((fixed(survey.numerics.value(weight)) << places_) * (is_relative_ ? factor : 1));
  }
  w.push_back(root.is_due(order) ? -(Integer(1) << 2 * places_) / (is_relative_ ? 1 : factor) : 0);
  return w;
}

SumsOfSquares::Symmetric SumsOfSquares::square(const Vector& v) const {
  Symmetric result;
  for (std::size_t i = 0; i < side_; ++i) {
    for (std::size_t j = 0; j <= i; ++j)
      drop_places(result.emplace_back(), v[i] * v[j], 2 * places_);
  }
  return result;
}

/// M G M^T. Row i of M G is needed only as far as the rows up to i reach.
SumsOfSquares::Symmetric SumsOfSquares::sandwich(const Rows& rows, const Symmetric& inner) const {
  Symmetric result(inner.size());
  Vector half(side_);
  Integer total;
  std::size_t reach = 0;
  for (std::size_t i = 0; i < side_; ++i) {
    if (rows[i].empty()) continue;
    reach = std::max(reach, rows[i].back().index + 1);
    for (std::size_t k = 0; k < reach; ++k) {
      total = 0;
      for (const auto& [j, entry] : rows[i])
        add_integer_product(total, entry, inner[triangle_index(j, k)]);
      drop_places(half[k], total, places_);
    }
    for (std::size_t j = 0; j <= i; ++j) {
      total = 0;
      for (const auto& [k, entry] : rows[j]) add_integer_product(total, entry, half[k]);
      drop_places(result[triangle_index(i, j)], total, places_);
    }
  }
  return result;
}

SumsOfSquares::Symmetric SumsOfSquares::entrywise(Symmetric a, const Symmetric& b) const {
  for (std::size_t k = 0; k < a.size(); ++k) drop_places(a[k], a[k] * b[k], 2 * places_);
  return a;
}

/// The sum of a_ij b_ij, with four times places_ binary places.
Integer SumsOfSquares::inner_product(const Symmetric& a, const Symmetric& b) const {
  Integer diagonal;
  Integer below;
  for (std::size_t i = 0, k = 0; i < side_; ++i) {
    for (std::size_t j = 0; j <= i; ++j, ++k)
      add_integer_product(i == j ? diagonal : below, a[k], b[k]);
  }
  return diagonal + 2 * below;
}

const SumsOfSquares::Symmetric& SumsOfSquares::products(int nodes) const {
  return has_only_children_ ? layers_[nodes].products : layers_[nodes].forests;
}

SumsOfSquares::Symmetric SumsOfSquares::trees(int nodes, bool is_alone) const {
  Symmetric total(triangle_index(side_, 0));
  for (std::size_t k = 0; k < matrices_.size(); ++k) {
    const Branch& branch = grove_.branches()[k];
    if (!branch.starts(nodes, is_alone)) continue;
    const Symmetric part = sandwich(rows_of(k, nodes), layers_[nodes - branch.nodes].forests);
    for (std::size_t n = 0; n < total.size(); ++n) total[n] += part[n];
  }
  return total;
}

/// Counts the work of so many orders before it is done.
void SumsOfSquares::spend(int orders) {
  const auto side = static_cast<double>(side_);
  const auto top = static_cast<double>(layers_.size()) + orders;
  const double words = static_cast<double>(places_) / 64 + 1;
  double products = top * side * side / 2;
  for (const Rows& rows : matrices_) {
    for (const auto& row : rows) products += static_cast<double>(row.size()) * side;
  }
  work_ += orders * products * (2 * words * words + 25);
  if (work_ > limits::squares_work ||
      top * side * side * (16 * words + 40) > limits::squares_bytes) {
    throw LimitError(fmt::format(
        "the conditions of {} rounded stages at this order are past the limit on work of {:.0e} "
        "word products; an exact table needs far less",
        side_ - 1, limits::squares_work));
  }
}

/// An ordered forest is its first tree and the rest: G_n = sum over k of H_k o G_(n-k).
void SumsOfSquares::extend(int nodes, const Progress& progress) {
  spend(std::max(0, nodes + 1 - static_cast<int>(layers_.size())));
  for (auto n = static_cast<int>(layers_.size()); n <= nodes; ++n) {
    if (progress) progress(fmt::format("all the conditions of order {}", n + 1));
    Layer layer{Symmetric(triangle_index(side_, 0)), trees(n, false), {}, {}};
    Integer total;
    for (std::size_t m = 0; m < layer.forests.size(); ++m) {
      total = 0;
      for (int k = 1; k < n; ++k)
        add_integer_product(total, layers_[k].siblings[m], products(n - k)[m]);
      drop_places(layer.forests[m], total, 2 * places_);
    }
    if (has_only_children_) {
      layer.lone = trees(n, true);
      layer.products = layer.forests;
    }
    for (std::size_t m = 0; m < layer.forests.size(); ++m) {
      layer.forests[m] += has_only_children_ ? layer.lone[m] : layer.siblings[m];
      if (has_only_children_) layer.products[m] += layer.siblings[m];
    }
    layers_.push_back(std::move(layer));
  }
}

Wide SumsOfSquares::bound(const Root& root, int nodes, const Conditions::Survey& survey) {
  extend(nodes, survey.progress);
  const Integer total =
      inner_product(square(weights_of(root, nodes, survey)), layers_[nodes].forests);
  return Wide(Surd(ratio(sqrt(abs(total)), Integer(1) << 2 * places_)));
}

/// The forest whose v^T form v is large, chosen one tree at a time with the rest summed over.
SumsOfSquares::Pick SumsOfSquares::pick_forest(Symmetric form, int nodes) {
  Pick result{{}, Vector(side_, Integer(1) << 2 * places_)};
  while (nodes > 0) {
    const auto is_alone = [&](int size) { return size == nodes && result.forest.empty(); };
    int best = 1;
    std::optional<Integer> most;
    for (int size = 1; size <= nodes; ++size) {
      const Layer& layer = layers_[size];
      const Symmetric& first = is_alone(size) && has_only_children_ ? layer.lone : layer.siblings;
      const Integer share = inner_product(form, entrywise(first, products(nodes - size)));
      if (most && share <= *most) continue;
      best = size;
      most = share;
    }
    const Pick tree = pick_tree(entrywise(form, products(nodes - best)), best, is_alone(best));
    form = entrywise(std::move(form), square(tree.values));
    result = {Grove::join(result.forest, tree.forest), entrywise(result.values, tree.values)};
    nodes -= best;
  }
  return result;
}

SumsOfSquares::Pick SumsOfSquares::pick_tree(const Symmetric& form, int nodes, bool is_alone) {
  std::size_t best = 0;
  std::optional<Integer> most;
  Symmetric best_form;
  for (std::size_t k = 0; k < matrices_.size(); ++k) {
    const Branch& branch = grove_.branches()[k];
    if (!branch.starts(nodes, is_alone)) continue;
    const Rows rows = rows_of(k, nodes);
    Rows transposed(side_);
    for (std::size_t i = 0; i < side_; ++i) {
      for (const auto& [j, entry] : rows[i]) transposed[j].push_back({i, entry});
    }
    Symmetric below = sandwich(transposed, form);
    const Integer share = inner_product(below, layers_[nodes - branch.nodes].forests);
    if (most && share <= *most) continue;
    best = k;
    most = share;
    best_form = std::move(below);
  }
  const Pick children = pick_forest(std::move(best_form), nodes - grove_.branches()[best].nodes);
  Pick tree{grove_.hang(best, children.forest), multiply(rows_of(best, nodes), children.values)};
  for (Integer& value : tree.values) drop_places(value, value, places_);
  return tree;
}

Grove::Forest SumsOfSquares::worst(const Root& root, int nodes, const Conditions::Survey& survey) {
  extend(nodes, survey.progress);
  spend(nodes);
  if (survey.progress)
    survey.progress(fmt::format("the worst condition of order {}", nodes + root.nodes));
  return pick_forest(square(weights_of(root, nodes, survey)), nodes).forest;
}

}  // namespace rkproof
