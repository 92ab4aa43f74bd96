#include "rkproof/family/trees/grove.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <set>

#include "rkproof/rk/tree.hpp"

namespace rkproof {

Branch Branch::leaf(std::string symbol, const Terms& values) {
  Branch branch{.symbol = symbol, .bare_symbol = std::move(symbol), .matrix = {}, .is_leaf = true};
  for (const Term value : values) branch.matrix.push_back({value});
  return branch;
}

bool Branch::starts(int size, bool is_alone) const {
  return (is_leaf ? size == nodes : size >= nodes) &&
         place != (is_alone ? Place::sibling : Place::only_child);
}

Grove::Grove(Circuit& circuit, std::vector<Branch> branches)
    : circuit_(circuit), branches_(std::move(branches)), layers_{{{{}}, {}, {}}} {
  products_[{}] = Terms(stages(), circuit.one());
}

Grove::Forest Grove::hang(std::size_t branch, const Forest& children) {
  const auto [place, is_new] = numbers_.try_emplace({branch, children}, trees_.size());
  if (is_new) {
    Tree tree{branch, children, branches_[branch].nodes, 1};
    for (const std::size_t child : children) {
      tree.nodes += trees_[child].nodes;
      tree.density *= trees_[child].density;
    }
    tree.density *= density_factor(tree.nodes, branches_[branch].nodes);
    trees_.push_back(std::move(tree));
  }
  return {place->second};
}

Grove::Forest Grove::join(Forest a, const Forest& b) {
  a.insert(a.end(), b.begin(), b.end());
  std::sort(a.begin(), a.end());
  return a;
}

std::vector<int> Grove::shape(const Forest& forest) const {
  std::vector<int> sizes;
  sizes.reserve(forest.size());
  for (const std::size_t tree : forest) sizes.push_back(trees_[tree].nodes);
  std::sort(sizes.begin(), sizes.end());
  return sizes;
}

/// Those of two or more trees, from the smaller layers.
std::vector<Grove::Forest> Grove::all_products(int nodes) const {
  std::set<Forest> products;
  for (int k = 1; 2 * k <= nodes; ++k) {
    for (const Forest& tree : layers_[k].siblings) {
      for (const Forest& rest : layers_[nodes - k].products) products.insert(join(tree, rest));
    }
  }
  return {products.begin(), products.end()};
}

Grove::Forest Grove::tall(std::size_t branch, int nodes) {
  if (nodes < branches_[branch].nodes) return layers_[nodes].forests[0];
  return hang(branch, tall(branch, nodes - branches_[branch].nodes));
}

void Grove::thin_out(Layer& layer, const std::vector<Forest>& lone) {
  const auto nodes = static_cast<int>(layers_.size());
  std::minstd_rand random(static_cast<unsigned>(nodes));
  const auto any_of = [&](const std::vector<Forest>& list) { return list[random() % list.size()]; };
  std::set<Forest> chosen;
  for (const Forest& tree : layers_[1].siblings) chosen.insert(Forest(layers_.size(), tree[0]));
  for (int draw = 0; draw < 4 && nodes > 1; ++draw) {
    const std::size_t k = 1 + random() % (layers_.size() - 1);
    const Forest tree = any_of(layers_[k].siblings);
    chosen.insert(join(tree, any_of(layers_[layers_.size() - k].products)));
  }
  layer.products.assign(chosen.begin(), chosen.end());
  for (std::size_t branch = 0; branch < branches_.size(); ++branch) {
    if (branches_[branch].starts(nodes, true)) chosen.insert(tall(branch, nodes));
  }
  for (int draw = 0; draw < 2; ++draw) chosen.insert(any_of(lone));
  layer.forests.assign(chosen.begin(), chosen.end());
}

void Grove::add_layer() {
  const auto nodes = static_cast<int>(layers_.size());
  Layer layer;
  std::vector<Forest> lone;
  for (std::size_t k = 0; k < branches_.size(); ++k) {
    for (const bool is_alone : {true, false}) {
      if (!branches_[k].starts(nodes, is_alone)) continue;
      for (const Forest& children : layers_[nodes - branches_[k].nodes].forests) {
        (is_alone ? lone : layer.siblings).push_back(hang(k, children));
      }
    }
  }
  // A condition costs about as much as the matrix has entries, so a large table lists fewer.
  const std::size_t most = stages() <= 20 ? 128 : 20;
  if (layers_.back().is_complete) layer.products = all_products(nodes);
  layer.is_complete = layers_.back().is_complete && layer.products.size() + lone.size() <= most;
  if (layer.is_complete || nodes == 1) {
    layer.is_complete = true;
    layer.forests = layer.products;
    layer.forests.insert(layer.forests.end(), lone.begin(), lone.end());
  } else {
    thin_out(layer, lone);
  }
  layer.products.insert(layer.products.end(), layer.siblings.begin(), layer.siblings.end());
  std::ranges::stable_sort(layer.forests, {}, [&](const Forest& forest) { return shape(forest); });
  layers_.push_back(std::move(layer));
}

const std::vector<Grove::Forest>& Grove::sample(int nodes) {
  while (std::ssize(layers_) <= nodes) add_layer();
  return layers_[nodes].forests;
}

bool Grove::is_listed(int nodes) {
  sample(nodes);
  return layers_[nodes].is_complete;
}

/// The entrywise product, over the trees, of the branch's matrix times the children's weights.
Terms Grove::weights_of(const Forest& forest) {
  if (const auto known = products_.find(forest); known != products_.end()) return known->second;
  Tree& last = trees_[forest.back()];
  if (last.weights.empty()) {
    const Terms below = weights_of(last.children);
    for (const Terms& row : branches_[last.branch].matrix) last.weights.push_back(dot(row, below));
  }
  Terms product = weights_of({forest.begin(), forest.end() - 1});
  for (std::size_t i = 0; i < product.size(); ++i) product[i] = product[i] * last.weights[i];
  return products_[forest] = product;
}

/// The factors below the node with index number `own`; `used` counts the indices taken so far.
std::string Grove::factors(const Forest& forest, std::size_t own, std::size_t& used) const {
  Forest by_size = forest;
  std::ranges::stable_sort(by_size, {}, [&](std::size_t tree) { return trees_[tree].nodes; });
  std::string text;
  for (std::size_t k = 0; k < by_size.size(); ++k) {
    const Tree& tree = trees_[by_size[k]];
    const Branch& branch = branches_[tree.branch];
    if (tree.children.empty() && !branch.bare_symbol.empty()) {
      const auto copies = static_cast<std::size_t>(std::ranges::count(forest, by_size[k]));
      text += fmt::format(" {}_{}", branch.bare_symbol, summation_index(own));
      if (copies > 1) text += fmt::format("^{}", copies);
      k += copies - 1;
    } else {
      const std::size_t index = used++;
      text += fmt::format(" {}_{}{}", branch.symbol, summation_index(own), summation_index(index));
      text += factors(tree.children, index, used);
    }
  }
  return text;
}

Condition Grove::condition(const Root& root, const Forest& forest) {
  int order = root.nodes;
  Integer density = 1;
  for (const std::size_t tree : forest) {
    order += trees_[tree].nodes;
    density *= trees_[tree].density;
  }
  const Surd size = ratio(1, density * density_factor(order, root.nodes));
  const Term left = dot(root.weights, weights_of(forest));
  const Term right = root.is_due(order) ? circuit_.constant(size) : Term{};
  return {left - right, Wide(size), [this, symbol = root.symbol, forest, left, right] {
            std::size_t used = 1;
            return Statement{"sum " + symbol + factors(forest, 0, used), left, right};
          }};
}

}  // namespace rkproof
