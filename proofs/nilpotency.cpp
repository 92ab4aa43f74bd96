#include "claim.hpp"

namespace rkproof::proofs {
namespace {

/// A non-zero entry of A^exponent = U (VU)^(exponent - 1) V, column by column; null if there is
/// none.
Json nonzero_entry_of_power(const FactoredMatrix<Rational>& matrix, int exponent) {
  const SparseMatrix<Rational> small = multiply(matrix.right, matrix.left, matrix.right.size());
  for (std::size_t column = 0; column < matrix.columns; ++column) {
    std::vector<Rational> x(matrix.columns);
    x[column] = 1;
    if (exponent > 0) {
      x = multiply(matrix.right, x);
      for (int k = 1; k < exponent; ++k) x = multiply(small, x);
      x = multiply(matrix.left, x);
    }
    const SparseVector<Rational> entries = to_sparse(std::move(x));
    if (entries.empty()) continue;
    return {{"power", exponent},
            {"row", entries.front().index + 1},
            {"column", column + 1},
            {"value", to_string(entries.front().value)}};
  }
  return nullptr;
}

}  // namespace

Claim prove_nilpotency(const Subject& subject) {
  const std::optional<int> index = subject.array.A.nilpotency_index();
  const Json witness = index ? nonzero_entry_of_power(subject.array.A, *index - 1) : Json(nullptr);
  return {"nilpotency",
          "A^R = 0, and A^(R-1) is not.",
          index == subject.order && !witness.is_null(),
          {{"index", index ? Json(*index) : Json(nullptr)}, {"witness", witness}}};
}

}  // namespace rkproof::proofs
