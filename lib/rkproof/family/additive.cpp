// For u' = f_1(u) + f_2(u) + ..., the parts share their stages and each has its own A and b. A tree
// takes each branch from any part, and every part's b must meet them all.

#include "rkproof/family/families.hpp"
#include "rkproof/family/trees/conditions.hpp"

namespace rkproof {
namespace {

Model additive_model(const Arrays& arrays, const std::vector<std::string>& parts,
                     bool has_free_nodes) {
  Model model;
  std::vector<Branch> branches;
  std::vector<Root> weights;
  std::vector<Root> embedded;
  std::vector<Claim> alone;
  bool has_embedded = false;
  for (const std::string& part : parts) {
    const Branch branch{part + ".a", part + ".c", arrays.matrices.at(part + ".A")};
    const Root root{part + ".b_i", arrays.vectors.at(part + ".b")};
    branches.push_back(branch);
    weights.push_back(root);
    alone.push_back(TreeSystem(arrays.circuit, {branch}).claim(Claim::Role::part, part, {root}));

    // A part with no embedded row adds nothing to the error estimate.
    const auto second = arrays.vectors.find(part + ".b_embedded");
    embedded.push_back(second == arrays.vectors.end() ? root
                                                      : Root{part + ".bhat_i", second->second});
    has_embedded = has_embedded || second != arrays.vectors.end();

    if (has_free_nodes && arrays.vectors.contains(part + ".c")) {
      branches.push_back(Branch::leaf(part + ".node", arrays.vectors.at(part + ".c")));
    } else {
      tie_nodes(arrays, part + ".c", branch.matrix, part + ".A", model.ties);
    }
  }
  const TreeSystem trees(arrays.circuit, std::move(branches));
  model.claims.push_back(trees.claim(Claim::Role::main, "the method", weights));
  if (has_embedded)
    model.claims.push_back(trees.claim(Claim::Role::embedded, "the embedded method", embedded));
  model.claims.insert(model.claims.end(), alone.begin(), alone.end());
  return model;
}

}  // namespace

Family additive_family(const std::vector<Tableau>& parts) {
  std::vector<std::string> names;
  names.reserve(parts.size());
  for (const Tableau& part : parts) names.push_back(part.name);
  const auto model = [names](bool has_free_nodes) {
    return [=](const Arrays& arrays) { return additive_model(arrays, names, has_free_nodes); };
  };
  const auto rearrangements = [=](const Entries& entries, const Precision&) {
    std::vector<Variant> variants;
    std::vector<std::string> with_embedded;
    for (const std::string& part : names) {
      if (entries.find(part + ".b_embedded") == nullptr) continue;
      with_embedded.push_back(part + ".b");
      variants.push_back(exchange(part + ".b", part + ".b_embedded", model(false)));
    }
    if (variants.size() == names.size() && names.size() > 1) {
      Modeller all = model(false);
      for (const std::string& part : names)
        all = exchange(part + ".b", part + ".b_embedded", all).model;
      variants.push_back(
          {{"swapped-weights", "in every part, b and b_embedded are in each other's place"}, all});
    }
    if (!with_embedded.empty()) add_error_weights(with_embedded, model(false), variants);
    return variants;
  };
  return {model(false), rearrangements, {free_nodes(model(true))}};
}

}  // namespace rkproof
