#include "rkproof/taylor/butcher_array.hpp"
#include "rkproof/taylor/stepper.hpp"

namespace rkproof {
namespace {

/// The x in u + x, where x holds the symbols h f and no other power of h.
SparseVector<Rational> increment_of(const Combination& state) {
  const SparseVector<Rational>& terms = state.terms();
  if (terms.empty() || terms.front().index != SymbolTable::initial_value ||
      terms.front().value != 1 || state.degree() != 0) {
    throw NoButcherForm("a state is not u plus h times a combination of values of f");
  }
  return {terms.begin() + 1, terms.end()};
}

/// The matrix whose rows are these combinations of symbols, in minimal factors.
FactoredMatrix<Rational> matrix_of(SparseMatrix<Rational> rows, const SymbolTable& table) {
  std::vector<bool> used(table.meanings().size());
  for (const auto& row : rows) {
    for (const auto& term : row) used[term.index] = true;
  }
  FactoredMatrix<Rational> matrix{table.stages(), std::move(rows), {}};
  std::vector<std::size_t> position(used.size());
  for (std::size_t symbol = 0; symbol < used.size(); ++symbol) {
    position[symbol] = matrix.right.size();
    if (used[symbol]) matrix.right.push_back(table.meanings()[symbol]);
  }
  for (auto& row : matrix.left) {
    for (auto& term : row) term.index = position[term.index];
  }
  return std::move(matrix).minimal();
}

}  // namespace

ButcherArray extract_array(const SymbolicStep& step) {
  SymbolTable table;
  SparseMatrix<Rational> rows;
  ButcherArray array;
  const SymbolicRhs record = [&](const Monomial& t, const Combination& argument) {
    if (!t.coefficient.is_zero() && t.degree != 1) {
      throw NoButcherForm("a time is not t plus a multiple of h");
    }
    rows.push_back(increment_of(argument));
    array.c.push_back(t.coefficient);
    return Combination(table, table.add_stage(), -1);  // f = (h f) / h
  };
  Combination u(table, SymbolTable::initial_value, 0);
  step(record, u, Monomial(0), Monomial(1, 1));
  array.b = combine_rows(increment_of(u), table.meanings(), table.stages());
  array.A = matrix_of(std::move(rows), table);
  return array;
}

ButcherArray extract_array(const TaylorScheme& scheme) {
  return extract_array(
      [&](const SymbolicRhs& f, Combination& u, const Monomial& t, const Monomial& h) {
        TaylorStepper<Combination, Monomial>(scheme).step(f, u, t, h);
      });
}

}  // namespace rkproof
