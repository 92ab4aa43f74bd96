#include "rkproof/rk/tableau.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/error.hpp"
#include "rkproof/rk/exact_method.hpp"
#include "rkproof/rk/span_order.hpp"

namespace rkproof {

bool Tableau::is_explicit() const {
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (std::size_t j = i; j < A[i].size(); ++j) {
      if (!A[i][j].value().is_zero()) return false;
    }
  }
  return true;
}

bool Tableau::is_exact() const {
  const auto exact = [](const std::vector<Number>& row) {
    return std::ranges::all_of(row, &Number::is_exact);
  };
  return std::ranges::all_of(A, exact) && exact(b) && exact(b_embedded) && exact(c);
}

void Tableau::validate() const {
  if (b.empty()) throw InputError("a tableau needs at least one stage");
  const auto require = [&](std::size_t size, const std::string& what) {
    if (size != stages()) {
      throw InputError(fmt::format("{} has length {}, but b has length {}", what, size, stages()));
    }
  };
  require(A.size(), "A");
  for (std::size_t i = 0; i < A.size(); ++i)
    require(A[i].size(), fmt::format("row {} of A", i + 1));
  if (!b_embedded.empty()) require(b_embedded.size(), "b_embedded");
  if (!c.empty()) require(c.size(), "c");
  if (!b_dense.empty()) require(b_dense.size(), "b_dense");
}

std::size_t rank(const Tableau& tableau) {
  return with_exact_method(tableau, tableau.b, [](const auto& method) { return method.A.rank(); });
}

std::size_t extended_rank(const Tableau& tableau) {
  return with_exact_method(tableau, tableau.b,
                           [](const auto& method) { return method.A.with_row(method.b).rank(); });
}

std::optional<int> nilpotency_index(const Tableau& tableau) {
  return with_exact_method(tableau, tableau.b,
                           [](const auto& method) { return method.A.nilpotency_index(); });
}

std::vector<Surd> stability_polynomial(const Tableau& tableau) {
  return with_exact_method(tableau, tableau.b, [](const auto& method) {
    const auto polynomial = method.stability_polynomial();
    return std::vector<Surd>(polynomial.coefficients().begin(), polynomial.coefficients().end());
  });
}

int classical_order(const Tableau& tableau) {
  return with_exact_method(tableau, tableau.b,
                           [](const auto& method) { return span_order(method).order; });
}

}  // namespace rkproof
