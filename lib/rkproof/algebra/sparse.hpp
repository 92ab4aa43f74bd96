#pragma once

#include <cstddef>
#include <vector>

#include "rkproof/number/arithmetic.hpp"

namespace rkproof {

template <class F>
struct SparseEntry {
  std::size_t index;
  F value;
  friend bool operator==(const SparseEntry&, const SparseEntry&) = default;
};

/// The non-zero entries, by increasing index.
template <class F>
using SparseVector = std::vector<SparseEntry<F>>;

/// A list of rows.
template <class F>
using SparseMatrix = std::vector<SparseVector<F>>;

template <class F>
SparseVector<F> to_sparse(std::vector<F> dense) {
  SparseVector<F> result;
  for (std::size_t i = 0; i < dense.size(); ++i) {
    if (!dense[i].is_zero()) result.push_back({i, std::move(dense[i])});
  }
  return result;
}

template <class F>
std::vector<F> to_dense(const SparseVector<F>& sparse, std::size_t size) {
  std::vector<F> result(size);
  for (const auto& [index, value] : sparse) result[index] = value;
  return result;
}

// As the templates below, but each sum is reduced to lowest terms once and not term by term.
Rational dot(const SparseVector<Rational>& row, const std::vector<Rational>& x);
std::vector<Rational> combine_rows(const SparseVector<Rational>& coefficients,
                                   const SparseMatrix<Rational>& matrix, std::size_t columns);
SparseMatrix<Rational> multiply(const SparseMatrix<Rational>& left,
                                const SparseMatrix<Rational>& right, std::size_t columns);
void multiply_in_place(SparseMatrix<Rational>& left, const SparseMatrix<Rational>& right,
                       std::size_t columns);

template <class F>
F dot(const SparseVector<F>& row, const std::vector<F>& x) {
  F sum(0);
  for (const auto& [index, value] : row) {
    if (!x[index].is_zero()) add_product(sum, value, x[index]);
  }
  return sum;
}

/// Matrix times column.
template <class F>
std::vector<F> multiply(const SparseMatrix<F>& matrix, const std::vector<F>& x) {
  std::vector<F> result;
  result.reserve(matrix.size());
  for (const SparseVector<F>& row : matrix) result.push_back(dot(row, x));
  return result;
}

/// Row times matrix: the combination of the matrix's rows, which have `columns` entries.
template <class F>
std::vector<F> combine_rows(const SparseVector<F>& coefficients, const SparseMatrix<F>& matrix,
                            std::size_t columns) {
  std::vector<F> result(columns);
  for (const auto& [row, coefficient] : coefficients) {
    for (const auto& [index, value] : matrix[row]) add_product(result[index], coefficient, value);
  }
  return result;
}

/// left times right, where right has `columns` columns.
template <class F>
SparseMatrix<F> multiply(const SparseMatrix<F>& left, const SparseMatrix<F>& right,
                         std::size_t columns) {
  SparseMatrix<F> result;
  result.reserve(left.size());
  for (const auto& row : left) result.push_back(to_sparse(combine_rows(row, right, columns)));
  return result;
}

/// left = left times right, without holding both.
template <class F>
void multiply_in_place(SparseMatrix<F>& left, const SparseMatrix<F>& right, std::size_t columns) {
  for (auto& row : left) row = to_sparse(combine_rows(row, right, columns));
}

}  // namespace rkproof
