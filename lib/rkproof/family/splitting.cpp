// exp(a_1 h X) exp(b_1 h Y) exp(a_2 h X) ..., against exp(h (X + Y)).

#include <fmt/format.h>

#include "rkproof/family/families.hpp"
#include "rkproof/family/words.hpp"

namespace rkproof {
namespace {

Model splitting_model(const Arrays& arrays) {
  const Terms& a = arrays.vectors.at("a");
  Terms b = arrays.vectors.contains("b") ? arrays.vectors.at("b") : Terms();
  b.resize(a.size());
  std::vector<WordConditions::Flow> flows;
  for (std::size_t i = 0; i < a.size(); ++i) flows.insert(flows.end(), {{a[i], 0}, {b[i], 1}});
  const auto words = std::make_shared<WordConditions>(
      arrays.circuit, std::vector<WordConditions::Letter>{{"X", 1}, {"Y", 1}}, flows);
  return {{{Claim::Role::main, "the splitting", words, 2 * static_cast<int>(a.size())}}};
}

/// On y'' = f(y), one flow drifts y along y' and the other kicks y' by f. A kick at the time c_j
/// has moved y by (c - c_j) times itself at the time c, so the whole is a Nystrom method.
Variant drift_and_kick(const std::string& drift, const std::string& kick) {
  const auto model = [=](Arrays arrays) {
    const std::size_t stages = arrays.vectors.at("a").size();
    arrays.vectors["b"].resize(stages);
    const Terms drifts = arrays.vectors.at(drift);
    const Terms kicks = arrays.vectors.at(kick);
    Terms c;
    Term end;
    for (const Term step : drifts) {
      c.push_back(drift == "a" ? end + step : end);
      end = end + step;
    }
    const auto weights_at = [&](Term time, std::size_t count) {
      Terms row(stages);
      for (std::size_t j = 0; j < count; ++j) row[j] = kicks[j] * (time - c[j]);
      return row;
    };
    for (std::size_t i = 0; i < stages; ++i) arrays.matrices["A"].push_back(weights_at(c[i], i));
    arrays.vectors = {{"c", c}, {"b", weights_at(end, stages)}, {"b_prime", kicks}};
    const Condition whole_step = equation("sum " + drift + "_i", end, arrays.circuit.one());
    Model nystrom = nystrom_model(std::move(arrays));
    nystrom.claims[0].premises = {whole_step};
    return nystrom;
  };
  return {
      {"second-order-only",
       fmt::format("only on y'' = f(y), with {} as the drifts and {} as the kicks,", drift, kick)},
      model};
}

}  // namespace

Family splitting_family() {
  const auto swapped = [](const Entries& entries, const Precision&) {
    const Entries::Array* b = entries.find("b");
    if (b == nullptr || b->rows != entries.find("a")->rows) return std::vector<Variant>();
    return std::vector{exchange("a", "b", splitting_model)};
  };
  return {splitting_model, swapped, {drift_and_kick("a", "b"), drift_and_kick("b", "a")}};
}

}  // namespace rkproof
