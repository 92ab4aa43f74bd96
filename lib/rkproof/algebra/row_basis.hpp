#pragma once

#include <cstddef>
#include <map>

#include "rkproof/algebra/sparse.hpp"

namespace rkproof {

/// The reduced echelon basis of the span of some rows, by exact elimination over Rational or Surd.
/// A row's pivot is its last non-zero entry and equals 1. The basis depends on the span alone.
template <class F>
class RowBasis {
 public:
  explicit RowBasis(std::size_t columns) : columns_(columns) {}

  /// Adds a row to the span; false if it was there already.
  bool insert(const SparseVector<F>& row);

  std::size_t rank() const { return rows_.size(); }

  /// By increasing pivot.
  SparseMatrix<F> rows() const;

  /// For each row of a matrix within the span, its coefficients in rows(): its pivot entries.
  SparseMatrix<F> coordinates(const SparseMatrix<F>& matrix) const;

 private:
  std::size_t columns_;
  std::map<std::size_t, SparseVector<F>> rows_;  ///< By pivot.
  /// So many columns from the first are pivots, so any row that ends among them is in the span.
  std::size_t leading_pivots_ = 0;
};

}  // namespace rkproof
