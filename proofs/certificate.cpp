#include "certificate.hpp"

namespace rkproof::proofs {
namespace {

/// A list with one item on each line, written as it is made.
template <class Item>
void write_lines(std::ostream& out, const char* key, std::size_t count, Item item) {
  out << " \"" << key << "\": [";
  for (std::size_t i = 0; i < count; ++i) out << (i == 0 ? "\n  " : ",\n  ") << to_strings(item(i));
  out << "],\n";
}

/// x_1 to x_(R-1), where U x_n is the stage vector of the tall tree with n nodes times its density.
/// The rechecker confirms that every tree with n nodes has that same vector.
std::vector<std::vector<Rational>> tree_vectors(const Subject& subject) {
  const FactoredMatrix<Rational>& matrix = subject.array.A;
  std::vector<std::vector<Rational>> vectors;
  std::vector<Rational> stage_vector(matrix.columns, 1);
  for (int n = 1; n < subject.order; ++n) {
    std::vector<Rational>& x = vectors.emplace_back(multiply(matrix.right, stage_vector));
    for (Rational& entry : x) entry *= n;
    stage_vector = multiply(matrix.left, x);
  }
  return vectors;
}

}  // namespace

void write_certificate(std::ostream& out, const Subject& subject, const Results& results) {
  const ButcherArray& array = subject.array;
  const auto write_value = [&](const char* key, const Json& value) {
    out << " \"" << key << "\": " << value << ",\n";
  };
  const auto rank_witness = [&](const char* rank, const char* minor) {
    const Json& evidence = results.claim("rank").evidence;
    Json witness{{"value", evidence.at(rank)}};
    witness.update(evidence.at(minor));
    return witness;
  };
  const Json& nilpotency = results.claim("nilpotency").evidence;
  const Json& order = results.claim("order").evidence;
  const std::vector<std::vector<Rational>> vectors = tree_vectors(subject);

  out << "{\n";
  write_value("format", 1);
  write_value("kind", "rkproof-certificate");
  write_value("order", subject.order);
  write_value("stages", array.stages());
  write_lines(out, "stencils", subject.scheme.stencils.size() - 1,
              [&](std::size_t i) { return subject.scheme.stencils[i + 1]; });
  write_lines(out, "U", array.stages(),
              [&](std::size_t i) { return to_dense(array.A.left[i], array.A.right.size()); });
  write_lines(out, "V", array.A.right.size(),
              [&](std::size_t i) { return to_dense(array.A.right[i], array.stages()); });
  write_value("b", to_strings(array.b));
  write_value("c", to_strings(array.c));
  write_value("rank", rank_witness("rank", "nonsingular_minor"));
  write_value("extended_rank", rank_witness("extended_rank", "extended_nonsingular_minor"));
  write_value("nilpotency_index", {{"value", nilpotency.at("index")},
                                   {"row", nilpotency.at("witness").at("row")},
                                   {"column", nilpotency.at("witness").at("column")},
                                   {"entry", nilpotency.at("witness").at("value")}});
  write_value("stability_polynomial",
              results.claim("stability-polynomial").evidence.at("coefficients"));
  write_lines(out, "tree_vectors", vectors.size(), [&](std::size_t i) { return vectors[i]; });
  out << " \"classical_order\": "
      << Json{{"value", order.at("order")},
              {"failing_tree", order.at("failing_tree").at("children")},
              {"failing_value", order.at("failing_tree").at("found")}}
      << "\n}\n";
}

}  // namespace rkproof::proofs
