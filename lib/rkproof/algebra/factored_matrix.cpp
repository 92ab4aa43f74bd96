#include "rkproof/algebra/factored_matrix.hpp"

#include <algorithm>

#include "rkproof/algebra/row_basis.hpp"

namespace rkproof {
namespace {

template <class F>
RowBasis<F> basis_of_rows(const SparseMatrix<F>& matrix, std::size_t columns) {
  RowBasis<F> basis(columns);
  for (const SparseVector<F>& row : matrix) basis.insert(row);
  return basis;
}

template <class F>
FactoredMatrix<F> minimal_factors(std::size_t columns, SparseMatrix<F> left,
                                  const SparseMatrix<F>& right) {
  // First make the rows of the right factor independent, then the columns of the left one.
  const RowBasis<F> outer = basis_of_rows(right, columns);
  multiply_in_place(left, outer.coordinates(right), outer.rank());
  const RowBasis<F> inner = basis_of_rows(left, outer.rank());
  if (inner.rank() == outer.rank()) return {columns, std::move(left), outer.rows()};
  return {columns, inner.coordinates(left), multiply(inner.rows(), outer.rows(), columns)};
}

/// A k with M^k = 0 if M is nilpotent at all: one more than the longest chain of non-zero entries
/// when M is strictly lower triangular, and otherwise its size.
template <class F>
std::size_t nilpotency_bound(const SparseMatrix<F>& matrix) {
  std::vector<std::size_t> chain(matrix.size(), 1);
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (const auto& entry : matrix[i]) {
      if (entry.index >= i) return matrix.size();
      chain[i] = std::max(chain[i], chain[entry.index] + 1);
    }
  }
  return chain.empty() ? 0 : std::ranges::max(chain);
}

}  // namespace

template <class F>
FactoredMatrix<F> FactoredMatrix<F>::of_rows(SparseMatrix<F> rows, std::size_t columns) {
  SparseMatrix<F> identity(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) identity[i].push_back({i, F(1)});
  return {columns, std::move(identity), std::move(rows)};
}

template <class F>
FactoredMatrix<F> FactoredMatrix<F>::minimal() const& {
  return minimal_factors(columns, left, right);
}

template <class F>
FactoredMatrix<F> FactoredMatrix<F>::minimal() && {
  return minimal_factors(columns, std::move(left), right);
}

template <class F>
bool FactoredMatrix<F>::is_minimal() const {
  RowBasis<F> basis(columns);
  return std::ranges::all_of(right, [&](const auto& row) { return basis.insert(row); }) &&
         basis.rows() == right && basis_of_rows(left, right.size()).rank() == right.size();
}

template <class F>
FactoredMatrix<F> FactoredMatrix<F>::with_row(const std::vector<F>& row) const {
  FactoredMatrix result = *this;
  result.left.push_back({{right.size(), F(1)}});
  result.right.push_back(to_sparse(row));
  return result;
}

template <class F>
std::optional<int> FactoredMatrix<F>::nilpotency_index() const {
  // With A = UV minimal and M = VU, A^(k+1) = U M^k V is zero exactly when M^k is.
  if (!is_minimal()) return minimal().nilpotency_index();
  const std::size_t size = right.size();
  const SparseMatrix<F> small = multiply(right, left, size);
  const std::size_t bound = nilpotency_bound(small);
  std::size_t longest = 0;
  // A chain as long as the bound settles it: either the pattern of M allows no longer one, or the
  // chain spans the whole space.
  for (std::size_t j = 0; j < size && longest < bound; ++j) {
    std::vector<F> x(size);
    x[j] = 1;
    std::size_t steps = 0;
    while (!std::ranges::all_of(x, [](const F& value) { return value.is_zero(); })) {
      if (steps++ == bound) return std::nullopt;
      x = multiply(small, x);
    }
    longest = std::max(longest, steps);
  }
  return static_cast<int>(longest) + 1;
}

FactoredMatrix<Rational> with_whole_left_factor(const FactoredMatrix<Rational>& matrix) {
  // A column is above/below times its integers.
  std::vector<Integer> above(matrix.right.size(), 0);
  std::vector<Integer> below(matrix.right.size(), 1);
  for (const auto& row : matrix.left) {
    for (const auto& [k, value] : row) {
      mpz_ptr divisor = above[k].backend().data();
      mpz_ptr multiple = below[k].backend().data();
      mpq_srcptr x = value.backend().data();
      if (mpz_divisible_p(mpq_numref(x), divisor) == 0) mpz_gcd(divisor, divisor, mpq_numref(x));
      if (mpz_divisible_p(multiple, mpq_denref(x)) == 0) mpz_lcm(multiple, multiple, mpq_denref(x));
    }
  }
  FactoredMatrix<Rational> result{matrix.columns, {}, {}};
  Integer cofactor;
  for (const auto& row : matrix.left) {
    SparseVector<Rational>& whole = result.left.emplace_back(row.size());
    for (std::size_t n = 0; n < row.size(); ++n) {
      const std::size_t k = whole[n].index = row[n].index;
      mpq_srcptr x = row[n].value.backend().data();
      mpz_ptr entry = mpq_numref(whole[n].value.backend().data());
      mpz_divexact(cofactor.backend().data(), below[k].backend().data(), mpq_denref(x));
      mpz_divexact(entry, mpq_numref(x), above[k].backend().data());
      mpz_mul(entry, entry, cofactor.backend().data());
    }
  }
  for (std::size_t k = 0; k < matrix.right.size(); ++k) {
    SparseVector<Rational>& row = result.right.emplace_back();
    if (above[k].is_zero()) continue;
    row = matrix.right[k];
    const Rational scale = ratio(above[k], below[k]);
    for (auto& entry : row) entry.value *= scale;
  }
  return result;
}

template struct FactoredMatrix<Rational>;
template struct FactoredMatrix<Surd>;

}  // namespace rkproof
