#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rkproof/algebra/sparse.hpp"

namespace rkproof {

/// The matrix left * right, over Rational or Surd. With few rows in `right`, its storage and its
/// products with vectors grow with its side and not with its area.
template <class F>
struct FactoredMatrix {
  std::size_t columns = 0;
  SparseMatrix<F> left;
  SparseMatrix<F> right;

  /// Any matrix, as the identity times itself.
  static FactoredMatrix of_rows(SparseMatrix<F> rows, std::size_t columns);

  std::size_t rows() const { return left.size(); }
  std::vector<F> row(std::size_t i) const { return combine_rows(left[i], right, columns); }
  std::vector<F> operator*(const std::vector<F>& x) const {
    return multiply(left, multiply(right, x));
  }

  /// The same matrix, with `right` the reduced echelon basis of its rows (see RowBasis) and `left`
  /// its pivot columns. Equal matrices have equal minimal factors, and right.size() is the rank.
  FactoredMatrix minimal() const&;
  FactoredMatrix minimal() &&;
  bool is_minimal() const;

  std::size_t rank() const { return minimal().right.size(); }

  /// This matrix with one more row beneath it.
  FactoredMatrix with_row(const std::vector<F>& row) const;

  /// The least k with A^k = 0, if there is one. The matrix is square.
  std::optional<int> nilpotency_index() const;
};

/// The same matrix, with each column of `left` scaled to coprime integers. Minimal factors hold
/// long fractions that cancel only in their product, so products with vectors are quicker in this
/// form.
FactoredMatrix<Rational> with_whole_left_factor(const FactoredMatrix<Rational>& matrix);

}  // namespace rkproof
