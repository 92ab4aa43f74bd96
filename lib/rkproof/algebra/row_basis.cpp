#include "rkproof/algebra/row_basis.hpp"

#include <algorithm>

namespace rkproof {
namespace {

/// target -= factor * row.
template <class F>
void subtract_multiple(std::vector<F>& target, const F& factor, const SparseVector<F>& row) {
  const F negated = -factor;
  for (const auto& [index, value] : row) add_product(target[index], negated, value);
}

}  // namespace

template <class F>
bool RowBasis<F>::insert(const SparseVector<F>& row) {
  if (row.empty() || row.back().index < leading_pivots_) return false;
  std::vector<F> work;
  for (const auto& [index, value] : row) {
    const auto found = rows_.find(index);
    if (found == rows_.end()) continue;
    if (work.empty()) work = to_dense(row, row.back().index + 1);
    subtract_multiple(work, value, found->second);
  }
  SparseVector<F> residue = work.empty() ? row : to_sparse(std::move(work));
  if (residue.empty()) return false;

  const std::size_t pivot = residue.back().index;
  const F inverse = F(1) / residue.back().value;
  for (auto& entry : residue) entry.value *= inverse;
  for (auto later = rows_.upper_bound(pivot); later != rows_.end(); ++later) {
    SparseVector<F>& other = later->second;
    const auto entry = std::ranges::lower_bound(other, pivot, {}, &SparseEntry<F>::index);
    if (entry->index != pivot) continue;
    work = to_dense(other, later->first + 1);
    subtract_multiple(work, entry->value, residue);
    other = to_sparse(std::move(work));
  }
  rows_.emplace(pivot, std::move(residue));
  while (rows_.contains(leading_pivots_)) ++leading_pivots_;
  return true;
}

template <class F>
SparseMatrix<F> RowBasis<F>::rows() const {
  SparseMatrix<F> result;
  for (const auto& entry : rows_) result.push_back(entry.second);
  return result;
}

template <class F>
SparseMatrix<F> RowBasis<F>::coordinates(const SparseMatrix<F>& matrix) const {
  std::vector<std::size_t> position(columns_, rank());
  std::size_t next = 0;
  for (const auto& entry : rows_) position[entry.first] = next++;
  SparseMatrix<F> result(matrix.size());
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (const auto& [index, value] : matrix[i]) {
      if (position[index] < rank()) result[i].push_back({position[index], value});
    }
  }
  return result;
}

template class RowBasis<Rational>;
template class RowBasis<Surd>;

}  // namespace rkproof
