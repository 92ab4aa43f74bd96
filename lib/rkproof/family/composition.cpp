// Steps of w_1 h, w_2 h, ... with any symmetric method of order 2. Such a method is
// exp(h X1 + h^3 X3 + h^5 X5 + ...), and the exact flow is exp(h X1).

#include <fmt/format.h>

#include "rkproof/family/families.hpp"
#include "rkproof/family/words.hpp"

namespace rkproof {

Family composition_family() {
  return {[](const Arrays& arrays) {
    std::vector<WordConditions::Flow> flows;
    for (const Term weight : arrays.vectors.at("weights")) flows.push_back({weight, std::nullopt});
    // s weights that sum to 1 cannot have s odd power sums above that which are all 0.
    const int highest = 2 * static_cast<int>(flows.size());
    std::vector<WordConditions::Letter> letters;
    for (int degree = 1; degree <= highest + 1; degree += 2)
      letters.push_back({fmt::format("X{}", degree), degree});
    const auto words = std::make_shared<WordConditions>(arrays.circuit, letters, flows);
    return Model{{{Claim::Role::main, "the composition", words, highest}}};
  }};
}

}  // namespace rkproof
