#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rkproof/number/number.hpp"

namespace rkproof {

/// A Butcher array with what is claimed about it. Indices are 0-based here and 1-based in reports.
struct Tableau {
  std::string name;
  /// For a generated or built-in table, the method it is a copy of: "taylor:8", "rk4".
  std::string origin;
  std::vector<std::vector<Number>> A;  ///< Square, zeros included.
  std::vector<Number> b;
  std::vector<Number> b_embedded;  ///< Empty if there is none.
  std::vector<Number> c;           ///< Empty if the nodes are not given.
  std::optional<int> order;
  std::optional<int> embedded_order;
  /// The source gave b - b_embedded, so a slip in b shows in both rows.
  bool embedded_from_error = false;
  /// The interpolant, if there is one: for each stage, the coefficients of theta, theta^2, ... in
  /// its weight. A row may stop early.
  std::vector<std::vector<Number>> b_dense = {};
  std::optional<int> dense_order = {};

  std::size_t stages() const { return b.size(); }
  /// Whether A is strictly lower triangular.
  bool is_explicit() const;
  /// Whether every entry is_exact().
  bool is_exact() const;
  /// InputError unless there is a stage and all the sizes agree.
  void validate() const;
};

// Exact facts about the entries as written, so a rounded table has a low order; check() judges
// those. Each throws InputError unless the tableau is_exact().

/// The rank of A.
std::size_t rank(const Tableau& tableau);

/// The rank of A with the row b beneath it.
std::size_t extended_rank(const Tableau& tableau);

/// The least k with A^k = 0, if there is one.
std::optional<int> nilpotency_index(const Tableau& tableau);

/// 1 + sum of z^k b A^(k-1) 1, lowest power first. InputError unless A is nilpotent.
std::vector<Surd> stability_polynomial(const Tableau& tableau);

/// The order of A and b for nonlinear systems, with the row sums as nodes.
int classical_order(const Tableau& tableau);

/// The names of the built-in methods.
std::vector<std::string> builtin_names();

/// A built-in method such as "rk4"; InputError if there is none of that name.
Tableau builtin_method(std::string_view name);

}  // namespace rkproof
