#pragma once

#include <vector>

#include "rkproof/algebra/polynomial.hpp"
#include "rkproof/algebra/sparse.hpp"
#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/analysis/ball.hpp"

/// Linear algebra within a budget, over Surd or Ball.
namespace rkproof {

/// The exact counterpart of vanishes(Ball).
inline bool vanishes(const Surd& x) { return x.is_zero(); }

/// One value that is surely not zero settles it, whatever the doubt about the others.
template <class F>
bool all_vanish(const std::vector<F>& values) {
  return std::ranges::all_of(values, [](const F& x) { return x.sign() == 0; }) &&
         std::ranges::all_of(values, [](const F& x) { return vanishes(x); });
}

template <class F>
F dot(const SparseVector<F>& row, const std::vector<F>& x, WorkBudget& budget) {
  F sum(0);
  budget.spend(static_cast<double>(row.size()) / 16);
  for (const auto& [index, value] : row) {
    if (x[index].is_zero()) continue;
    add_product(sum, value, x[index]);
    budget.charge(sum);
  }
  return sum;
}

template <class F>
std::vector<F> multiply(const SparseMatrix<F>& matrix, const std::vector<F>& x,
                        WorkBudget& budget) {
  std::vector<F> result;
  result.reserve(matrix.size());
  budget.spend(static_cast<double>(matrix.size()));
  for (const SparseVector<F>& row : matrix) result.push_back(dot(row, x, budget));
  return result;
}

template <class F>
std::vector<F> combine_rows(const SparseVector<F>& coefficients, const SparseMatrix<F>& matrix,
                            std::size_t columns, WorkBudget& budget) {
  std::vector<F> result(columns);
  budget.spend(static_cast<double>(columns));
  for (const auto& [row, coefficient] : coefficients) {
    for (const auto& [index, value] : matrix[row]) {
      add_product(result[index], coefficient, value);
      budget.charge(result[index]);
    }
  }
  return result;
}

template <class F>
SparseMatrix<F> multiply(const SparseMatrix<F>& left, const SparseMatrix<F>& right,
                         std::size_t columns, WorkBudget& budget) {
  SparseMatrix<F> result;
  for (const auto& row : left) {
    result.push_back(to_sparse(combine_rows(row, right, columns, budget)));
  }
  return result;
}

template <class F>
F entry_at(const SparseVector<F>& row, std::size_t index) {
  const auto place = std::ranges::lower_bound(row, index, {}, &SparseEntry<F>::index);
  return place != row.end() && place->index == index ? place->value : F(0);
}

template <class F>
F trace(const SparseMatrix<F>& matrix) {
  F sum(0);
  for (std::size_t i = 0; i < matrix.size(); ++i) sum += entry_at(matrix[i], i);
  return sum;
}

/// The first `length` coefficients of a * b.
template <class F>
Polynomial<F> truncated_product(const std::vector<F>& a, const std::vector<F>& b,
                                std::size_t length, WorkBudget& budget) {
  std::vector<F> result(length);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size() && i + j < length; ++j) {
      add_product(result[i + j], a[i], b[j]);
      budget.charge(result[i + j]);
    }
  }
  return Polynomial<F>(std::move(result));
}

/// p(-x).
template <class F>
Polynomial<F> mirrored(const Polynomial<F>& p) {
  std::vector<F> result = p.coefficients();
  for (std::size_t k = 1; k < result.size(); k += 2) result[k] = -result[k];
  return Polynomial<F>(std::move(result));
}

/// det(I - zM) of a square matrix.
template <class F>
Polynomial<F> resolvent_determinant(const SparseMatrix<F>& matrix, WorkBudget& budget) {
  const std::size_t size = matrix.size();
  bool triangular = true;
  for (std::size_t i = 0; i < size; ++i) {
    triangular = triangular && (matrix[i].empty() || matrix[i].back().index <= i);
  }
  if (triangular) {
    Polynomial<F> product(F(1));
    for (std::size_t i = 0; i < size; ++i) {
      const std::vector<F>& so_far = product.coefficients();
      product =
          truncated_product(so_far, {F(1), -entry_at(matrix[i], i)}, so_far.size() + 1, budget);
    }
    return product;
  }
  // Newton's identities: k d_k = -(sum of d_(k-j) trace(M^j) over j = 1..k).
  std::vector<F> traces{F(0)};
  std::vector<F> d{F(1)};
  SparseMatrix<F> raised = matrix;
  for (std::size_t k = 1; k <= size; ++k) {
    if (k > 1) raised = multiply(raised, matrix, size, budget);
    traces.push_back(trace(raised));
    F sum(0);
    for (std::size_t j = 1; j <= k; ++j) add_product(sum, d[k - j], traces[j]);
    d.push_back(-sum / F(static_cast<long>(k)));
  }
  return Polynomial<F>(std::move(d));
}

}  // namespace rkproof
