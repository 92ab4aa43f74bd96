#include "rkproof/analysis/common_factor.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace rkproof {
namespace {

using FloatMatrix = std::vector<std::vector<BigFloat>>;

/// By Gauss-Jordan elimination; nothing if the matrix is singular.
std::optional<FloatMatrix> inverse_of(FloatMatrix rows) {
  const std::size_t n = rows.size();
  for (std::size_t i = 0; i < n; ++i) {
    rows[i].resize(2 * n);
    rows[i][n + i] = 1;
  }
  for (std::size_t k = 0; k < n; ++k) {
    const auto remaining = rows.begin() + static_cast<std::ptrdiff_t>(k);
    std::iter_swap(remaining, std::ranges::max_element(remaining, rows.end(), {}, [&](auto& row) {
                     return abs(Wide(row[k]));
                   }));
    const BigFloat pivot = rows[k][k];
    if (pivot.is_zero()) return std::nullopt;
    for (BigFloat& entry : rows[k]) entry /= pivot;
    for (std::size_t i = 0; i < n; ++i) {
      const BigFloat factor = rows[i][k];
      if (i == k || factor.is_zero()) continue;
      for (std::size_t j = k; j < 2 * n; ++j) rows[i][j] -= factor * rows[k][j];
    }
  }
  for (auto& row : rows) row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(n));
  return rows;
}

/// Two polynomials share a root exactly when their Sylvester matrix S is singular. A change in S_ij
/// changes det S by the fraction (S^-1)_ji of it, and all the radii together must change it little.
/// Euclid's algorithm would do, but its radii grow until anything looks like zero.
bool are_surely_coprime(const Polynomial<Ball>& a, const Polynomial<Ball>& b, WorkBudget& budget) {
  const std::size_t n = a.coefficients().size() + b.coefficients().size() - 2;
  const Ball& top = b.coefficients().back();
  budget.charge(top, 2 * n * n * n);
  std::vector<std::vector<Ball>> sylvester;
  for (const Polynomial<Ball>* p : {&a, &b}) {
    for (std::size_t shift = 0; shift + p->coefficients().size() <= n; ++shift) {
      std::vector<Ball>& row = sylvester.emplace_back(shift);
      row.insert(row.end(), p->coefficients().begin(), p->coefficients().end());
      row.resize(n);
    }
  }
  FloatMatrix middles(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (const Ball& x : sylvester[i]) middles[i].emplace_back(x.middle(), 2 * top.bits());
  }
  const std::optional<FloatMatrix> inverse = inverse_of(std::move(middles));
  if (!inverse) return false;
  Wide change;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      change = change + abs(Wide((*inverse)[j][i])) * sylvester[i][j].radius();
    }
  }
  return change < 0.5;
}

}  // namespace

Polynomial<Ball> with_certain_degree(const Polynomial<Ball>& p) {
  std::vector<Ball> terms = p.coefficients();
  while (!terms.empty() && vanishes(terms.back())) terms.pop_back();
  return Polynomial<Ball>(std::move(terms));
}

Polynomial<Ball> common_factor(const Polynomial<Ball>& a, const Polynomial<Ball>& b,
                               WorkBudget& budget) {
  if (a.degree() < 1 || b.degree() < 1 || are_surely_coprime(a, b, budget)) {
    return Polynomial<Ball>(Ball(1));
  }
  Polynomial<Ball> factor = a;
  for (Polynomial<Ball> next = b; !next.is_zero();) {
    std::vector<Ball> remainder = divide(factor, next).second.coefficients();
    remainder.resize(static_cast<std::size_t>(next.degree()));
    factor = std::exchange(next, with_certain_degree(Polynomial<Ball>(std::move(remainder))));
  }
  return factor;
}

}  // namespace rkproof
