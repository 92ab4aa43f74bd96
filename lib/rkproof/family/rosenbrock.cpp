// k_i = h f(u + sum alpha_ij k_j) + h J sum gamma_ij k_j with the exact Jacobian J, and the result
// is u + sum b_i k_i. An only child hangs by alpha + gamma, and any other by alpha.

#include "rkproof/family/families.hpp"
#include "rkproof/family/trees/conditions.hpp"

namespace rkproof {
namespace {

Terms row_times(const Terms& row, const std::vector<Terms>& matrix) {
  Terms product;
  for (std::size_t j = 0; j < row.size(); ++j) {
    Terms column;
    for (const Terms& line : matrix) column.push_back(line[j]);
    product.push_back(dot(row, column));
  }
  return product;
}

/// From the variables that codes use: Gamma = (I/gamma - C)^-1, alpha = a Gamma and b = m Gamma.
void undo_transformation(Arrays& arrays) {
  const Term diagonal = arrays.vectors.at("gamma")[0];
  // C is strictly lower triangular, so row i of Gamma is gamma (e_i + row i of C times Gamma).
  std::vector<Terms> gamma;
  for (const Terms& row : arrays.matrices.at("C")) {
    Terms next = row_times(row, gamma);
    next[gamma.size()] = arrays.circuit.one();
    for (Term& entry : next) entry = entry * diagonal;
    gamma.push_back(std::move(next));
  }
  for (const Terms& row : arrays.matrices.at("a"))
    arrays.matrices["alpha"].push_back(row_times(row, gamma));
  Terms m = arrays.vectors.at("m");
  arrays.vectors["b"] = row_times(m, gamma);
  if (arrays.vectors.contains("m_error")) {
    for (std::size_t i = 0; i < m.size(); ++i) m[i] = m[i] - arrays.vectors.at("m_error")[i];
    arrays.vectors["b_embedded"] = row_times(m, gamma);
  }
  arrays.matrices["gamma"] = std::move(gamma);
}

Model rosenbrock_model(Arrays arrays) {
  if (arrays.vectors.contains("m")) undo_transformation(arrays);
  const std::vector<Terms>& alpha = arrays.matrices.at("alpha");
  std::vector<Terms> both = arrays.matrices.at("gamma");
  for (std::size_t i = 0; i < both.size(); ++i) {
    for (std::size_t j = 0; j < both.size(); ++j) both[i][j] = both[i][j] + alpha[i][j];
  }
  const TreeSystem trees(arrays.circuit,
                         {{"alpha", "alpha", alpha, 1, Branch::Place::sibling},
                          {"(alpha+gamma)", "(alpha+gamma)", both, 1, Branch::Place::only_child}});
  Model model{{trees.claim(Claim::Role::main, "b", {{"b_i", arrays.vectors.at("b")}})}};
  if (arrays.vectors.contains("b_embedded")) {
    model.claims.push_back(trees.claim(Claim::Role::embedded, "b_embedded",
                                       {{"bhat_i", arrays.vectors.at("b_embedded")}}));
  }
  return model;
}

std::vector<Variant> rosenbrock_rearrangements(const Entries& entries,
                                               const Precision& /*precision*/) {
  std::vector<Variant> variants;
  if (entries.find("b_embedded") != nullptr) {
    variants.push_back(exchange("b", "b_embedded", rosenbrock_model));
    add_error_weights({"b"}, rosenbrock_model, variants);
  }
  if (entries.find("C") == nullptr) return variants;
  const auto negated = [](Arrays arrays) {
    for (Terms& row : arrays.matrices.at("C")) {
      for (Term& entry : row) entry = entry * -1;
    }
    return rosenbrock_model(std::move(arrays));
  };
  variants.push_back({{"scale", "every entry of C has the wrong sign", "", "-1", "1"}, negated});
  if (entries.find("m_error") == nullptr) return variants;
  const auto subtracted = [](Arrays arrays) {
    Terms& row = arrays.vectors.at("m_error");
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = arrays.vectors.at("m")[i] - row[i];
    return rosenbrock_model(std::move(arrays));
  };
  variants.push_back({{"error-weights", "m_error holds the embedded weights, and not m minus them"},
                      subtracted,
                      2});
  return variants;
}

}  // namespace

Family rosenbrock_family() { return {rosenbrock_model, rosenbrock_rearrangements}; }

}  // namespace rkproof
