#pragma once

#include <limits>
#include <optional>

#include "rkproof/algebra/work_budget.hpp"
#include "rkproof/rk/exact_method.hpp"

/// Facts that are read off A and b. F is Surd, or Ball for a rounded table; a fact that
/// rounding leaves in doubt is a LimitError.
namespace rkproof {

/// The largest k for which each of Butcher's simplifying assumptions holds.
struct Assumptions {
  static constexpr int always = std::numeric_limits<int>::max();
  int B = 0;
  int C = 0;
  int D = 0;
};

struct TableauShape {
  /// "explicit", "diagonally implicit" or "implicit".
  const char* kind = "explicit";
  std::optional<bool> stiffly_accurate;    ///< The last row of A is b.
  std::optional<bool> first_same_as_last;  ///< That, and the first row is zero.
};

/// Of the matrix M with m_ij = b_i a_ij + b_j a_ji - b_i b_j.
struct QuadraticStability {
  bool symplectic = false;            ///< M = 0.
  bool algebraically_stable = false;  ///< b >= 0 and M is positive semidefinite.
};

template <class F>
const char* kind_of(const ExactMethod<F>& method);

template <class F>
bool is_stiffly_accurate(const ExactMethod<F>& method);

template <class F>
bool is_first_same_as_last(const ExactMethod<F>& method);

/// The method is known to have at least this order.
template <class F>
Assumptions simplifying_assumptions(const ExactMethod<F>& method, int order, WorkBudget& budget);

template <class F>
QuadraticStability quadratic_stability(const ExactMethod<F>& method, WorkBudget& budget);

/// Of a square matrix.
template <class F>
std::size_t rank_within(const SparseMatrix<F>& matrix, WorkBudget& budget);

/// The least k with A^k = 0, if there is one.
template <class F>
std::optional<int> nilpotency_within(const SparseMatrix<F>& matrix, WorkBudget& budget);

}  // namespace rkproof
