#include "claim.hpp"
#include "rkproof/algebra/row_basis.hpp"

namespace rkproof::proofs {
namespace {

/// The rows and columns of a largest non-singular submatrix, counted from 0.
struct Minor {
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
};

Minor largest_minor(const FactoredMatrix<Rational>& factors) {
  if (!factors.is_minimal()) return largest_minor(factors.minimal());
  // The left factor is the pivot columns of the matrix, so independent rows of it give the minor.
  Minor minor;
  for (const auto& row : factors.right) minor.columns.push_back(row.back().index);
  RowBasis<Rational> basis(factors.right.size());
  for (std::size_t i = 0; i < factors.rows(); ++i) {
    if (basis.insert(factors.left[i])) minor.rows.push_back(i);
  }
  return minor;
}

/// The same for A with b beneath it. The rows of A's own minor span all the others.
Minor largest_extended_minor(const ButcherArray& array, std::vector<std::size_t> rows) {
  FactoredMatrix<Rational> spanning{array.A.columns, {}, array.A.right};
  for (const std::size_t i : rows) spanning.left.push_back(array.A.left[i]);
  rows.push_back(array.A.rows());
  Minor minor = largest_minor(spanning.with_row(array.b));
  for (std::size_t& i : minor.rows) i = rows[i];
  return minor;
}

Json minor_json(const Minor& minor) {
  Json json{{"rows", Json::array()}, {"columns", Json::array()}};
  for (const std::size_t i : minor.rows) json["rows"].push_back(i + 1);
  for (const std::size_t j : minor.columns) json["columns"].push_back(j + 1);
  return json;
}

}  // namespace

Claim prove_rank(const Subject& subject) {
  const Minor minor = largest_minor(subject.array.A);
  const Minor extended_minor = largest_extended_minor(subject.array, minor.rows);
  const auto rank = static_cast<int>(minor.rows.size());
  const auto extended_rank = static_cast<int>(extended_minor.rows.size());
  return {"rank",
          "A has rank R - 1, and A with the row b beneath it has rank R.",
          rank == subject.order - 1 && extended_rank == subject.order,
          {{"rank", rank},
           {"extended_rank", extended_rank},
           {"nonsingular_minor", minor_json(minor)},
           {"extended_nonsingular_minor", minor_json(extended_minor)}}};
}

Claim published_rank_claim(const Subject& subject, const Claim& rank) {
  const Json& found = rank.evidence.at("rank");
  return {"rank-as-published",
          "A has rank R.",
          found == subject.order,
          {{"rank", found}, {"published_rank", subject.order}}};
}

}  // namespace rkproof::proofs
