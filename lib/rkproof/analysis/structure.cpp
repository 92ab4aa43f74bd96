#include "rkproof/analysis/structure.hpp"

#include "rkproof/analysis/matrix_work.hpp"

namespace rkproof {
namespace {

/// Exact elimination is cheapest on short pivots, and rounded elimination safest on large ones.
bool is_better_pivot(const Surd& a, const Surd& b) { return bit_size(a) < bit_size(b); }
bool is_better_pivot(const Ball& a, const Ball& b) { return a.size() > b.size(); }

/// LimitError unless the step from `before` to a vector that vanishes is a clear drop. Without one,
/// the vector may only have sunk into the rounding.
void require_clear_drop(const std::vector<Surd>& /*before*/, const std::vector<Surd>& /*after*/) {}
void require_clear_drop(const std::vector<Ball>& before, const std::vector<Ball>& after) {
  const long double size = std::ranges::max_element(before, {}, &Ball::size)->size();
  const long double radius = std::ranges::max_element(after, {}, &Ball::radius)->radius();
  if (radius > size / 100) fail_for_want_of_digits();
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
    if (!best) return std::ranges::all_of(m, all_vanish<F>);
    const std::vector<F> pivot = std::exchange(m[*best], std::vector<F>(m.size()));
    for (std::vector<F>& row : m) clear_with_pivot(row, pivot, *best, budget);
  }
}

/// The largest k for which holds(k, c^(k-1)) is true from 1 on. Each side of an assumption, times
/// k, obeys a linear recurrence in k of order at most 2s + 2, so that many cases settle all.
template <class F, class Holds>
int last_holding(const std::vector<F>& c, WorkBudget& budget, Holds holds) {
  std::vector<F> powers(c.size(), F(1));
  for (int k = 1; k <= 2 * std::ssize(c) + 2; ++k) {
    if (!holds(F(k), powers)) return k - 1;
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
Shape shape_of(const ExactMethod<F>& method) {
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
  Shape shape;
  if (on_diagonal) shape.kind = "diagonally implicit";
  if (above_diagonal) shape.kind = "implicit";
  std::vector<F> difference = method.A.row(method.stages() - 1);
  for (std::size_t j = 0; j < method.stages(); ++j) difference[j] -= method.b[j];
  shape.stiffly_accurate = all_vanish(difference);
  shape.first_same_as_last = shape.stiffly_accurate && all_vanish(method.A.row(0));
  return shape;
}

template <class F>
Assumptions simplifying_assumptions(const ExactMethod<F>& method, WorkBudget& budget) {
  const std::size_t s = method.stages();
  const FactoredMatrix<F>& A = method.A;
  const auto times_a = [&](const std::vector<F>& x) {
    return multiply(A.left, multiply(A.right, x, budget), budget);
  };
  const std::vector<F> c = times_a(std::vector<F>(s, F(1)));
  const SparseVector<F> b = to_sparse(method.b);
  Assumptions result;
  result.B = last_holding(c, budget, [&](const F& k, const std::vector<F>& powers) {
    return vanishes(k * dot(b, powers, budget) - F(1));
  });
  result.B = std::min(result.B, static_cast<int>(2 * s));  // Only rounding could suggest more.
  result.C = last_holding(c, budget, [&](const F& k, const std::vector<F>& powers) {
    std::vector<F> defect = times_a(powers);
    for (std::size_t i = 0; i < s; ++i) defect[i] = k * defect[i] - c[i] * powers[i];
    return all_vanish(defect);
  });
  result.D = last_holding(c, budget, [&](const F& k, const std::vector<F>& powers) {
    SparseVector<F> row = b;
    for (auto& [index, value] : row) value *= powers[index];
    row = to_sparse(combine_rows(row, A.left, A.right.size(), budget));
    std::vector<F> defect = combine_rows(row, A.right, s, budget);
    for (std::size_t j = 0; j < s; ++j) {
      defect[j] = k * defect[j] - method.b[j] * (F(1) - c[j] * powers[j]);
    }
    return all_vanish(defect);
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
  const bool symplectic = std::ranges::all_of(m, all_vanish<F>);
  const bool nonnegative = std::ranges::none_of(b, [](const F& x) { return x.sign() < 0; });
  return {symplectic, nonnegative && is_semidefinite(std::move(m), budget)};
}

template <class F>
std::size_t rank_within(const SparseMatrix<F>& matrix, WorkBudget& budget) {
  std::vector<std::vector<F>> rows;
  for (const SparseVector<F>& row : matrix) rows.push_back(to_dense(row, matrix.size()));
  // From the last column, where a triangular matrix needs no arithmetic.
  for (std::size_t column = matrix.size(); column-- > 0;) {
    auto best = rows.end();
    for (auto row = rows.begin(); row != rows.end(); ++row) {
      if (vanishes((*row)[column])) continue;
      if (best == rows.end() || is_better_pivot((*row)[column], (*best)[column])) best = row;
    }
    if (best == rows.end()) continue;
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
    for (bool ended = false; !ended;) {
      if (steps++ == bound) return std::nullopt;
      const std::vector<F> before = std::exchange(x, multiply(matrix, x, budget));
      ended = all_vanish(x);
      if (ended) require_clear_drop(before, x);
    }
    longest = std::max(longest, steps);
  }
  return longest;
}

template Shape shape_of(const ExactMethod<Surd>&);
template Shape shape_of(const ExactMethod<Ball>&);
template Assumptions simplifying_assumptions(const ExactMethod<Surd>&, WorkBudget&);
template Assumptions simplifying_assumptions(const ExactMethod<Ball>&, WorkBudget&);
template QuadraticStability quadratic_stability(const ExactMethod<Surd>&, WorkBudget&);
template QuadraticStability quadratic_stability(const ExactMethod<Ball>&, WorkBudget&);
template std::size_t rank_within(const SparseMatrix<Surd>&, WorkBudget&);
template std::size_t rank_within(const SparseMatrix<Ball>&, WorkBudget&);
template std::optional<int> nilpotency_within(const SparseMatrix<Surd>&, WorkBudget&);
template std::optional<int> nilpotency_within(const SparseMatrix<Ball>&, WorkBudget&);

}  // namespace rkproof
