#include "rkproof/trace/tree_problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "rkproof/error.hpp"
#include "rkproof/trace/limits.hpp"

namespace rkproof::tracing {

using detail::Values;

TreeBatch::TreeBatch() { node_of(Tree({Tree()})); }

bool TreeBatch::add(const Tree& tree) {
  if (nodes_.size() + static_cast<std::size_t>(tree.order()) > size) return false;
  trees_.push_back(&tree);
  roots_.push_back(node_of(tree));
  return true;
}

std::size_t TreeBatch::node_of(const Tree& tree) {
  std::vector<std::size_t> children;
  children.reserve(tree.children().size());
  for (const Tree& child : tree.children()) children.push_back(node_of(child));
  const auto [found, is_new] = by_children_.emplace(children, nodes_.size());
  if (is_new) nodes_.push_back({tree.order(), children});
  return found->second;
}

TreeProblem::TreeProblem(const TreeBatch& batch, Leaves leaves, const Posing& posing)
    : posing_(posing), roots_(batch.roots()) {
  long double mixture = 0;
  for (std::size_t k = 0; k < TreeBatch::size; ++k) {
    // Spare components repeat the trees, so that a step that skips any component is caught.
    const std::size_t index = k < batch.nodes().size() ? k : roots_[k % roots_.size()];
    const TreeBatch::Node& node = batch.nodes()[index];
    const long double scale = std::pow(posing.grading, node.order);
    const long double shift = (k % 2 == 0) == posing.is_scrambled ? -1.5L : 0.5L;
    Component component{index, node.order, scale, shift, {}};
    for (const std::size_t child : node.children) {
      mixture = std::fmod(mixture + std::numbers::phi_v<long double>, 1);
      const long double share = child != 0 || leaves == Leaves::state ? 1
                                : leaves == Leaves::time              ? 0
                                                                      : 0.25L + mixture / 2;
      component.factors.push_back({child, share});
    }
    components_.push_back(std::move(component));
  }
}

std::size_t TreeProblem::place(std::size_t component) const {
  return posing_.is_scrambled ? size() - 1 - component : component;
}

Values TreeProblem::from_z(const Values& change) const {
  Values u(size());
  for (std::size_t k = 0; k < size(); ++k) u[place(k)] = components_[k].scale * change[k];
  if (posing_.is_scrambled) u[place(0)] += u[place(1)];
  return u;
}

Values TreeProblem::start() const {
  Values shifts;
  for (const Component& component : components_) shifts.push_back(component.shift);
  return from_z(shifts);
}

Values TreeProblem::to_z(const Values& u) const {
  Values z(size());
  for (std::size_t k = 0; k < size(); ++k) {
    const long double own = u[place(k)] - (k == 0 && posing_.is_scrambled ? u[place(1)] : 0);
    z[k] = (own / components_[k].scale - components_[k].shift) / posing_.gain;
  }
  return z;
}

long double TreeProblem::value(const Factor& factor, const Values& z, long double t) const {
  if (factor.share == 1) return z[factor.component];
  return factor.share * z[factor.component] + (1 - factor.share) * (t - posing_.t) / posing_.h;
}

Values TreeProblem::derivative(const Values& u, long double t) {
  if (++calls_ > limits::step_calls) {
    throw LimitError(fmt::format("the step has not ended after {} calls of f, which is the limit",
                                 limits::step_calls));
  }
  const Values z = to_z(u);
  Values slope;
  slope.reserve(size());
  for (const Component& component : components_) {
    long double product = posing_.gain * component.order / posing_.h;
    for (const Factor& factor : component.factors) product *= value(factor, z, t);
    slope.push_back(product);
  }
  return from_z(slope);
}

Values TreeProblem::rate(const Values& z, long double t, const Values& dz, long double dt) const {
  Values result;
  result.reserve(size());
  for (const Component& component : components_) {
    long double product = posing_.gain * component.order / posing_.h;
    long double change = 0;
    for (const Factor& factor : component.factors) {
      const long double here = value(factor, z, t);
      change = change * here + product * (factor.share * dz[factor.component] +
                                          (1 - factor.share) * dt / posing_.h);
      product *= here;
    }
    result.push_back(change);
  }
  return from_z(result);
}

detail::Linearisation TreeProblem::linearise(const Values& u, long double t) {
  const Values z = to_z(u);
  detail::Linearisation result{std::vector<Values>(size(), Values(size())),
                               rate(z, t, Values(size()), 1)};
  for (std::size_t k = 0; k < size(); ++k) {
    Values dz(size());
    dz[k] = 1 / (components_[k].scale * posing_.gain);
    if (k == 1 && posing_.is_scrambled) dz[0] = -1 / (components_[0].scale * posing_.gain);
    const Values column = rate(z, t, dz, 0);
    for (std::size_t i = 0; i < size(); ++i) result.by_state[i][place(k)] = column[i];
  }
  return result;
}

Values TreeProblem::misses(const Values& result) const {
  const Values z = to_z(result);
  Values worst(roots_.size());
  for (std::size_t k = 0; k < size(); ++k) {
    const auto root = std::ranges::find(roots_, components_[k].node);
    if (root == roots_.end()) continue;
    const long double miss =
        std::isfinite(z[k]) ? z[k] - 1 : std::numeric_limits<long double>::infinity();
    long double& known = worst[static_cast<std::size_t>(root - roots_.begin())];
    if (std::fabs(miss) > std::fabs(known)) known = miss;
  }
  return worst;
}

}  // namespace rkproof::tracing
