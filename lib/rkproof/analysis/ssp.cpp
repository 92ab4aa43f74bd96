#include "rkproof/analysis/ssp.hpp"

#include "rkproof/analysis/descent.hpp"
#include "rkproof/analysis/matrix_work.hpp"

namespace rkproof {
namespace {

/// The square matrix K, with empty rows for the stages that the result does not depend on. Nothing
/// if it has a negative entry, which most methods show before much of it is written out.
template <class F>
std::optional<SparseMatrix<F>> nonnegative_used_rows(const ExactMethod<F>& method,
                                                     WorkBudget& budget) {
  const std::size_t s = method.stages();
  SparseMatrix<F> rows(s + 1);
  std::vector<bool> used(s);
  for (std::vector<std::size_t> pending{s}; !pending.empty();) {
    const std::size_t i = pending.back();
    pending.pop_back();
    rows[i] =
        to_sparse(i == s ? method.b : combine_rows(method.A.left[i], method.A.right, s, budget));
    for (const auto& [j, value] : rows[i]) {
      if (value.sign() < 0) return std::nullopt;
      if (!used[j]) pending.push_back(j);
      used[j] = true;
    }
  }
  return rows;
}

/// The entries of det(I + rK) (I + rK)^-1 x, which are polynomials in r of degree below K's size.
template <class F>
std::vector<Polynomial<F>> adjugate_times(const SparseMatrix<F>& K, const Polynomial<F>& det,
                                          std::vector<F> x, WorkBudget& budget) {
  std::vector<std::vector<F>> series(K.size());
  for (std::size_t k = 0; k < K.size(); ++k) {
    if (std::ranges::all_of(x, &F::is_zero)) break;
    for (std::size_t i = 0; i < K.size(); ++i) series[i].push_back(k % 2 == 0 ? x[i] : -x[i]);
    x = multiply(K, x, budget);
  }
  std::vector<Polynomial<F>> entries;
  entries.reserve(series.size());
  for (const std::vector<F>& terms : series) {
    entries.push_back(truncated_product(det.coefficients(), terms, K.size(), budget));
  }
  return entries;
}

}  // namespace

template <class F>
Figure ssp_coefficient(const ExactMethod<F>& method, WorkBudget& budget) {
  const std::optional<SparseMatrix<F>> K = nonnegative_used_rows(method, budget);
  if (!K) return {Surd()};
  // While the conditions hold, (I + rK)^-1 is bounded, so the determinant stays positive.
  const Polynomial<F> det = mirrored(resolvent_determinant(*K, budget));
  Descent<F> descent(budget);
  const auto require_nonnegative = [&](std::vector<F> x) {
    if (descent.is_zero()) return;
    for (const Polynomial<F>& entry : adjugate_times(*K, det, std::move(x), budget)) {
      descent.add(entry);
    }
  };
  require_nonnegative(std::vector<F>(K->size(), F(1)));
  for (std::size_t j = 0; j < method.stages(); ++j) {
    std::vector<F> column;
    for (const SparseVector<F>& row : *K) column.push_back(entry_at(row, j));
    require_nonnegative(std::move(column));
  }
  return descent.figure();
}

template Figure ssp_coefficient(const ExactMethod<Surd>&, WorkBudget&);
template Figure ssp_coefficient(const ExactMethod<Ball>&, WorkBudget&);

}  // namespace rkproof
