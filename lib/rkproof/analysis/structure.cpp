#include "rkproof/analysis/structure.hpp"

#include "rkproof/analysis/matrix_work.hpp"

namespace rkproof {
namespace {

/// Exact elimination is cheapest on short pivots, and rounded elimination safest on large ones.
bool is_better_pivot(const Surd& a, const Surd& b) { return bit_size(a) < bit_size(b); }
bool is_better_pivot(const Ball& a, const Ball& b) { return a.size() > b.size(); }

/// Two entries of a table. Equal numbers round alike, so the same digits count as equal.
Surd difference_of(const Surd& a, const Surd& b) { return a - b; }
Ball difference_of(const Ball& a, const Ball& b) { return a.middle() == b.middle() ? 0 : a - b; }

/// A sequence of conditions can start to fail too faintly to be seen. So those before the first
/// visible miss count as met only if that miss stands well clear of the rounding.
bool is_clear_miss(const Surd& x) { return !x.is_zero(); }
bool is_clear_miss(const Ball& x) { return x.size() > x.radius() * 100; }

template <class F>
std::vector<F> all_entries(const std::vector<std::vector<F>>& matrix) {
  std::vector<F> entries;
  for (const std::vector<F>& row : matrix) entries.insert(entries.end(), row.begin(), row.end());
  return entries;
}

/// Whether none is negative.
template <class F>
bool none_negative(const std::vector<F>& values) {
  return std::ranges::none_of(values, [](const F& x) { return x.sign() < 0; }) &&
         std::ranges::all_of(values, [](const F& x) { return x.sign() > 0 || vanishes(x); });
}

/// Takes from `row` the multiple of `pivot` that clears its entry in `column`.
template <class F>
void clear_with_pivot(std::vector<F>& row, const std::vector<F>& pivot, std::size_t column,
                      WorkBudget& budget) {
  if (row[column].is_zero()) return;
  const F factor = -row[column] / pivot[column];
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (pivot[j].is_zero()) continue;
    add_product(row[j], factor, pivot[j]);
    budget.charge(row[j]);
  }
  row[column] = F(0);
}

/// By symmetric elimination: once no positive diagonal entry is left, nothing may be left.
template <class F>
bool is_semidefinite(std::vector<std::vector<F>> m, WorkBudget& budget) {
  for (;;) {
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < m.size(); ++i) {
      if (m[i][i].sign() > 0 && (!best || is_better_pivot(m[i][i], m[*best][*best]))) best = i;
    }
    if (!best) {
      std::vector<F> diagonal(m.size());
      for (std::size_t i = 0; i < m.size(); ++i) diagonal[i] = m[i][i];
      return none_negative(diagonal) && all_vanish(all_entries(m));
    }
    const std::vector<F> pivot = std::exchange(m[*best], std::vector<F>(m.size()));
    for (std::vector<F>& row : m) clear_with_pivot(row, pivot, *best, budget);
  }
}

/// The largest k for which misses(k, c^(k-1)) vanish from 1 on, given that they do up to `known`.
/// Each side of an assumption, times k, obeys a linear recurrence in k of order at most 2s + 2, so
/// that many cases settle all.
template <class F, class Misses>
int last_holding(const std::vector<F>& c, int known, WorkBudget& budget, Misses misses) {
  std::vector<F> powers(c.size(), F(1));
  for (int k = 1; k <= 2 * std::ssize(c) + 2; ++k) {
    if (k > known) {
      const std::vector<F> missed = misses(F(k), powers);
      if (!all_vanish(missed)) {
        const auto clear = [](const F& x) { return is_clear_miss(x); };
        if (k > known + 1 && std::ranges::none_of(missed, clear)) fail_for_want_of_digits();
        return k - 1;
      }
    }
    for (std::size_t i = 0; i < c.size(); ++i) budget.charge(powers[i] *= c[i], 4);
  }
  return Assumptions::always;
}

/// One more than the longest chain of entries if the matrix is strictly lower triangular, and
/// otherwise its size: no index of nilpotency is larger.
template <class F>
int longest_possible_chain(const SparseMatrix<F>& matrix) {
  std::vector<int> chain(matrix.size(), 1);
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (const auto& entry : matrix[i]) {
      if (entry.index >= i) return static_cast<int>(matrix.size());
      chain[i] = std::max(chain[i], chain[entry.index] + 1);
    }
  }
  return std::ranges::max(chain);
}

}  // namespace

template <class F>
const char* kind_of(const ExactMethod<F>& method) {
  // One factor is the identity or the two are minimal, so a row ends where its last term does.
  bool on_diagonal = false;
  bool above_diagonal = false;
  for (std::size_t i = 0; i < method.stages(); ++i) {
    for (const auto& term : method.A.left[i]) {
      const SparseVector<F>& row = method.A.right[term.index];
      on_diagonal = on_diagonal || (!row.empty() && row.back().index == i);
      above_diagonal = above_diagonal || (!row.empty() && row.back().index > i);
    }
  }
  if (above_diagonal) return "implicit";
  return on_diagonal ? "diagonally implicit" : "explicit";
}

template <class F>
bool is_stiffly_accurate(const ExactMethod<F>& method) {
  std::vector<F> row = method.A.row(method.stages() - 1);
  for (std::size_t j = 0; j < row.size(); ++j) row[j] = difference_of(row[j], method.b[j]);
  return all_vanish(row);
}

template <class F>
bool is_first_same_as_last(const ExactMethod<F>& method) {
  return all_vanish(method.A.row(0)) && is_stiffly_accurate(method);
}

template <class F>
Assumptions simplifying_assumptions(const ExactMethod<F>& method, int order, WorkBudget& budget) {
  const std::size_t s = method.stages();
  const FactoredMatrix<F>& A = method.A;
  const auto times_a = [&](const std::vector<F>& x) {
    return multiply(A.left, multiply(A.right, x, budget), budget);
  };
  const std::vector<F> c = times_a(std::vector<F>(s, F(1)));
  const SparseVector<F> b = to_sparse(method.b);
  Assumptions result;
  // B(k) is among the conditions of order k, and no rule of s points has B(2s + 1).
  result.B = order;
  if (order < static_cast<int>(2 * s)) {
    result.B = last_holding(c, order, budget, [&](const F& k, const std::vector<F>& powers) {
      return std::vector<F>{k * dot(b, powers, budget) - F(1)};
    });
    if (result.B > static_cast<int>(2 * s)) fail_for_want_of_digits();
  }
  // C(1) is the definition of c.
  result.C = last_holding(c, 1, budget, [&](const F& k, const std::vector<F>& powers) {
    std::vector<F> defect = times_a(powers);
    for (std::size_t i = 0; i < s; ++i) defect[i] = k * defect[i] - c[i] * powers[i];
    return defect;
  });
  result.D = last_holding(c, 0, budget, [&](const F& k, const std::vector<F>& powers) {
    SparseVector<F> row = b;
    for (auto& [index, value] : row) value *= powers[index];
    row = to_sparse(combine_rows(row, A.left, A.right.size(), budget));
    std::vector<F> defect = combine_rows(row, A.right, s, budget);
    for (std::size_t j = 0; j < s; ++j) {
      defect[j] = k * defect[j] - method.b[j] * (F(1) - c[j] * powers[j]);
    }
    return defect;
  });
  return result;
}

template <class F>
QuadraticStability quadratic_stability(const ExactMethod<F>& method, WorkBudget& budget) {
  const std::vector<F>& b = method.b;
  std::vector<std::vector<F>> m;
  for (std::size_t i = 0; i < b.size(); ++i) {
    m.push_back(combine_rows(method.A.left[i], method.A.right, b.size(), budget));
    // This rules out every explicit method before its matrix is written out.
    if ((b[i] * (F(2) * m[i][i] - b[i])).sign() < 0) return {};
    for (std::size_t j = 0; j <= i; ++j) {
      const F entry = b[i] * m[i][j] + b[j] * m[j][i] - b[i] * b[j];
      budget.charge(entry, 3);
      m[i][j] = m[j][i] = entry;
    }
  }
  const bool symplectic = all_vanish(all_entries(m));
  return {symplectic, none_negative(b) && is_semidefinite(std::move(m), budget)};
}

template <class F>
std::size_t rank_within(const SparseMatrix<F>& matrix, WorkBudget& budget) {
  std::vector<std::vector<F>> rows;
  for (const SparseVector<F>& row : matrix) rows.push_back(to_dense(row, matrix.size()));
  // From the last column, where a triangular matrix needs no arithmetic.
  for (std::size_t column = matrix.size(); column-- > 0;) {
    auto best = rows.end();
    for (auto row = rows.begin(); row != rows.end(); ++row) {
      if ((*row)[column].sign() == 0) continue;
      if (best == rows.end() || is_better_pivot((*row)[column], (*best)[column])) best = row;
    }
    const auto is_clear = [&](const std::vector<F>& row) { return vanishes(row[column]); };
    if (best == rows.end() && std::ranges::all_of(rows, is_clear)) continue;
    const std::vector<F> pivot = std::move(*best);
    rows.erase(best);
    for (std::vector<F>& row : rows) clear_with_pivot(row, pivot, column, budget);
  }
  return matrix.size() - rows.size();
}

template <class F>
std::optional<int> nilpotency_within(const SparseMatrix<F>& matrix, WorkBudget& budget) {
  if (!vanishes(trace(matrix))) return std::nullopt;
  const int bound = longest_possible_chain(matrix);
  int longest = 0;
  for (std::size_t j = 0; j < matrix.size() && longest < bound; ++j) {
    std::vector<F> x(matrix.size());
    x[j] = F(1);
    int steps = 0;
    for (; !all_vanish(x); x = multiply(matrix, x, budget)) {
      if (steps++ == bound) return std::nullopt;
    }
    longest = std::max(longest, steps);
  }
  return longest;
}

template const char* kind_of(const ExactMethod<Surd>&);
template const char* kind_of(const ExactMethod<Ball>&);
template bool is_stiffly_accurate(const ExactMethod<Surd>&);
template bool is_stiffly_accurate(const ExactMethod<Ball>&);
template bool is_first_same_as_last(const ExactMethod<Surd>&);
template bool is_first_same_as_last(const ExactMethod<Ball>&);
template Assumptions simplifying_assumptions(const ExactMethod<Surd>&, int, WorkBudget&);
template Assumptions simplifying_assumptions(const ExactMethod<Ball>&, int, WorkBudget&);
template QuadraticStability quadratic_stability(const ExactMethod<Surd>&, WorkBudget&);
template QuadraticStability quadratic_stability(const ExactMethod<Ball>&, WorkBudget&);
template std::size_t rank_within(const SparseMatrix<Surd>&, WorkBudget&);
template std::size_t rank_within(const SparseMatrix<Ball>&, WorkBudget&);
template std::optional<int> nilpotency_within(const SparseMatrix<Surd>&, WorkBudget&);
template std::optional<int> nilpotency_within(const SparseMatrix<Ball>&, WorkBudget&);

}  // namespace rkproof
