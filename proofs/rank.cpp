#include "claim.hpp"
#include "rkproof/algebra/row_basis.hpp"

namespace rkproof::proofs {
namespace {

/// The rows and columns of a largest non-singular submatrix.
Json largest_minor(const FactoredMatrix<Rational>& matrix) {
  // The left factor is the pivot columns of the matrix, so independent rows of it give the minor.
  const FactoredMatrix<Rational> factors = matrix.minimal();
  Json minor{{"rows", Json::array()}, {"columns", Json::array()}};
  for (const auto& row : factors.right) minor["columns"].push_back(row.back().index + 1);
  RowBasis<Rational> basis(factors.right.size());
  for (std::size_t i = 0; i < factors.rows(); ++i) {
    if (basis.insert(factors.left[i])) minor["rows"].push_back(i + 1);
  }
  return minor;
}

}  // namespace

Claim prove_rank(const Subject& subject) {
  const Json minor = largest_minor(subject.array.A);
  const Json extended_minor = largest_minor(subject.array.A.with_row(subject.array.b));
  const auto rank = static_cast<int>(minor["rows"].size());
  const auto extended_rank = static_cast<int>(extended_minor["rows"].size());
  return {"rank",
          "A has rank R - 1, and A with the row b beneath it has rank R.",
          rank == subject.order - 1 && extended_rank == subject.order,
          {{"rank", rank},
           {"extended_rank", extended_rank},
           {"nonsingular_minor", minor},
           {"extended_nonsingular_minor", extended_minor}}};
}

Claim published_rank_claim(const Subject& subject, const Claim& rank) {
  const Json& found = rank.evidence.at("rank");
  return {"rank-as-published",
          "A has rank R.",
          found == subject.order,
          {{"rank", found}, {"published_rank", subject.order}}};
}

}  // namespace rkproof::proofs
