// For y'' = f(t, y), stage i is y + c_i h y' + h^2 sum A_ij k_j. The result is y + h y' + h^2 b.k
// and y' + h b_prime.k. The one tree of one node has the weights c, and A adds two nodes.

#include "rkproof/family/families.hpp"
#include "rkproof/family/trees/conditions.hpp"

namespace rkproof {

Model nystrom_model(Arrays arrays) {
  const TreeSystem trees(arrays.circuit, {Branch::leaf("c", arrays.vectors.at("c")),
                                          {"a", "", std::move(arrays.matrices.at("A")), 2}});
  const auto roots = [&](const std::string& suffix, const std::string& symbol) {
    std::vector<Root> given;
    if (const auto row = arrays.vectors.find("b_prime" + suffix); row != arrays.vectors.end()) {
      given.push_back({symbol + "'_i", row->second, 1});
    }
    if (const auto row = arrays.vectors.find("b" + suffix); row != arrays.vectors.end()) {
      given.push_back({symbol + "_i", row->second, 2});
    }
    return given;
  };
  Model model{{trees.claim(Claim::Role::main, "the method", roots("", "b"))}};
  if (std::vector<Root> embedded = roots("_embedded", "bhat"); !embedded.empty()) {
    model.claims.push_back(
        trees.claim(Claim::Role::embedded, "the embedded method", std::move(embedded)));
  }
  return model;
}

Family nystrom_family() {
  const auto rearrangements = [](const Entries& entries, const Precision&) {
    std::vector<Variant> variants{exchange("b", "b_prime", nystrom_model),
                                  transposed(nystrom_model)};
    if (entries.find("b_embedded") == nullptr) return variants;
    add_error_weights({"b", "b_prime"}, nystrom_model, variants);
    variants.push_back(exchange("b", "b_embedded", nystrom_model));
    if (entries.find("b_prime_embedded") == nullptr) return variants;
    variants.push_back(
        {{"swapped-weights", "the main and the embedded weights are in each other's place"},
         exchange("b_prime", "b_prime_embedded", variants.back().model).model});
    return variants;
  };
  return {nystrom_model, rearrangements};
}

}  // namespace rkproof
